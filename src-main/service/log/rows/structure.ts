import type { FarEnd, Nesting } from '../../../../src-shared/contract/log';
import { ifReadable } from '../../../../src-shared/errors';
import { type Arrow, SHAPE } from '../../../../src-shared/lanes';
import { parseMergeMessage } from '../../../../src-shared/merge-subject';
import { NOWHERE } from '../../../graph/row-graph';
import type { CommitId } from '../../../history/commit-table';
import { History } from '../../../safety/history';
import { parsePerson } from '../../../store/objects/person';
import type { Engine } from '../../engine';
import { type Folds, mergesAround } from '../list/folds';
import type { Listing } from '../list/listing';
import { mailmapOf } from '../list/walk-options';
import { knownRefs, shortNameOf } from '../refs/known-refs';

/* What a row says of the graph around it. */

const MAX_FAR_ENDS = 8;
const MAX_AUTHORS = 3;

export function farEndsOf(
  { commits }: Engine,
  listing: Listing,
  row: number,
  { shape, distances }: Arrow,
): FarEnd[] {
  const history = new History(commits);
  return distances.slice(0, MAX_FAR_ENDS).map((distance) => {
    const commit = listing.commitAt(
      listing.flip(listing.flip(row) + (shape === SHAPE.in ? distance : -distance)),
    );
    return {
      oid: commits.oid(commit),
      subject: history.subject(commit).slice(0, 200),
      time: history.time(commit),
    };
  });
}

function messageOf({ commits }: Engine, commit: CommitId): string {
  return ifReadable(
    () => commits.message(commit),
    () => '',
  );
}

/** By the ref at its tip, or else by the subject of the merge that brought it. */
export function branchName(engine: Engine, { history, tree }: Listing, branch: number): string | null {
  const ref = knownRefs(engine)
    .at(history.commits[branch]!)
    .find(({ kind }) => kind === 'branch' || kind === 'remote' || kind === 'stash');
  if (ref) return shortNameOf(ref);
  const owner = tree.owners[branch]!;
  const merged = owner === NOWHERE ? null : parseMergeMessage(messageOf(engine, history.commits[owner]!));
  return merged?.branch ?? merged?.request ?? null;
}

export function nestingOf(engine: Engine, folds: Folds, level: number): Nesting {
  const { commits } = engine;
  const listed = folds.picked.history.commits;
  const members = folds.membersOf(level);
  const place = { depth: mergesAround(folds.order.tree.owners, level).length, isMatch: folds.isMatch(level) };
  if (members.length === 0) return { ...place, fold: null };

  const byPerson = new Map<number, number>();
  for (const member of members) {
    const commit = listed[member]!;
    const person = ifReadable(
      () => (commits.parentCount(commit) > 1 ? -1 : commits.author(commit)),
      () => -1,
    );
    if (person >= 0) byPerson.set(person, (byPerson.get(person) ?? 0) + 1);
  }
  const names = [...byPerson]
    .sort((a, b) => b[1] - a[1])
    .map(([person]) => {
      const written = commits.people.identities[person]!;
      return parsePerson(mailmapOf(engine)?.mapIdentity(written) ?? written)?.name ?? written;
    });
  const authors = [...new Set(names)];
  const { branch, request } = parseMergeMessage(messageOf(engine, listed[level]!));
  const fold = {
    isOpen: folds.open.has(level),
    label: [request, branch].filter(Boolean).join(' ') || null,
    count: members.length,
    matches: folds.matchesIn(level),
    authors: authors.slice(0, MAX_AUTHORS),
    authorCount: authors.length,
  };
  return { ...place, fold };
}

/** The nearest commit of the list along an edge. Of several children, that on the same line comes first. */
export function stepFrom(listing: Listing, row: number, to: 'parent' | 'child'): CommitId | null {
  const { graph, levelOf, history } = listing.picked;
  const own = listing.flip(row);
  const edgesOf = (level: number): Int32Array =>
    graph.targets.subarray(graph.starts[level], graph.starts[level + 1]);
  const { branches } = listing.tree;
  let found = to === 'parent' ? edgesOf(own).find((target) => target !== NOWHERE) : undefined;
  for (let above = own + 1; to === 'child' && above < graph.size; above++) {
    if (!edgesOf(above).includes(own)) continue;
    found ??= above;
    if (branches[levelOf(above)] === branches[levelOf(own)]) return history.commits[levelOf(above)]!;
  }
  return found === undefined ? null : history.commits[levelOf(found)]!;
}

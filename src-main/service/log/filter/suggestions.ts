import type { Candidate, RefKind } from '../../../../src-shared/contract/log';
import { ifReadable } from '../../../../src-shared/errors';
import type { Source } from '../../../../src-shared/filter/completion';
import { ALL_BRANCHES } from '../../../../src-shared/filter/line';
import { EMPTY_QUERY } from '../../../../src-shared/query/query';
import { reportProgress } from '../../../base/task';
import { CommitColumn } from '../../../revision/commit-list';
import { parsePerson } from '../../../store/objects/person';
import { findEntry, MODE, readTree } from '../../../store/objects/tree';
import { type Engine, perEngine } from '../../engine';
import { orderedHistoryOf } from '../list/histories';
import { stagesOf } from '../list/stages';
import { mailmapOf } from '../list/walk-options';
import { knownRefs, shortNameOf } from '../refs/known-refs';

const MAX_SUGGESTED = 40;
const KIND_NAMES: Readonly<Record<RefKind, string>> = {
  branch: 'branch',
  remote: 'remote branch',
  tag: 'tag',
  stash: 'stash',
  other: 'ref',
};

/** Every author on any branch, under their proper name, the busiest first. */
const authorsOf = perEngine((engine): Candidate[] => {
  const { commits } = engine;
  const history = orderedHistoryOf(
    engine,
    stagesOf(engine, { query: { ...EMPTY_QUERY, revisions: ALL_BRANCHES, order: 'date' } }),
  );
  const written = new CommitColumn();
  for (let level = history.size - 1; level >= 0; level--) {
    if ((level & 4095) === 0) reportProgress('Counting commits', history.size - level, history.size);
    ifReadable(
      () => written.add(commits.author(history.commits[level]!), 1),
      () => {},
    );
  }
  const counts = new Map<string, number>();
  for (const [person, identity] of commits.people.identities.entries()) {
    const proper = mailmapOf(engine)?.mapIdentity(identity) ?? identity;
    if (written.get(person) > 0) counts.set(proper, (counts.get(proper) ?? 0) + written.get(person));
  }
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([value, count]) => {
      const { name, email } = parsePerson(value) ?? { name: value, email: '' };
      return { value, label: name || email, detail: email, count };
    });
});

function people(engine: Engine, text: string): Candidate[] {
  return authorsOf(engine).filter(({ value }) => value.toLowerCase().includes(text.toLowerCase()));
}

/** Names that begin with the text, then those with a later part that does. */
function refs(engine: Engine, text: string): Candidate[] {
  const known = knownRefs(engine);
  const wanted = text.toLowerCase();
  const rankOf = (name: string): number =>
    name.startsWith(wanted) ? 0 : name.includes(`/${wanted}`) ? 1 : -1;
  const ranks = known.all.map((ref) => rankOf(shortNameOf(ref).toLowerCase()));
  const found = [0, 1].flatMap((rank) =>
    known.all.filter((_, index) => ranks[index] === rank).slice(0, MAX_SUGGESTED),
  );
  const head =
    text.length > 1 && 'HEAD'.startsWith(text)
      ? [{ value: 'HEAD', label: 'HEAD', detail: 'what is checked out' }]
      : [];
  return [
    ...head,
    ...found.map((ref) => ({
      value: known.revisionOf(ref),
      label: shortNameOf(ref),
      detail: KIND_NAMES[ref.kind],
    })),
  ];
}

/** The entries of one folder in HEAD's tree. */
function paths(engine: Engine, text: string): Candidate[] {
  const { objects } = engine.repo;
  const { head } = knownRefs(engine);
  const folder = text.slice(0, text.lastIndexOf('/') + 1);
  const entry = head < 0 ? null : findEntry(objects, engine.commits.tree(head), folder);
  if (entry?.mode !== MODE.tree) return [];
  const wanted = text.slice(folder.length).toLowerCase();
  const isPrefixed = (name: string): number => Number(name.toLowerCase().startsWith(wanted));
  return readTree(objects, entry.oid)
    .filter(({ name }) => name.toLowerCase().includes(wanted))
    .sort((a, b) => isPrefixed(b.name) - isPrefixed(a.name))
    .map(({ name, mode }) => {
      const value = folder + name + (mode === MODE.tree ? '/' : '');
      return { value, label: value, detail: '' };
    });
}

export function suggest(engine: Engine, source: Source, text: string): Candidate[] {
  return { people, refs, paths }[source](engine, text).slice(0, MAX_SUGGESTED);
}

import { BelayError } from '../../../src-shared/errors';
import type { Rewrite, VersionPairing } from '../../../src-shared/journal';
import { EMPTY_QUERY, nameTerm } from '../../../src-shared/query/query';
import { checkpoint } from '../../base/task';
import type { CommitId } from '../../history/commit-table';
import { runQuery } from '../../revision/walk';
import type { History } from '../history';
import { changedLines, countShared, similarity } from './changed-lines';

export interface Pair {
  /** `same` here means only that they are paired. */
  readonly status: Exclude<VersionPairing['status'], 'changed'>;
  readonly before: CommitId | null;
  readonly after: CommitId | null;
}

/** Past so many pairs of commits that only their lines can tell apart, those lines are not compared. */
const MAX_COMPARISONS = 250_000;
/** So many of the new base's latest commits are searched for an old one's lines. */
const MAX_UPSTREAM = 200;
const MIN_SIMILARITY = 0.5;
const MIN_CONTAINED = 0.8;

/** Oldest first, without merges. */
function listRange({ commits }: History, ...revisions: string[]): CommitId[] {
  const query = {
    ...EMPTY_QUERY,
    revisions: revisions.map((text) => nameTerm(text)),
    maxParents: 1,
    order: 'topo',
    reverse: true,
  } as const;
  return [...runQuery(commits, query).list];
}

/**
 * Pairs old commits with new ones, on the surest evidence first: one commit; the same author's date and subject, which
 * a rebase keeps; the same lines; the same subject; half of the lines; the same author's date. An old commit that is
 * left over may be in the new base, or within a new commit. Otherwise it was dropped. The order is the new one's.
 */
export function pairVersions(history: History, rewrite: Rewrite): Pair[] {
  const { commits } = history;
  const tipOf = (range: string): string =>
    range
      .split('..')
      .at(-1)!
      .replace(/\^(!|-\d*)$/, '') || 'HEAD';
  const rangeOf = (own: string, other: string): string[] =>
    /\.\.|\^[!-]/.test(own) ? [own] : [own, `^${tipOf(other)}`];
  if (rewrite.before.includes('...') || rewrite.after.includes('...'))
    throw new BelayError('usage', 'Name each side as base..tip, with two dots.');
  const old = listRange(history, ...rangeOf(rewrite.before, rewrite.after));
  const made = listRange(history, ...rangeOf(rewrite.after, rewrite.before));
  const known = new Map<CommitId, Int32Array>();
  const linesOf = (commit: CommitId): Int32Array =>
    known.get(commit) ??
    known
      .set(
        commit,
        history.orElse(() => changedLines(history, commit), new Int32Array()),
      )
      .get(commit)!;
  const authorship = (commit: CommitId): string => `${commits.author(commit)} ${commits.authorTime(commit)}`;
  const identity = (commit: CommitId): string => `${authorship(commit)} ${history.subject(commit)}`;

  const oldOf = new Map<CommitId, CommitId>();
  const unpaired = new Set(old);
  const pair = (before: CommitId, after: CommitId): void =>
    void (unpaired.delete(before) && oldOf.set(after, before));
  const free = (): CommitId[] => made.filter((commit) => !oldOf.has(commit));
  const isAffordable = (): boolean => unpaired.size * free().length <= MAX_COMPARISONS;
  const pairBy = (keyOf: (commit: CommitId) => string): void => {
    if (unpaired.size === 0 || oldOf.size === made.length) return;
    const waiting = new Map<string, CommitId[]>();
    for (const commit of unpaired)
      waiting.set(keyOf(commit), [...(waiting.get(keyOf(commit)) ?? []), commit]);
    for (const after of free()) {
      const rivals =
        keyOf(after) === '' ? [] : (waiting.get(keyOf(after)) ?? []).filter((commit) => unpaired.has(commit));
      const likeness = (before: CommitId): number => similarity(linesOf(before), linesOf(after));
      const [best] = rivals.length > 1 ? rivals.toSorted((a, b) => likeness(b) - likeness(a)) : rivals;
      if (best !== undefined) pair(best, after);
    }
  };
  const pairByLines = (
    least: number,
    fits: (before: CommitId, after: CommitId) => boolean = () => true,
  ): void => {
    const scored = (isAffordable() ? free() : []).flatMap((after) => {
      checkpoint();
      return [...unpaired]
        .filter((before) => fits(before, after))
        .map((before) => ({ before, after, score: similarity(linesOf(before), linesOf(after)) }));
    });
    for (const { before, after, score } of scored.sort((a, b) => b.score - a.score))
      if (score >= least && !oldOf.has(after)) pair(before, after);
  };
  pairBy(String);
  pairBy(identity);
  pairByLines(1);
  pairBy((commit) => history.subject(commit));
  pairByLines(MIN_SIMILARITY);
  pairByLines(Number.MIN_VALUE, (before, after) => authorship(before) === authorship(after));

  const inRange = new Set(made);
  const upstream =
    unpaired.size === 0
      ? []
      : listRange(history, tipOf(rewrite.after), `^${tipOf(rewrite.before)}`).filter(
          (commit) => !inRange.has(commit),
        );
  const fateOf = (before: CommitId): Pair => {
    const lines = linesOf(before);
    const paths = (commit: CommitId): string =>
      history.orElse(
        () =>
          history
            .changes(commit)
            .map(({ path }) => path)
            .join(),
        '',
      );
    const copy = upstream
      .filter(
        (commit, at) =>
          identity(commit) === identity(before) ||
          (at >= upstream.length - MAX_UPSTREAM && paths(commit) === paths(before)),
      )
      .find((commit) => similarity(lines, linesOf(commit)) === 1);
    if (copy !== undefined) return { status: 'upstream', before, after: copy };
    const fixed = /^(?:(?:fixup|squash|amend)! )+(.*)/.exec(history.subject(before))?.[1];
    const holds = (after: CommitId): boolean => {
      const own = oldOf.has(after) ? linesOf(oldOf.get(after)!) : new Int32Array();
      const isNamed = fixed !== undefined && history.subject(oldOf.get(after) ?? after).startsWith(fixed);
      if (similarity(own, linesOf(after)) === 1) return false;
      // A line that one commit adds and the next takes out is in neither once they are squashed.
      const cancelled = countShared(
        own,
        history.orElse(() => changedLines(history, before, true), new Int32Array()),
      );
      return (
        isNamed ||
        (lines.length > 0 && countShared(lines, linesOf(after)) + cancelled >= MIN_CONTAINED * lines.length)
      );
    };
    const into = unpaired.size * made.length <= MAX_COMPARISONS ? made.find(holds) : undefined;
    return into === undefined
      ? { status: 'dropped', before, after: null }
      : { status: 'combined', before, after: into };
  };

  // An old commit with no successor stands after the one that it followed.
  const following = new Map<CommitId | null, Pair[]>();
  let last: CommitId | null = null;
  for (const commit of old) {
    if (!unpaired.has(commit)) last = commit;
    else following.set(last, [...(following.get(last) ?? []), fateOf(commit)]);
  }
  return [
    ...(following.get(null) ?? []),
    ...made.flatMap((after): Pair[] => {
      const before = oldOf.get(after);
      return before === undefined
        ? [{ status: 'added', before: null, after }]
        : [{ status: 'same', before, after }, ...(following.get(before) ?? [])];
    }),
  ];
}

import { ifReadable } from '../../../src-shared/errors';
import type { Pattern } from '../../../src-shared/pattern/pattern';
import { reportProgress } from '../../base/task';
import { encodeText } from '../../base/text';
import { Bitset } from '../../history/bitset';
import { type CacheFile, UnusableCache } from '../../history/cache/cache-file';
import type { AdoptedSegment } from '../../history/cache/cached-commits';
import { bucketsOf, ChangeDraft, ChangeSegment, LOOKALIKE_BUCKET } from '../../history/cache/change-segment';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { readContent, sizeOf } from '../content';
import { compareTrees } from '../trees/compare';
import { changedLinesOf } from './pickaxe';
import { and, hasBit, or } from '../../history/cache/bits';

/** Past these a row is skipped, and a query compares it itself. They bound a build's time and memory. */
const MAX_FILE_BYTES = 8 * 1024 * 1024;
const MAX_POSTINGS = 48_000_000;
/** More trigrams than this rule out next to nothing more. */
const MAX_BUCKETS_PER_TEXT = 24;

/** Grafts and replace refs give a commit other changes than those that were indexed. */
const isAsWritten = ({ repo: { substitutions } }: CommitTable): boolean =>
  substitutions.replacements.size + substitutions.grafts.size === 0;

/**
 * Writes a segment's `.changes` file: the lines that each commit with one parent changed, in every file, binary or
 * not, and with no rename looked for. Whatever `-S` or `-G` can find in a commit is among them.
 */
export function indexChanges(
  commits: CommitTable,
  { segment, commits: ids }: AdoptedSegment,
  isWanted: (commit: CommitId) => boolean,
): void {
  const { repo } = commits;
  const draft = new ChangeDraft();
  const record = (row: number): boolean => {
    const commit = ids[row]!;
    if (!isAsWritten(commits) || !isWanted(commit) || commits.parentCount(commit) !== 1) return false;
    for (const { before, after } of compareTrees(
      repo.objects,
      commits.tree(commits.parent(commit, 0)),
      commits.tree(commit),
    )) {
      if (draft.count > MAX_POSTINGS || Math.max(sizeOf(repo, before), sizeOf(repo, after)) > MAX_FILE_BYTES)
        return false;
      const diff = changedLinesOf(readContent(repo, before), readContent(repo, after));
      for (const { oldStart, oldEnd, newStart, newEnd } of diff.edits) {
        for (const [{ data, starts }, from, to] of [
          [diff.before, oldStart, oldEnd],
          [diff.after, newStart, newEnd],
        ] as const)
          for (let line = from; line < to; line++) draft.addLine(row, data, starts[line]!, starts[line + 1]!);
      }
    }
    return true;
  };
  // Newest first, which is how Git chains its deltas.
  const timeOf = (row: number): number =>
    ifReadable(
      () => commits.time(ids[row]!),
      () => 0,
    );
  const rows = Array.from({ length: segment.count }, (_, row) => row).sort((a, b) => timeOf(b) - timeOf(a));
  for (const [done, row] of rows.entries()) {
    if (done % 64 === 0) reportProgress('Indexing changes', done, rows.length);
    if (
      !ifReadable(
        () => record(row),
        () => false,
      )
    )
      draft.skippedRows.push(row);
  }
  draft.write(segment.name.changesFile);
}

/** The commits that cannot have added or removed a line that matches, against their one parent. */
export function ruleOutCommits(commits: CommitTable, { needs, ignoreCase }: Pattern): Bitset {
  const ruledOut = new Bitset();
  // Only ASCII is folded, so with case ignored a letter beyond it says nothing of a line's bytes.
  const bucketsFor = (text: string): number[] =>
    [
      ...new Set(
        text
          .split(ignoreCase ? /[^\p{ASCII}\P{Cased}]|\n/u : '\n')
          .flatMap((run) => bucketsOf(encodeText(run))),
      ),
    ].slice(0, MAX_BUCKETS_PER_TEXT);
  const wanted = needs
    .map((texts) => texts.map(bucketsFor))
    .filter((choices) => choices.every((buckets) => buckets.length > 0));
  const { cache } = commits;
  if (
    wanted.length === 0 ||
    !isAsWritten(commits) ||
    !cache.folder.segments().some(({ hasChanges }) => hasChanges)
  )
    return ruledOut;

  cache.lookAgain();
  cache.adopt();
  for (const adopted of cache.adopted) {
    if (!adopted) continue;
    let file: CacheFile | undefined;
    try {
      const changes = new ChangeSegment((file = ChangeSegment.openFile(adopted.segment.name.changesFile)));
      const units = wanted
        .map((choices) => choices.map((buckets) => changes.unitsIn(buckets)).reduce(or))
        .reduce(and);
      if (ignoreCase) or(units, changes.unitsIn([LOOKALIKE_BUCKET]));
      const mayMatch = new Uint8Array(adopted.segment.count);
      changes.unitRows.forEach((row, unit) => (mayMatch[row]! |= Number(hasBit(units, unit))));
      for (const row of changes.skippedRows) mayMatch[row] = 1;
      mayMatch.forEach((may, row) => may || ruledOut.add(adopted.commits[row]!));
    } catch (error) {
      if (!(error instanceof UnusableCache)) throw error;
      cache.folder.remove(error.file);
    } finally {
      file?.close();
    }
  }
  return ruledOut;
}

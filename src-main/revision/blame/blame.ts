import { BelayError } from '../../../src-shared/errors';
import { reportProgress } from '../../base/task';
import { type FileVersion, isSameKind } from '../../diff/change';
import { findSource } from '../../diff/changes';
import type { TextConverter } from '../../diff/content';
import { readText } from '../../diff/file-diff';
import { findEdits, type LineDiffOptions } from '../../diff/lines/diff-lines';
import { type Lines, splitLike, splitLines } from '../../diff/lines/lines';
import { type LineRange, mergeRanges } from '../../diff/lines/ranges';
import { DEFAULT_RENAMES } from '../../diff/renames/detect';
import { PathVersions } from '../../diff/trees/path-versions';
import { CommitQueue } from '../../history/commit-queue';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { MODE } from '../../store/objects/tree';
import { type Claim, partOf, passUnchanged } from './claims';
import { matchChangedLines } from './match-lines';

/** Stands for the commit of lines that are only in the work tree. */
export const UNCOMMITTED: CommitId = -1;

export interface BlameRequest extends Omit<LineDiffOptions, 'contextFree'> {
  readonly commit: CommitId;
  readonly path: string;
  /** Blame this text, as an uncommitted child of `commit` and of `merging`. */
  readonly uncommitted?: { readonly content: Buffer; readonly merging: readonly CommitId[] };
  /** By default, the whole file. */
  readonly ranges?: readonly LineRange[] | ((lines: Lines) => readonly LineRange[]);
  readonly ignoredRevs?: ReadonlySet<CommitId>;
  readonly firstParent?: boolean;
  /** The search stops at such a commit, which takes the blame for all that is older. */
  readonly stopsAt?: (commit: CommitId) => boolean;
  /** Unless set, a commit without parents counts as a boundary. */
  readonly showsRoot?: boolean;
  readonly convert?: TextConverter;
  /** The runs of a whole version that was blamed before, with the same options. The search stops there. */
  readonly known?: (version: FileAt) => readonly BlameRun[] | undefined;
}

export interface FileAt {
  readonly commit: CommitId;
  readonly path: string;
}

/** The version of a file that first had some lines. Runs with the same origin share one object. */
export interface BlameOrigin extends FileAt {
  /** The file in the first parent that has it: where to "blame before this change". */
  readonly previous: FileAt | null;
  readonly isBoundary: boolean;
}

export interface BlameRun extends LineRange {
  readonly origin: BlameOrigin;
  /** The first line's place in the origin. */
  readonly originStart: number;
  readonly isIgnored: boolean;
  readonly isUnblamable: boolean;
}

export interface Blame {
  readonly lines: Lines;
  /** In order. */
  readonly runs: readonly BlameRun[];
}

/** Finds the commit that brought each line of a file, across renames. */
export function blame(commits: CommitTable, request: BlameRequest): Blame {
  return new BlameSearch(commits, request).run();
}

/** A version of the file, and the lines that it has yet to pass on to a parent or own up to. */
interface Suspect {
  readonly commit: CommitId;
  readonly file: FileVersion;
  claims: Claim[];
  lines: Lines | null;
}

class BlameSearch {
  private readonly versions: PathVersions;
  private readonly queue = new CommitQueue();
  private readonly waiting = new Map<CommitId, Suspect[]>();
  private readonly origins = new Map<string, BlameOrigin>();
  private readonly runs: BlameRun[] = [];
  private settled = 0;

  constructor(
    private readonly commits: CommitTable,
    private readonly request: BlameRequest,
  ) {
    this.versions = new PathVersions(commits);
  }

  run(): Blame {
    const first = this.firstSuspect();
    const lines = this.linesOf(first);
    const { ranges = [{ start: 0, end: lines.count }] } = this.request;
    const asked = typeof ranges === 'function' ? ranges(lines) : ranges;
    for (const { start, end } of mergeRanges(
      asked.map(({ start, end }) => ({ start, end: Math.min(end, lines.count) })),
    )) {
      first.claims.push({ start, at: start, count: end - start, isIgnored: false, isUnblamable: false });
    }
    const total = first.claims.reduce((sum, { count }) => sum + count, 0);

    this.examine(first);
    while (this.queue.size > 0) {
      reportProgress('Tracing lines', this.settled, total);
      const commit = this.queue.pop();
      const suspects = this.waiting.get(commit)!;
      this.waiting.delete(commit);
      for (const suspect of suspects) this.examine(suspect);
    }
    return { lines, runs: joinRuns(this.runs) };
  }

  private firstSuspect(): Suspect {
    const { commit, path, uncommitted } = this.request;
    const file = this.versions.fileAt(commit, path);
    if (uncommitted) {
      const draft = { path, mode: file?.mode ?? MODE.file, oid: this.commits.repo.hash.zero };
      return { commit: UNCOMMITTED, file: draft, claims: [], lines: splitLines(uncommitted.content) };
    }
    if (file && file.mode !== MODE.submodule) return { commit, file, claims: [], lines: null };
    throw new BelayError(
      'bad-revision',
      `Commit ${this.commits.oid(commit)} has no file '${path}' to blame.`,
    );
  }

  private examine(suspect: Suspect): void {
    const { stopsAt, showsRoot, ignoredRevs } = this.request;
    const { commit, file } = suspect;
    if (commit !== UNCOMMITTED && stopsAt?.(commit))
      return this.settle({ commit, path: file.path, previous: null, isBoundary: true }, suspect.claims);
    const known = this.request.known?.({ commit, path: file.path });
    if (known) return this.adopt(suspect.claims, known);
    const parents = this.parentsOf(commit);
    const sources = this.sourcesOf(suspect, parents);
    if (sources[0]?.file.oid === file.oid) {
      sources[0].lines = suspect.lines;
      return this.handOver(sources[0], suspect.claims);
    }
    for (const source of sources) this.passChanges(suspect, source, false);
    if (ignoredRevs?.has(commit)) for (const source of sources) this.passChanges(suspect, source, true);
    const previous = sources[0] ? { commit: sources[0].commit, path: sources[0].file.path } : null;
    this.settle(
      { commit, path: file.path, previous, isBoundary: parents.length === 0 && !showsRoot },
      suspect.claims,
    );
  }

  private adopt(claims: readonly Claim[], runs: readonly BlameRun[]): void {
    for (const claim of claims) {
      for (const run of runs) {
        const [from, to] = [Math.max(claim.at, run.start), Math.min(claim.at + claim.count, run.end)];
        if (from >= to) continue;
        const part = partOf(claim, from - claim.at, to - from, run.originStart + from - run.start);
        const flags = {
          isIgnored: claim.isIgnored || run.isIgnored,
          isUnblamable: claim.isUnblamable || run.isUnblamable,
        };
        this.settle(run.origin, [{ ...part, ...flags }]);
      }
    }
  }

  private parentsOf(commit: CommitId): CommitId[] {
    const { request } = this;
    const parents =
      commit === UNCOMMITTED
        ? [request.commit, ...request.uncommitted!.merging]
        : this.commits.parents(commit);
    return request.firstParent ? parents.slice(0, 1) : parents;
  }

  /** The distinct versions in the parents; or only the first that equals the suspect's, if one does. */
  private sourcesOf({ commit, file }: Suspect, parents: readonly CommitId[]): Suspect[] {
    const found: (FileVersion | null)[] = [];
    const suspectAt = (index: number): Suspect => ({
      commit: parents[index]!,
      file: found[index]!,
      claims: [],
      lines: null,
    });
    const isRepeat = (index: number): boolean =>
      found.slice(0, index).some((other) => other?.oid === found[index]!.oid);
    for (const seeksRename of commit === UNCOMMITTED ? [false] : [false, true]) {
      for (const [index, parent] of parents.entries()) {
        found[index] ??= seeksRename
          ? this.renamedFrom(parent, commit, file)
          : this.samePath(parent, commit, file);
        if (found[index]?.oid === file.oid) return [suspectAt(index)];
      }
    }
    return parents.flatMap((_, index) => (found[index] && !isRepeat(index) ? suspectAt(index) : []));
  }

  private samePath(parent: CommitId, commit: CommitId, file: FileVersion): FileVersion | null {
    if (commit !== UNCOMMITTED && !this.versions.differs(commit, parent, file.path)) return file;
    const earlier = this.versions.fileAt(parent, file.path);
    return earlier && isSameKind(earlier.mode, file.mode) ? earlier : null;
  }

  private renamedFrom(parent: CommitId, commit: CommitId, { path }: FileVersion): FileVersion | null {
    const { commits } = this;
    return (
      findSource(commits.repo, commits.tree(parent), commits.tree(commit), path, DEFAULT_RENAMES)?.before ??
      null
    );
  }

  /** Passes on the lines that the source had too; or, when `guessing`, those that it had something like. */
  private passChanges(suspect: Suspect, source: Suspect, guessing: boolean): void {
    if (suspect.claims.length === 0) return;
    const after = this.linesOf(suspect);
    const before = this.linesOf(source, after);
    const edits = findEdits(before, after, { ...this.request, contextFree: true });
    const passed: Claim[] = [];
    suspect.claims = passUnchanged(suspect.claims, edits, passed);
    if (guessing)
      suspect.claims = passMatched(suspect.claims, matchChangedLines(before, after, edits), passed);
    this.handOver(source, passed);
  }

  private linesOf(suspect: Suspect, similar?: Lines): Lines {
    if (suspect.lines) return suspect.lines;
    const text = readText(this.commits.repo, suspect.file, { asText: true, convert: this.request.convert })!;
    return (suspect.lines = similar ? splitLike(similar, text) : splitLines(text));
  }

  private handOver(source: Suspect, claims: Claim[]): void {
    if (claims.length === 0) return;
    let suspects = this.waiting.get(source.commit);
    if (!suspects) {
      this.waiting.set(source.commit, (suspects = []));
      this.queue.push(source.commit, this.commits.time(source.commit));
    }
    const known = suspects.find(({ file }) => file.path === source.file.path);
    if (known) known.claims = known.claims.concat(claims);
    else suspects.push({ ...source, claims });
  }

  private settle(found: BlameOrigin, claims: readonly Claim[]): void {
    if (claims.length === 0) return;
    // Under a skewed clock, one version can be examined twice.
    const key = `${found.commit} ${found.path}`;
    const origin = this.origins.get(key) ?? found;
    this.origins.set(key, origin);
    for (const { start, at, count, isIgnored, isUnblamable } of claims) {
      this.runs.push({ start, end: start + count, origin, originStart: at, isIgnored, isUnblamable });
      this.settled += count;
    }
  }
}

function passMatched(
  claims: readonly Claim[],
  matches: ReadonlyMap<number, number>,
  passed: Claim[],
): Claim[] {
  const kept: Claim[] = [];
  for (const claim of claims) {
    for (let offset = 0; offset < claim.count; offset++) {
      const match = matches.get(claim.at + offset);
      const line = partOf(claim, offset, 1, match ?? claim.at + offset);
      if (match === undefined) kept.push({ ...line, isUnblamable: true });
      else passed.push({ ...line, isIgnored: true });
    }
  }
  return kept;
}

function joinRuns(runs: BlameRun[]): BlameRun[] {
  const joined: BlameRun[] = [];
  for (const run of runs.sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    const continues =
      last?.origin === run.origin &&
      last.end === run.start &&
      run.originStart - last.originStart === run.start - last.start &&
      last.isIgnored === run.isIgnored &&
      last.isUnblamable === run.isUnblamable;
    if (continues) joined[joined.length - 1] = { ...last, end: run.end };
    else joined.push(run);
  }
  return joined;
}

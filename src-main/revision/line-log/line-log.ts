import { compareText } from '../../base/text';
import { changeBetween, type FileChange } from '../../diff/change';
import { readContent } from '../../diff/content';
import { diffLines, type LineDiff } from '../../diff/lines/diff-lines';
import { type LineRange, mergeRanges } from '../../diff/lines/ranges';
import { configuredRenames, detectRenames, type RenameOptions } from '../../diff/renames/detect';
import { compareTrees } from '../../diff/trees/compare';
import { PathVersions } from '../../diff/trees/path-versions';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { traceRanges } from './trace-ranges';

/** The lines being followed, by path. */
export type TrackedLines = ReadonlyMap<string, readonly LineRange[]>;

export interface TracedFile {
  readonly change: FileChange;
  /** Its edits are only those that touch `ranges`. */
  readonly diff: LineDiff;
  /** In the new file. */
  readonly ranges: readonly LineRange[];
}

export interface LineStep {
  readonly commit: CommitId;
  /** Whether the commit changed the lines. A merge did so if they differ from every parent's. */
  readonly isShown: boolean;
  /** A merge that took the lines from one parent is left with only that one. */
  readonly parents: readonly CommitId[];
  /** Empty for a merge. */
  readonly files: readonly TracedFile[];
}

export interface TraceOptions {
  readonly renames?: RenameOptions;
  readonly firstParent?: boolean;
}

interface TracedStep {
  readonly files: TracedFile[];
  readonly earlier: TrackedLines;
}

/** Follows ranges of lines back through history (`log -L`). */
export class LineTracer {
  private readonly waiting = new Map<CommitId, TrackedLines>();
  private readonly versions: PathVersions;
  private readonly renames: RenameOptions;
  private readonly firstParent: boolean;

  constructor(
    private readonly commits: CommitTable,
    start: CommitId,
    lines: TrackedLines,
    { renames = configuredRenames(commits.repo.config), firstParent = false }: TraceOptions = {},
  ) {
    this.renames = renames;
    this.firstParent = firstParent;
    this.versions = new PathVersions(commits);
    this.handOver(start, new Map([...lines].sort(([a], [b]) => compareText(a, b))));
  }

  /** Whether every line has been traced to its beginning. */
  get isDone(): boolean {
    return this.waiting.size === 0;
  }

  /** Ask for each commit once, and children before their parents. */
  step(commit: CommitId): LineStep {
    const parents = this.commits.parents(commit);
    const followed = this.firstParent ? parents.slice(0, 1) : parents;
    const lines = this.waiting.get(commit);
    if (!lines) return { commit, isShown: false, parents: parents.slice(0, 1), files: [] };
    this.waiting.delete(commit);
    if (parents.length === 0) {
      const { files } = this.pass(null, commit, lines);
      return { commit, isShown: files.length > 0, parents, files };
    }
    const passages: TracedStep[] = [];
    for (const parent of followed) {
      const passage = this.pass(parent, commit, lines);
      if (passage.files.length === 0) {
        this.handOver(parent, passage.earlier);
        return { commit, isShown: false, parents: [parent], files: [] };
      }
      passages.push(passage);
    }
    followed.forEach((parent, index) => this.handOver(parent, passages[index]!.earlier));
    return { commit, isShown: true, parents, files: parents.length > 1 ? [] : passages[0]!.files };
  }

  private pass(parent: CommitId | null, commit: CommitId, lines: TrackedLines): TracedStep {
    const { repo } = this.commits;
    const changes = this.changes(parent, commit, lines);
    if (changes.length === 0) return { files: [], earlier: lines };
    const files: TracedFile[] = [];
    const earlier = new Map<string, readonly LineRange[]>();
    for (const [path, ranges] of lines) {
      const change = changes.find((each) => each.path === path);
      if (!change) {
        addRanges(earlier, path, ranges);
        continue;
      }
      const texts = [readContent(repo, change.before), readContent(repo, change.after)] as const;
      const diff = diffLines(...texts, { indentHeuristic: false, contextFree: true });
      const traced = traceRanges(ranges, diff.edits);
      if (traced.touching.length > 0)
        files.push({ change, diff: { ...diff, edits: traced.touching }, ranges });
      if (change.before) addRanges(earlier, change.before.path, traced.earlier);
    }
    return { files, earlier };
  }

  /** Only files that are gone can be the source of a rename here. */
  private changes(parent: CommitId | null, commit: CommitId, lines: TrackedLines): FileChange[] {
    const { commits, versions } = this;
    const changes = [...lines.keys()].flatMap((path) => {
      if (!versions.differs(commit, parent, path)) return [];
      const [before, after] = [
        parent === null ? null : versions.fileAt(parent, path),
        versions.fileAt(commit, path),
      ];
      return after && after.oid !== before?.oid ? [changeBetween(before, after)] : [];
    });
    if (parent === null || this.renames.find === 'none' || changes.every(({ before }) => before))
      return changes;
    const all = compareTrees(commits.repo.objects, commits.tree(parent), commits.tree(commit));
    const candidates = all.filter(({ path, after }) => !after || lines.has(path));
    return detectRenames(commits.repo, candidates, this.renames).filter(({ after }) => after);
  }

  private handOver(commit: CommitId, lines: TrackedLines): void {
    const present = this.waiting.get(commit);
    if (present && present !== lines) this.waiting.set(commit, joined(present, lines));
    else if (lines.size > 0) this.waiting.set(commit, lines);
  }
}

/** Like Git, it merges the two as if each were sorted, although a renamed file keeps its old place. */
function joined(one: TrackedLines, other: TrackedLines): TrackedLines {
  const [left, right] = [[...one], [...other]];
  const all = new Map<string, readonly LineRange[]>();
  while (left.length + right.length > 0) {
    const isLeft = right.length === 0 || (left.length > 0 && compareText(left[0]![0], right[0]![0]) <= 0);
    addRanges(all, ...(isLeft ? left : right).shift()!);
  }
  return all;
}

function addRanges(
  lines: Map<string, readonly LineRange[]>,
  path: string,
  ranges: readonly LineRange[],
): void {
  if (ranges.length > 0) lines.set(path, mergeRanges([...(lines.get(path) ?? []), ...ranges]));
}

export interface LineOrigin {
  readonly commit: CommitId;
  readonly path: string;
  readonly ranges: readonly LineRange[];
}

/** The commits that changed some lines. The walk must start at their commit, and be in topological order. */
export function* traceLines(
  commits: CommitTable,
  walked: Iterable<CommitId>,
  { commit: start, path, ranges }: LineOrigin,
): Generator<LineStep> {
  const tracer = new LineTracer(commits, start, new Map([[path, mergeRanges(ranges)]]));
  for (const commit of walked) {
    const step = tracer.step(commit);
    if (step.isShown) yield step;
    if (tracer.isDone) return;
  }
}

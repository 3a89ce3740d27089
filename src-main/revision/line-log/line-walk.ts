import { aboutWord, BelayError } from '../../../src-shared/errors';
import type { RangeArgument } from '../../../src-shared/options/line-range';
import { EMPTY_QUERY, type Query } from '../../../src-shared/query/query';
import { readContent } from '../../diff/content';
import { headingsFor } from '../../diff/file-diff';
import { splitLines } from '../../diff/lines/lines';
import { resolveRange } from '../../diff/lines/range-spec';
import { type LineRange, mergeRanges } from '../../diff/lines/ranges';
import { pathFromTop } from '../../diff/paths/pathspec-item';
import type { RenameOptions } from '../../diff/renames/detect';
import { PathVersions } from '../../diff/trees/path-versions';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { onlyTip } from '../blame/only-tip';
import { runQuery, type Walk } from '../walk';
import { type LineStep, LineTracer, type TracedFile, type TrackedLines } from './line-log';

/** Makes a walk list only the commits that changed some lines. Give `select` to a walk in topological order. */
export class LineWalk {
  private readonly tracer: LineTracer;
  private readonly steps = new Map<CommitId, LineStep>();
  private hasLookedAhead = false;

  constructor(
    private readonly commits: CommitTable,
    private readonly query: Query,
    ranges: readonly RangeArgument[],
    renames: RenameOptions | undefined,
  ) {
    const start = onlyTip(commits, query.revisions).commit;
    this.tracer = new LineTracer(commits, start, findLines(commits, start, ranges), {
      renames,
      firstParent: query.firstParent,
    });
  }

  readonly select = (commit: CommitId, walk: Walk): boolean => {
    const { plan, graph } = walk.frontier;
    if (!plan.keepsAncestry) return this.step(commit).isShown;
    if (!this.hasLookedAhead) this.lookAhead();
    const step = this.steps.get(commit)!;
    if (step.isShown)
      graph.setParents(commit, [...new Set(step.parents.flatMap((parent) => this.nearestShown(parent)))]);
    return step.isShown;
  };

  filesOf(commit: CommitId): readonly TracedFile[] {
    const files = this.steps.get(commit)?.files ?? [];
    if (!this.hasLookedAhead) this.steps.delete(commit);
    return files;
  }

  private step(commit: CommitId): LineStep {
    const step = this.tracer.step(commit);
    if (step.isShown || this.hasLookedAhead) this.steps.set(commit, step);
    return step;
  }

  /** A commit's parents can only be rewritten once its ancestors have been judged. */
  private lookAhead(): void {
    this.hasLookedAhead = true;
    const { revisions, firstParent, since } = this.query;
    for (const commit of runQuery(this.commits, {
      ...EMPTY_QUERY,
      revisions,
      firstParent,
      since,
      order: 'topo',
    }).list)
      this.step(commit);
  }

  private nearestShown(start: CommitId): CommitId[] {
    for (let commit: CommitId | undefined = start; commit !== undefined;) {
      const step = this.steps.get(commit);
      if (!step || step.isShown) return [commit];
      commit = step.parents[0];
    }
    return [];
  }
}

function findLines(commits: CommitTable, commit: CommitId, ranges: readonly RangeArgument[]): TrackedLines {
  const { repo } = commits;
  const found = new Map<string, LineRange[]>();
  for (const { spec, path: typed } of ranges) {
    const path = pathFromTop(repo, typed);
    const file = new PathVersions(commits).fileAt(commit, path);
    if (!file)
      throw new BelayError(
        'bad-revision',
        `-L names '${path}', but the starting commit has no such file.`,
        `${spec}:${typed}`,
      );
    const earlier = found.get(path) ?? [];
    const subject = {
      path: typed,
      lines: splitLines(readContent(repo, file)),
      headings: headingsFor(repo, { before: null, after: file }),
    };
    found.set(path, [
      ...earlier,
      aboutWord(`${spec}:${typed}`, () => resolveRange(spec, subject, earlier.at(-1)?.end ?? 0)),
    ]);
  }
  return new Map([...found].map(([path, list]) => [path, mergeRanges(list)]));
}

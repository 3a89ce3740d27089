import { BelayError } from '../../../../src-shared/errors';
import { bindOptions, type BoundOption } from '../../../../src-shared/query/option';
import type { Query } from '../../../../src-shared/query/query';
import type { FileChange } from '../../../diff/change';
import { EVERY_PATH, parsePathspec } from '../../../diff/paths/pathspec';
import { selectChanges } from '../../../diff/selection';
import { type ColorChoice, wantsColor } from '../../../format/color';
import { wants } from '../../../format/diff/changes';
import { writeTracedFile } from '../../../format/diff/line-log';
import type { Printing } from '../../../format/diff/style';
import type { DiffPlace } from '../../../format/log-printer';
import type { CommitId, CommitTable } from '../../../history/commit-table';
import { Follower } from '../../../revision/follow';
import { LineWalk } from '../../../revision/line-log/line-walk';
import type { Walk, WalkOptions } from '../../../revision/walk';
import type { CommandContext, Output } from '../command';
import { DiffChoices } from './choices';
import { Differ } from './differ';
import { LOG_DIFF_OPTIONS, LogChoices, type MergeDiffs, readMergeForm } from './log-options';
import { DIFF_OPTION_GROUPS, DIFF_OPTIONS } from './options';
import { usageError } from './values';

/** One header to print, and what follows it. */
export interface LogEntry {
  /** The parent that the diff is against, where a merge has one for each. */
  readonly from: CommitId | null;
  readonly write: ((out: Output, place: DiffPlace) => void) | null;
}

export interface OutputSettings {
  readonly color: ColorChoice | null;
  /** The digits of `--abbrev`, or 0 for `--no-abbrev`. */
  readonly abbrev: number | null;
  readonly nul: boolean;
}

export const LOG_DIFF_OPTION_GROUPS = { 'Diffs in a walk': LOG_DIFF_OPTIONS, ...DIFF_OPTION_GROUPS };

const HEADER_ONLY: readonly LogEntry[] = [{ from: null, write: null }];

/** The diff options of `log` and `show`: parse with `options`, and then ask for a `plan`. */
export class LogDiffs {
  private readonly diff = new DiffChoices();
  private readonly log = new LogChoices();
  readonly options: readonly BoundOption[] = [
    ...bindOptions(LOG_DIFF_OPTIONS, this.log),
    ...bindOptions(DIFF_OPTIONS, this.diff),
  ];

  constructor(private readonly command: 'log' | 'show') {}

  plan(context: CommandContext, query: Query, settings: OutputSettings): DiffPlan {
    const { diff, log } = this;
    const isShow = this.command === 'show';
    if (log.isQuiet) diff.silence();
    log.merges ??= query.firstParent ? 'first-parent' : isShow ? 'dense-combined' : 'off';
    const diffsEveryCommit = diff.outputs.size > 0 || log.impliesPatch === 'all' || isShow;
    const impliesPatch = log.impliesPatch !== null || isShow || log.lineRanges.length > 0;
    if (impliesPatch && diff.outputs.size === 0 && !diff.isSilent) diff.show('patch');
    return new DiffPlan(context, query, { ...settings, diff, log, diffsEveryCommit, mayFollow: !isShow });
  }
}

interface PlanSettings extends OutputSettings {
  readonly diff: DiffChoices;
  readonly log: LogChoices;
  readonly diffsEveryCommit: boolean;
  /** Whether `log.follow` counts. */
  readonly mayFollow: boolean;
}

/** What the diff options make of a walk, and of each commit in it. */
export class DiffPlan {
  readonly query: Query;
  readonly walkOptions: WalkOptions;
  readonly color: boolean;
  readonly linePrefix: string;
  /** Null if no commit is compared with anything. */
  private readonly differ: Differ | null;
  private readonly commits: CommitTable;
  private readonly merges: MergeDiffs;
  private readonly follower: Follower | null;
  private readonly lineWalk: LineWalk | null;
  private readonly hidesUnchanged: boolean;
  private readonly showsRoot: boolean;

  constructor(
    context: CommandContext,
    query: Query,
    private readonly settings: PlanSettings,
  ) {
    const { diff, log, abbrev, nul } = settings;
    const commits = (this.commits = context.commits());
    const { repo } = commits;
    const settle = (form: MergeDiffs): MergeDiffs => {
      const settled =
        form === 'on' ? readMergeForm(repo.config.string('log.diffMerges') ?? 'separate') : form;
      return settled === 'on' ? 'separate' : settled;
    };
    const merges = settle(log.merges!);
    this.merges = merges === 'separate' && query.firstParent ? 'first-parent' : merges;
    this.color = wantsColor(
      diff.forcesColor ? (settings.color ?? 'always') : settings.color,
      repo.config,
      context,
    );
    this.linePrefix = diff.linePrefix;
    this.showsRoot = log.showsRoot ?? repo.config.boolean('log.showRoot') ?? true;
    refuseClashes(settings, query, this.merges);

    const followed = followedPath(commits, query, settings);
    this.hidesUnchanged = diff.filtersCommits || followed !== null;
    const compares =
      diff.outputs.size > 0 || diff.exitCode || this.hidesUnchanged || log.lineRanges.length > 0;
    const pathspec = log.fullDiff || !compares ? EVERY_PATH : parsePathspec(repo, query.paths);
    const look = { isColored: this.color, abbrev, nul, pathspec, ignoreCase: query.ignoreCase };
    const differ = (this.differ = compares ? new Differ(diff, context, look) : null);
    this.follower = followed === null ? null : new Follower(commits, followed, differ!.selection);
    this.lineWalk =
      log.lineRanges.length > 0
        ? new LineWalk(commits, query, log.lineRanges, differ!.selection.renames)
        : null;

    const keepsMerges = [...log.mergeForms]
      .map(settle)
      .some((form) => form === 'separate' || form === 'first-parent');
    this.query = {
      ...query,
      simplification:
        keepsMerges && query.simplification === 'default' ? 'full-history' : query.simplification,
      order: this.lineWalk && query.order === 'default' ? 'topo' : query.order,
    };
    this.walkOptions = { pathsLimit: followed === null, select: this.lineWalk?.select };
  }

  /** No entry at all hides the commit. Ask in the order of the walk. */
  entries(commit: CommitId, walk: Walk): readonly LogEntry[] {
    const { differ, lineWalk, settings } = this;
    if (!differ) return HEADER_ONLY;
    if (lineWalk) return [this.lineEntry(differ, lineWalk, commit)];
    walk.read(commit);
    const parents = settings.log.fullDiff ? walk.unrewrittenParents(commit) : walk.parents(commit);
    const entries =
      parents.length > 1
        ? this.mergeEntries(differ, commit, parents)
        : this.plainEntries(differ, commit, parents[0] ?? null);
    return entries.length > 0 || this.hidesUnchanged ? entries : HEADER_ONLY;
  }

  /** Prints any warning, and gives the exit status. */
  finish(): number {
    return this.differ?.finish() ?? 0;
  }

  private plainEntries(differ: Differ, commit: CommitId, parent: CommitId | null): LogEntry[] {
    const { diffsEveryCommit, diff } = this.settings;
    const isCompared =
      (diffsEveryCommit || diff.exitCode || this.hidesUnchanged) && (parent !== null || this.showsRoot);
    return isCompared ? this.against(differ, commit, parent, null) : [];
  }

  private mergeEntries(differ: Differ, commit: CommitId, parents: readonly CommitId[]): LogEntry[] {
    const { merges, commits } = this;
    if (merges === 'off') return [];
    if (merges === 'first-parent') return this.against(differ, commit, parents[0]!, null);
    if (merges === 'separate')
      return parents.flatMap((parent) => this.against(differ, commit, parent, parent));
    differ.refuseUncombinable();
    const { style } = differ;
    const write: LogEntry['write'] = (target, place) =>
      differ.print(target, place.prefix(), ({ out }) => {
        if (place.header !== 'empty') out.text(out.prefix + (style.nul ? '\0' : '\n'));
        const trees = parents.map((parent) => commits.tree(parent));
        differ.writeCombined(
          trees,
          commits.tree(commit),
          merges === 'dense-combined',
          this.follower ? { pathspec: this.follower.pathspec } : {},
        );
      });
    return [{ from: null, write: style.outputs.size > 0 ? write : null }];
  }

  private against(
    differ: Differ,
    commit: CommitId,
    parent: CommitId | null,
    from: CommitId | null,
  ): LogEntry[] {
    const { commits, follower } = this;
    const changes: FileChange[] = follower
      ? follower.changes(parent, commit)
      : selectChanges(
          commits.repo,
          parent === null ? null : commits.tree(parent),
          commits.tree(commit),
          differ.selection,
        );
    differ.note(changes);
    if (changes.length === 0) return [];
    const write: LogEntry['write'] = (target, place) =>
      differ.print(target, place.prefix(), (printing) => {
        writeGap(printing, place);
        differ.writeChanges(changes);
      });
    return [{ from, write: differ.style.outputs.size > 0 ? write : null }];
  }

  private lineEntry(differ: Differ, lineWalk: LineWalk, commit: CommitId): LogEntry {
    const files = lineWalk.filesOf(commit);
    const write: LogEntry['write'] = (target, place) =>
      differ.print(target, place.prefix(), (printing) => {
        printing.out.line('');
        for (const file of files) writeTracedFile(printing, file);
      });
    return { from: null, write: differ.style.outputs.size > 0 ? write : null };
  }
}

function writeGap({ style, out }: Printing, { header, dashesShown }: DiffPlace): void {
  if (header === 'full') out.line(wants(style, 'stat') && wants(style, 'patch') && !dashesShown ? '---' : '');
}

function refuseClashes({ diff, log }: PlanSettings, query: Query, merges: MergeDiffs): void {
  if (diff.namesEveryParent && !merges.endsWith('combined'))
    throw usageError('--combined-all-paths makes no sense without -c or --cc');
  if (log.lineRanges.length === 0) return;
  if (query.paths.length > 0) throw usageError('-L<range>:<file> cannot be used with pathspec');
  if ([...diff.outputs].some((output) => output !== 'patch'))
    throw usageError('-L supports no diff format besides -p and -s');
}

function followedPath(
  { repo }: CommitTable,
  { paths }: Query,
  { log, mayFollow }: PlanSettings,
): string | null {
  const isAsked = log.follows ?? (mayFollow && paths.length === 1 && repo.config.boolean('log.follow'));
  if (!isAsked) return null;
  if (paths.length !== 1) throw usageError('--follow requires exactly one pathspec');
  const [path] = parsePathspec(repo, paths).literalPaths ?? [];
  if (path === undefined && log.follows)
    throw new BelayError('unsupported', `--follow takes a plain path, not '${paths[0]}'`);
  return path ?? null;
}

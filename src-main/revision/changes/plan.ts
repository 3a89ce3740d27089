import { BelayError } from '../../../src-shared/errors';
import type { DiffChoices } from '../../../src-shared/options/diff-choices';
import type { DiffOutput } from '../../../src-shared/options/diff-terms';
import { usageError } from '../../../src-shared/options/diff-values';
import type { LogChoices } from '../../../src-shared/options/log-choices';
import {
  type LogDiffChoices,
  type MergeDiffs,
  readMergeForm,
} from '../../../src-shared/options/log-diff-options';
import type { Query } from '../../../src-shared/query/query';
import { parsePathspec, type Pathspec } from '../../diff/paths/pathspec';
import type { Repository } from '../../store/repository';

/** The diff options of one `log` or `show`, settled against each other, the query and the config. */
export interface ChangePlan {
  /** The query to walk. Separate diffs and `--find-object` imply `--full-history`, and `-L` a topological order. */
  readonly query: Query;
  readonly diff: DiffChoices;
  readonly log: LogDiffChoices;
  readonly merges: Exclude<MergeDiffs, 'on'>;
  /** The path that `--follow` or `log.follow` follows. The paths then do not simplify history. */
  readonly followed: Pathspec | null;
  /** A commit with no selected change is left out. */
  readonly hidesUnchanged: boolean;
  /** Whether changes decide which commits are listed at all. */
  readonly picksCommits: boolean;
  /** Whether any commit is compared with a parent; and whether those with one parent or none are. */
  readonly comparesAny: boolean;
  readonly comparesNonMerges: boolean;
  readonly comparesRoot: boolean;
}

const LINE_LOG_OUTPUTS: readonly DiffOutput[] = ['patch', 'raw', 'name-only', 'name-status', 'summary'];

/** Also adds the patch that some options imply to `diff`. */
export function planChanges(
  repo: Repository,
  query: Query,
  { diff, log }: Pick<LogChoices, 'diff' | 'log'>,
  command: 'log' | 'show' = 'log',
): ChangePlan {
  const isShow = command === 'show';
  const tracesLines = log.lineRanges.length > 0;
  if (log.isQuiet) diff.silence();
  const diffsEveryCommit = diff.outputs.size > 0 || log.impliesPatch === 'all' || isShow;
  const impliesPatch = log.impliesPatch !== null || isShow || tracesLines;
  if (impliesPatch && diff.outputs.size === 0 && !diff.isSilent) diff.show('patch');

  const asked = settleMergeForm(
    repo,
    log.merges ?? (query.firstParent ? 'first-parent' : isShow ? 'dense-combined' : 'off'),
  );
  const merges = asked === 'separate' && query.firstParent ? 'first-parent' : asked;
  refuseClashes(diff, log, query, merges);

  const followed = followedPath(repo, query, log.follows ?? (isShow ? false : undefined));
  const hidesUnchanged = diff.filtersCommits || followed !== null;
  const keepsMerges =
    diff.findObjects.length > 0 ||
    [...log.mergeForms]
      .map((form) => settleMergeForm(repo, form))
      .some((form) => form === 'separate' || form === 'first-parent');
  return {
    query: {
      ...query,
      simplification:
        keepsMerges && query.simplification === 'default' ? 'full-history' : query.simplification,
      order: tracesLines && query.order === 'default' ? 'topo' : query.order,
    },
    diff,
    log,
    merges,
    followed,
    hidesUnchanged,
    picksCommits: hidesUnchanged || tracesLines,
    comparesAny: diff.outputs.size > 0 || diff.exitCode || hidesUnchanged || tracesLines,
    comparesNonMerges: diffsEveryCommit || diff.exitCode || hidesUnchanged,
    comparesRoot: log.showsRoot ?? repo.config.boolean('log.showRoot') ?? true,
  };
}

function settleMergeForm({ config }: Repository, form: MergeDiffs): ChangePlan['merges'] {
  const settled = form === 'on' ? readMergeForm(config.string('log.diffMerges') ?? 'separate') : form;
  return settled === 'on' ? 'separate' : settled;
}

function refuseClashes(diff: DiffChoices, log: LogDiffChoices, query: Query, merges: MergeDiffs): void {
  if (diff.combinedAllPaths && !merges.endsWith('combined'))
    throw usageError('--combined-all-paths is for combined diffs: add -c or --cc', '--combined-all-paths');
  if (log.lineRanges.length === 0) return;
  if (query.paths.length > 0) throw usageError('-L names its own file, so no path can go with it', '-L');
  if ([...diff.outputs].some((output) => !LINE_LOG_OUTPUTS.includes(output)))
    throw usageError('-L prints a patch, a list of files or a summary. It counts and checks no lines.', '-L');
}

/** Where no option has a say, `log.follow` follows a lone path. A wildcard will do, but no magic that bears on matching. */
function followedPath(repo: Repository, { paths }: Query, given: boolean | undefined): Pathspec | null {
  if (!(given ?? (paths.length === 1 && repo.config.boolean('log.follow')))) return null;
  if (paths.length !== 1)
    throw usageError('--follow follows one file: name one path, and no more', '--follow');
  const pathspec = parsePathspec(repo, paths);
  const { glob, ignoreCase, exclude, attributes } = pathspec.items[0]!;
  if (!glob && !ignoreCase && !exclude && attributes.length === 0) return pathspec;
  if (given) throw new BelayError('unsupported', `--follow takes a plain path, not '${paths[0]}'`, paths[0]);
  return null;
}

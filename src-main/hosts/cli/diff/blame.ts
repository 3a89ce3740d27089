import { MIN_ABBREV } from '../../../../src-shared/abbreviation';
import type { Algorithm } from '../../../../src-shared/options/diff-terms';
import { readAlgorithm, readCount, usageError } from '../../../../src-shared/options/diff-values';
import { optional, optionMakers } from '../../../../src-shared/options/option-makers';
import { bindOptions, type Option } from '../../../../src-shared/query/option';
import { QUERY_OPTIONS } from '../../../../src-shared/query/options';
import { EMPTY_QUERY, nameTerm, type Query, type RevisionTerm } from '../../../../src-shared/query/query';
import { currentTime, parseDate } from '../../../base/dates/parse';
import { headingsFor } from '../../../diff/file-diff';
import type { Lines } from '../../../diff/lines/lines';
import { resolveRange } from '../../../diff/lines/range-spec';
import type { LineRange } from '../../../diff/lines/ranges';
import { pathFromTop } from '../../../diff/paths/pathspec-item';
import { parseDateMode } from '../../../format/dates/date';
import { type BlameOptions, BlamePrinter } from '../../../format/diff/blame';
import { DiffWriter } from '../../../format/diff/writer';
import type { CommitId, CommitTable } from '../../../history/commit-table';
import { blame, type BlameRequest } from '../../../revision/blame/blame';
import { readIgnoredRevs } from '../../../revision/blame/ignored-revs';
import { onlyTip } from '../../../revision/blame/only-tip';
import { readWorkingFile } from '../../../revision/blame/working-file';
import { findRevision, resolveCommit } from '../../../revision/names/resolve';
import { resolveTips } from '../../../revision/tips/tips';
import { runQuery } from '../../../revision/walk';
import { readMailmap } from '../../../store/mailmap';
import { MODE } from '../../../store/objects/tree';
import type { Repository } from '../../../store/repository';
import type { Command, CommandContext } from '../command';
import { helpFor, parseArguments } from './option-table';
import { textConverter } from './programs';

class BlameChoices {
  form: 'columns' | 'porcelain' | 'line-porcelain' = 'columns';
  readonly ranges: string[] = [];
  readonly ignoredRevs: string[] = [];
  readonly ignoreFiles: string[] = [];
  ignoresWhitespace = false;
  algorithm?: Algorithm;
  indentHeuristic?: boolean;
  runsTextconv = false;
  showsRoot?: boolean;
  blanksBoundary?: boolean;
  showsEmail?: boolean;
  showsAuthor = true;
  showsName = false;
  showsNumber = false;
  showsWholeId = false;
  showsRawTime = false;
  digits: number | null = null;
  date?: string;
}

const { flag, valued } = optionMakers<BlameChoices>();

const OPTIONS: readonly Option<BlameChoices>[] = [
  valued('-L', 'range', 'Only these lines: <start>,<end> or :<function>', (own, range) =>
    own.ranges.push(range),
  ),
  flag('-w', 'Ignore whitespace in finding where lines came from', { ignoresWhitespace: true }),
  valued('--ignore-rev', 'revision', 'Look past this commit', (own, name) => own.ignoredRevs.push(name)),
  valued('--ignore-revs-file', 'path', 'Look past the commits that a file lists', (own, file) =>
    own.ignoreFiles.push(file),
  ),
  flag('--minimal', 'Compare versions by the smallest diff', { algorithm: 'minimal' }),
  valued(
    '--diff-algorithm',
    'name',
    'Or by myers, patience or histogram',
    (own, name) => (own.algorithm = readAlgorithm(name)),
  ),
  flag('--indent-heuristic', 'Place changes by indentation (the default)', { indentHeuristic: true }),
  flag('--no-indent-heuristic', 'Do not', { indentHeuristic: false }),
  flag('--textconv', 'Run the configured text converter', { runsTextconv: true }),
  flag('--no-textconv', 'Do not (the default)', { runsTextconv: false }),
  flag(
    '-p --porcelain',
    'A form for programs',
    (own) => (own.form = own.form === 'columns' ? 'porcelain' : own.form),
  ),
  flag('--line-porcelain', 'The same, with the commit described for every line', { form: 'line-porcelain' }),
  flag('-s', 'No author and no date', { showsAuthor: false }),
  flag('-e --show-email', "The author's address in place of the name", { showsEmail: true }),
  flag('--no-show-email', 'Undo blame.showEmail', { showsEmail: false }),
  flag('-f --show-name', "The file's name in the commit blamed", { showsName: true }),
  flag('-n --show-number', "The line's number there", { showsNumber: true }),
  flag('-l', 'Whole ids', { showsWholeId: true }),
  valued('--abbrev', optional('n'), 'Ids of this many digits, and one more', (own, digits) => {
    own.digits =
      digits === '' ? null : readCount(digits) === 0 ? Infinity : Math.max(MIN_ABBREV, readCount(digits));
  }),
  flag('-b', 'Leave the id of a boundary commit blank', { blanksBoundary: true }),
  flag('--root', 'A commit without parents is no boundary', { showsRoot: true }),
  flag('-t', 'Dates in seconds', { showsRawTime: true }),
  valued('--date', 'mode', 'Dates as log --date gives them', (own, mode) => (own.date = mode)),
];

const WALK_OPTIONS = ['--since', '--first-parent', '--not'];
const USAGE = 'usage: belay blame [<options>] [<revision> | <range>] [--] <file>\n';

export const BLAME: Command = {
  name: 'blame',
  summary: 'Show the commit that last changed each line of a file',
  paged: true,
  help: () =>
    helpFor(USAGE, {
      Options: OPTIONS,
      History: QUERY_OPTIONS.filter(({ names }) => WALK_OPTIONS.includes(names[0]!)),
    }),
  run(args, context) {
    const choices = new BlameChoices();
    const commits = context.commits();
    const query = parseArguments(unbundle(args), { options: bindOptions(OPTIONS, choices) }, WALK_OPTIONS);
    const { revisions, file } = splitOperands(commits, query);
    const path = pathFromTop(commits.repo, file);
    const blameOptions = chooseBlameOptions(choices, context, path);
    const result = blame(commits, requestFor(choices, context, { ...query, revisions }, path));

    const out = new DiffWriter((bytes) => context.stdout.write(bytes));
    const printer = new BlamePrinter(commits, result, blameOptions, out);
    if (choices.form === 'columns') printer.writeColumns();
    else printer.writePorcelain(choices.form === 'line-porcelain');
    out.flush();
    return 0;
  },
};

/** `-swL1,2` is `-s -w -L1,2`. */
function unbundle(args: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.flatMap((argument, index) => {
    const bundle = index < end ? /^-([wpsefnlbt]+)(L.*)?$/s.exec(argument) : null;
    return bundle
      ? [...bundle[1]!, ...(bundle[2] ? [bundle[2]] : [])].map((option) => `-${option}`)
      : argument;
  });
}

/** The file comes last, but Git also takes `<file> <revision>` and `-- <file> <revision>`. */
function splitOperands(
  commits: CommitTable,
  { revisions, paths }: Query,
): { revisions: readonly RevisionTerm[]; file: string } {
  if (paths.length === 1) return { revisions, file: paths[0]! };
  if (paths.length === 2 && revisions.length === 0)
    return { revisions: [nameTerm(paths[1]!)], file: paths[0]! };
  const words = revisions.flatMap((term) => (term.kind === 'name' ? term.text : []));
  if (paths.length > 0 || words.length === 0) throw usageError(`name one file to blame\n${USAGE.trimEnd()}`);
  const isSwapped =
    words.length === 2 && commits.repo.workTree !== null && findRevision(commits, words[1]!) !== null;
  return isSwapped
    ? { revisions: revisions.slice(1), file: words[0]! }
    : { revisions: revisions.slice(0, -1), file: words.at(-1)! };
}

function requestFor(
  choices: BlameChoices,
  context: CommandContext,
  query: Query,
  path: string,
): BlameRequest {
  const commits = context.commits();
  const { repo } = commits;
  const { tips } = resolveTips(commits, query.revisions);
  // `a..a` names no commit to start from, and so means the working file.
  const ends = new Set(tips.filter(({ excluded }) => excluded).map(({ oid }) => oid));
  const isNamed = tips.some(({ oid }) => !ends.has(oid));
  const revisions = isNamed ? query.revisions : [...query.revisions, nameTerm('HEAD')];
  const { commit } = onlyTip(commits, isNamed ? revisions : []);
  const range = ends.size > 0 ? new Set(runQuery(commits, { ...EMPTY_QUERY, revisions }).list) : null;
  const now = currentTime(repo.env);
  const since = query.since === null ? -Infinity : (parseDate(query.since, now) ?? now);
  const ignored = choices.ignoredRevs.map((name): CommitId => resolveCommit(commits, name));
  return {
    commit,
    path,
    uncommitted: isNamed || repo.workTree === null ? undefined : readWorkingFile(commits, commit, path),
    ranges:
      choices.ranges.length === 0 ? undefined : (lines) => resolveRanges(repo, choices.ranges, path, lines),
    ignoredRevs: new Set([...readIgnoredRevs(commits, choices.ignoreFiles), ...ignored]),
    firstParent: query.firstParent,
    stopsAt: (suspect) => range?.has(suspect) === false || commits.time(suspect) < since,
    showsRoot: choices.showsRoot ?? repo.config.boolean('blame.showRoot'),
    whitespace: choices.ignoresWhitespace ? 'ignore-all' : 'exact',
    algorithm: choices.algorithm,
    indentHeuristic: choices.indentHeuristic ?? repo.config.boolean('diff.indentHeuristic'),
    convert: choices.runsTextconv ? textConverter(repo, context.stderr) : undefined,
  };
}

/** Each pattern is looked for from the end of the range before it. */
function resolveRanges(repo: Repository, specs: readonly string[], path: string, lines: Lines): LineRange[] {
  const headings = headingsFor(repo, { before: null, after: { path, mode: MODE.file, oid: repo.hash.zero } });
  const ranges: LineRange[] = [];
  for (const spec of specs)
    ranges.push(resolveRange(spec, { path, lines, headings }, ranges.at(-1)?.end ?? 0));
  return ranges;
}

function chooseBlameOptions(choices: BlameChoices, context: CommandContext, path: string): BlameOptions {
  const repo = context.repository();
  const setting = (name: string): boolean => repo.config.boolean(`blame.${name}`) ?? false;
  const date = parseDateMode(choices.date ?? repo.config.string('blame.date') ?? 'iso', context.isTerminal);
  return {
    ...choices,
    path,
    mailmap: readMailmap(repo),
    now: currentTime(repo.env),
    date: choices.showsRawTime ? null : date,
    digits: choices.showsWholeId ? Infinity : choices.digits,
    blanksBoundary: choices.blanksBoundary ?? setting('blankBoundary'),
    showsEmail: choices.showsEmail ?? setting('showEmail'),
    marksIgnored: setting('markIgnoredLines'),
    marksUnblamable: setting('markUnblamableLines'),
  };
}

import type { Option } from '../query/option';
import type { DiffChoices } from './diff-choices';
import {
  type DiffOutput,
  IGNORE_SUBMODULES,
  type LineKind,
  type SubmoduleStyle,
  WHITESPACE_MODES,
  type WhitespaceMode,
  type WordMode,
} from './diff-terms';
import {
  parseStatusFilter,
  readAlgorithm,
  readCount,
  readHighlighted,
  readRewrites,
  readScore,
  readStatLayout,
  usageError,
} from './diff-values';
import { optional, optionMakers } from './option-makers';

type DiffOption = Option<DiffChoices>;

const { flag, valued } = optionMakers<DiffChoices>();

function output(names: string, meaning: string, ...outputs: readonly DiffOutput[]): DiffOption {
  return flag(names, meaning, (diff) => diff.show(...outputs));
}

function showStat(diff: DiffChoices, layout: DiffChoices['stat']): void {
  diff.show('stat');
  diff.stat = { ...diff.stat, ...layout };
}

function statLimit(name: string, meaning: string, key: keyof DiffChoices['stat']): DiffOption {
  return valued(name, 'n', meaning, (diff, text) => showStat(diff, { [key]: readCount(text) }));
}

function showDirstat(diff: DiffChoices, ...parameters: readonly string[]): void {
  diff.show('dirstat');
  diff.dirstat.push(...parameters);
}

/** The mode that ignores the most stands. */
function ignoring(names: string, meaning: string, mode: WhitespaceMode): DiffOption {
  return flag(names, meaning, (diff) => {
    if (WHITESPACE_MODES.indexOf(mode) > WHITESPACE_MODES.indexOf(diff.whitespace)) diff.whitespace = mode;
  });
}

function indicator(kind: LineKind): DiffOption {
  return valued(`--output-indicator-${kind}`, 'char', `The sign before ${kind} lines`, (diff, sign) => {
    if (!/^[\x00-\x7f]?$/.test(sign))
      throw usageError(`--output-indicator-${kind} takes a single character, not '${sign}'`);
    diff.signs[kind] = sign;
  });
}

function showWords(diff: DiffChoices, mode: string): void {
  diff.wordMode = mode === 'none' ? null : (mode as WordMode);
  diff.forcesColor ||= mode === 'color';
}

const FORMS: readonly DiffOption[] = [
  output('-p -u --patch', 'Show the patch', 'patch'),
  flag('-s --no-patch', 'Show no diff', (diff) => diff.silence()),
  output('--raw', 'Modes, ids and status of each file', 'raw'),
  output('--patch-with-raw', 'Short for -p --raw', 'patch', 'raw'),
  output('--patch-with-stat', 'Short for -p --stat', 'patch', 'stat'),
  output('--name-only', 'Only the names of the files', 'name-only'),
  output('--name-status', 'Only their status and names', 'name-status'),
  valued('--stat', optional('width,name-width,count'), 'A bar of changed lines for each file', (diff, text) =>
    showStat(diff, text === '' ? {} : readStatLayout(text)),
  ),
  statLimit('--stat-width', 'The columns that --stat may fill', 'width'),
  statLimit('--stat-name-width', 'The columns for its names', 'nameWidth'),
  statLimit('--stat-graph-width', 'The columns for its bars', 'graphWidth'),
  statLimit('--stat-count', 'The most files that it lists', 'count'),
  flag('--compact-summary', '--stat, with new, gone and mode changes noted', (diff) =>
    showStat(diff, { annotates: true }),
  ),
  output('--numstat', 'Lines added and removed in each file', 'numstat'),
  output('--shortstat', 'Only the last line of --stat', 'shortstat'),
  valued('--dirstat -X', optional('parameters'), "Each folder's share of the change", showDirstat),
  flag('--cumulative', 'Short for --dirstat=cumulative', (diff) => showDirstat(diff, 'cumulative')),
  valued('--dirstat-by-file', optional('parameters'), 'Short for --dirstat=files', (diff, text) =>
    showDirstat(diff, 'files', text),
  ),
  output('--summary', 'Creations, deletions, renames and mode changes', 'summary'),
  output('--check', 'Whitespace errors and conflict markers; exit with 2 if there are any', 'check'),
  flag('--exit-code', 'Exit with 1 if there are differences', { exitCode: true }),
];

const PATCHES: readonly DiffOption[] = [
  valued('-U --unified', optional('n'), 'A patch with this many lines of context', (diff, text) => {
    diff.show('patch');
    if (text !== '') diff.context = readCount(text);
  }),
  valued(
    '--inter-hunk-context',
    'n',
    'Join hunks that are this close',
    (diff, text) => (diff.interHunkContext = readCount(text)),
  ),
  flag('-W --function-context', 'Whole functions as context', { functionContext: true }),
  flag('--full-index', 'Whole ids on the index line', { fullIndex: true }),
  flag('--binary', 'A patch that holds binary files too', (diff) => {
    diff.show('patch');
    diff.binaryPatches = true;
  }),
  flag('-a --text', 'Take every file for text', { asText: true }),
  flag('-D --irreversible-delete', "Leave out a deleted file's lines", { irreversibleDelete: true }),
  valued('--src-prefix', 'prefix', 'In place of a/', (diff, prefix) => (diff.oldPrefix = prefix)),
  valued('--dst-prefix', 'prefix', 'In place of b/', (diff, prefix) => (diff.newPrefix = prefix)),
  flag('--no-prefix', 'Neither a/ nor b/', { oldPrefix: '', newPrefix: '' }),
  flag('--default-prefix', 'a/ and b/, whatever the config says', { oldPrefix: 'a/', newPrefix: 'b/' }),
  valued(
    '--line-prefix',
    'prefix',
    'Put this before every line',
    (diff, prefix) => (diff.linePrefix = prefix),
  ),
  valued(
    '--output',
    'file',
    'Write to this file, not to standard output',
    (diff, file) => (diff.outputFile = file),
  ),
  ...(['new', 'old', 'context'] as const).map(indicator),
  valued(
    '--word-diff',
    optional('mode', ['plain', 'color', 'porcelain', 'none']),
    'Show changed words',
    (diff, mode) => showWords(diff, mode || (diff.wordMode ?? 'plain')),
  ),
  valued('--word-diff-regex', 'pattern', 'Show changed words, where this is a word', (diff, pattern) => {
    diff.wordMode ??= 'plain';
    diff.wordPattern = pattern;
  }),
  valued('--color-words', optional('pattern'), 'Show changed words by colour alone', (diff, pattern) => {
    showWords(diff, 'color');
    diff.wordPattern = pattern || undefined;
  }),
  valued(
    '--ws-error-highlight',
    'kinds',
    'Colour whitespace errors in old, new or context lines',
    (diff, kinds) => {
      readHighlighted((diff.highlighted = kinds));
    },
  ),
  valued(
    '--submodule',
    optional('format', ['short', 'log', 'diff']),
    "A submodule's ids, commits or patch",
    (diff, style) => {
      diff.submodules = (style || 'log') as SubmoduleStyle;
    },
  ),
  flag('--combined-all-paths', "In a combined diff, name each parent's file", { combinedAllPaths: true }),
  flag('--ext-diff', 'Run the configured diff program', { runsExternal: true }),
  flag('--no-ext-diff', 'Do not (the default)', { runsExternal: false }),
  flag('--textconv', 'Run the configured text converters', { runsTextconv: true }),
  flag('--no-textconv', 'Do not (the default)', { runsTextconv: false }),
];

const LINES: readonly DiffOption[] = [
  flag('--minimal', 'The smallest diff, however long it takes', { algorithm: 'minimal' }),
  flag('--patience', 'The patience algorithm', (diff) =>
    Object.assign(diff, { algorithm: 'patience', anchors: [] } satisfies Partial<DiffChoices>),
  ),
  flag('--histogram', 'The histogram algorithm', { algorithm: 'histogram' }),
  valued(
    '--diff-algorithm',
    'name',
    'myers, minimal, patience or histogram',
    (diff, name) => (diff.algorithm = readAlgorithm(name)),
  ),
  valued('--anchored', 'text', 'Patience, keeping a line that starts so unchanged', (diff, text) => {
    diff.algorithm = 'patience';
    diff.anchors.push(text);
  }),
  flag('--indent-heuristic', 'Place hunks by indentation (the default)', { indentHeuristic: true }),
  flag('--no-indent-heuristic', 'Do not', { indentHeuristic: false }),
  ignoring('-w --ignore-all-space', 'Ignore all whitespace', 'ignore-all'),
  ignoring('-b --ignore-space-change', 'Ignore changes in its amount', 'ignore-amount'),
  ignoring('--ignore-space-at-eol', 'Ignore it at the ends of lines', 'ignore-trailing'),
  ignoring('--ignore-cr-at-eol', 'Ignore a carriage return there', 'ignore-cr'),
  flag('--ignore-blank-lines', 'Ignore changes of blank lines only', { ignoresBlankLines: true }),
  valued('-I --ignore-matching-lines', 'pattern', 'Ignore changes whose lines all match', (diff, pattern) =>
    diff.ignoredLines.push(pattern),
  ),
];

const RENAMES: readonly DiffOption[] = [
  valued('-M --find-renames', optional('n'), 'Find renames, this alike or more', (diff, text) => {
    diff.minScore = readScore(text);
    diff.find = 'renames';
  }),
  valued('-C --find-copies', optional('n'), 'Find copies too; twice, from any file', (diff, text) => {
    diff.minScore = readScore(text);
    diff.findCopiesHarder ||= diff.find === 'copies';
    diff.startsWithCopies ||= diff.find === undefined;
    diff.find = 'copies';
  }),
  flag('--find-copies-harder', 'Find copies of unchanged files too', { findCopiesHarder: true }),
  flag('--no-renames', 'Find no renames', { find: 'none' }),
  valued(
    '-B --break-rewrites',
    optional('n/m'),
    'Show a rewrite as all removed and all added',
    (diff, text) => (diff.rewrites = readRewrites(text)),
  ),
  valued(
    '-l',
    'n',
    'Look only for exact renames among more files than this',
    (diff, text) => (diff.renameLimit = readCount(text)),
  ),
  flag('--rename-empty', 'Empty files can be renames (the default)', { skipsEmpty: false }),
  flag('--no-rename-empty', 'They cannot', { skipsEmpty: true }),
];

const FILES: readonly DiffOption[] = [
  flag('-r', 'Look into folders (always so)', {}),
  flag('-t', 'List changed folders too', { folders: true }),
  flag('-R', 'Swap the two sides', { reverse: true }),
  valued('--relative', optional('path'), 'Only this folder, and paths from it', (diff, folder) => {
    diff.relative = folder || diff.relative || true;
  }),
  flag('--no-relative', 'Undo --relative and diff.relative', { relative: false }),
  valued('--diff-filter', 'letters', 'Only these statuses; in lower case, all but these', (diff, letters) => {
    parseStatusFilter((diff.diffFilter += letters));
  }),
  valued('-O', 'path', "Order files by this file's patterns", (diff, file) => (diff.orderFile = file)),
  valued(
    '--rotate-to',
    'path',
    'Put the files before this one last',
    (diff, path) => (diff.start = { path, dropsEarlier: false }),
  ),
  valued('--skip-to', 'path', 'Leave them out', (diff, path) => (diff.start = { path, dropsEarlier: true })),
  valued(
    '--ignore-submodules',
    optional('when', IGNORE_SUBMODULES),
    'Leave out changes to submodules',
    (diff, when) => {
      diff.ignoreSubmodules = when || 'all';
    },
  ),
  valued('-S', 'text', 'Files in which the text stands more or less often than before', (diff, text) =>
    diff.searches.set('-S', text),
  ),
  valued('-G', 'pattern', 'Files with a changed line that matches', (diff, pattern) =>
    diff.searches.set('-G', pattern),
  ),
  valued('--find-object', 'object', 'Files that were or became this object', (diff, name) => {
    diff.findObjects.push(name);
    diff.folders = true;
  }),
  flag('--pickaxe-regex', 'The text of -S is an extended pattern', { pickaxeRegex: true }),
  flag('--pickaxe-all', 'If one file is found, show them all', { pickaxeAll: true }),
];

/** By their heading in help. */
export const DIFF_OPTION_GROUPS = {
  'Forms of a diff': FORMS,
  Patches: PATCHES,
  'Comparing lines': LINES,
  Renames: RENAMES,
  'Choosing files': FILES,
};

export const DIFF_OPTIONS: readonly DiffOption[] = Object.values(DIFF_OPTION_GROUPS).flat();

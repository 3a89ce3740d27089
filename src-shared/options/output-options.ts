import { MIN_ABBREV } from '../abbreviation';
import { parseBoolean } from '../config-values';
import { BelayError } from '../errors';
import { type Option, type OptionValue, readInteger } from '../query/option';
import { optional } from './option-makers';

export type ColorChoice = 'always' | 'never' | 'auto';

export type DecorateChoice = 'short' | 'full' | 'auto' | 'no';

/** What the command line says of how commits are printed. Null leaves a thing to the config. */
export class OutputChoices {
  /** Each one given, the last of which counts. Null is a bare `--pretty`. */
  formats: (string | null)[] = [];
  /** The command's own, in place of `format.pretty`. */
  usualFormat: string | null = null;
  shortensId: boolean | null = null;
  /** Set by `--abbrev-commit` itself, which even the raw format heeds. */
  insistsOnShortId = false;
  /** Zero is `--no-abbrev`. */
  abbrev: number | null = null;
  date: string | null = null;
  encoding: string | null = null;
  tabWidth: number | null = null;
  color: ColorChoice | null = null;
  parents = false;
  children = false;
  graph = false;
  /** Zero is no limit. */
  graphLaneLimit = 0;

  nul = false;
  logSize = false;
  showSignature: boolean | null = null;
  source = false;
  linearBreak: string | null = null;
  mailmap: boolean | null = null;
  encodesMailHeaders = true;
  decorate: DecorateChoice | null = null;
  decorateRefs: string[] = [];
  decorateRefsExclude: string[] = [];
  decoratesAll = false;
  /** Null shows notes unless a format is given. */
  notes: boolean | null = null;
  notesByDefault = false;
  notesRefs: string[] = [];
  /** Null shows the usual notes unless others are named. */
  usualNotes: boolean | null = null;

  header = false;
  timestamp = false;
  commitHeader = true;
}

type OutputOption = Option<OutputChoices>;
type Change = Partial<OutputChoices>;

function option(
  names: string,
  meaning: string,
  change: Change | ((value: string | null, choices: OutputChoices) => Change),
  value?: OptionValue,
): OutputOption {
  return {
    names: names.split(' '),
    meaning,
    value,
    apply: (choices, text) =>
      Object.assign(choices, typeof change === 'function' ? change(text, choices) : change),
  };
}

/** Reads the value of `--color`. */
export function parseColorChoice(text: string): ColorChoice {
  const choice = text.toLowerCase();
  if (choice === 'always' || choice === 'never' || choice === 'auto') return choice;
  throw new BelayError('usage', `--color takes always, auto or never, not '${text}'`);
}

/** Reads the value of `--decorate` or `log.decorate`. Null if it is none that Git knows. */
export function parseDecorate(text: string | null): DecorateChoice | null {
  if (text === 'short' || text === 'full' || text === 'auto') return text;
  const isOn = parseBoolean(text);
  return isOn === null ? null : isOn ? 'short' : 'no';
}

function readDecorate(text: string | null): DecorateChoice {
  const choice = parseDecorate(text);
  if (choice === null)
    throw new BelayError('usage', `--decorate takes short, full, auto or no, not '${text}'`);
  return choice;
}

function readTabWidth(text: string): number {
  if (readInteger(text) < 0) throw new BelayError('usage', `a tab's width is 0 or more, not '${text}'`);
  return readInteger(text);
}

function withNotes(ref: string | null, { notesRefs }: OutputChoices): Change {
  if (ref === null) return { notes: true, usualNotes: true };
  const full = ref.startsWith('refs/notes/')
    ? ref
    : ref.startsWith('notes/')
      ? `refs/${ref}`
      : `refs/notes/${ref}`;
  return { notes: true, notesRefs: [...notesRefs, full] };
}

const withFormat = (format: string | null, { formats }: OutputChoices): Change => ({
  formats: [...formats, format],
});

/** For both `log` and `rev-list`. */
export const FORMAT_OPTIONS: readonly OutputOption[] = [
  option(
    '--pretty',
    'oneline, short, medium, full, fuller, reference, email, mboxrd, raw, or a template',
    withFormat,
    optional('format'),
  ),
  option('--format', 'The same as --pretty', withFormat, { kind: 'format', form: 'attached' }),
  option('--oneline', 'A short id and the subject', (_, choices) => ({
    ...withFormat('oneline', choices),
    shortensId: true,
  })),
  option('--abbrev-commit', 'Shorten the id of each commit', { shortensId: true, insistsOnShortId: true }),
  option('--no-abbrev-commit', 'Print it in full', { shortensId: false }),
  option(
    '--abbrev',
    'The least length of a short id',
    (length) => ({
      abbrev: length === null ? null : Math.max(MIN_ABBREV, Math.abs(Number.parseInt(length)) || 0),
    }),
    optional('n'),
  ),
  option('--no-abbrev', 'Shorten no id', { abbrev: 0 }),
  option(
    '--date',
    'relative, iso, iso-strict, rfc, short, raw, human, unix or format:…, each also with -local',
    (date) => ({ date }),
    { kind: 'mode' },
  ),
  option('--relative-date', 'The same as --date=relative', { date: 'relative' }),
  option(
    '--encoding',
    'Recode messages to this; none leaves them as stored',
    (name) => ({ encoding: name === 'none' ? '' : name }),
    { kind: 'encoding' },
  ),
  option(
    '--expand-tabs',
    'Expand tabs in messages, to every 8 columns by default',
    (width) => ({ tabWidth: readTabWidth(width ?? '8') }),
    optional('n'),
  ),
  option('--no-expand-tabs', 'Leave tabs alone', { tabWidth: 0 }),
  option('--parents', "List each commit's parents, rewritten to those shown", { parents: true }),
  option('--children', "List each commit's children", { children: true }),
  option('--graph', 'Draw the history beside the commits', { graph: true }),
  option('--no-graph', 'Undo --graph', { graph: false }),
  option(
    '--graph-lane-limit',
    'Cut the graph off after this many lanes, with a ~',
    (lanes) => ({ graphLaneLimit: Math.max(0, readInteger(lanes!)) }),
    { kind: 'n', form: 'attached' },
  ),
  option(
    '--color',
    'Colour the output: always, auto or never',
    (when) => ({ color: parseColorChoice(when ?? 'always') }),
    optional('when'),
  ),
  option('--no-color', 'Do not colour it', { color: 'never' }),
  option('--show-signature', "Check each commit's signature with gpg, gpgsm or ssh-keygen", {
    showSignature: true,
  }),
  option('--no-show-signature', 'Undo that, and log.showSignature', { showSignature: false }),
];

const LOG_OPTIONS: readonly OutputOption[] = [
  option('-z', 'Put a NUL between commits, not a newline', { nul: true }),
  option('--log-size', "Say how many bytes each commit's text has", { logSize: true }),
  option('--source', 'Say from which revision each commit was reached', { source: true }),
  option('--no-source', 'Undo --source', { source: false }),
  option(
    '--show-linear-break',
    'Mark where a commit is not the parent of the one before',
    (barrier) => ({
      linearBreak: barrier ?? `${' '.repeat(20)}..........`,
    }),
    optional('barrier'),
  ),
  option('--mailmap --use-mailmap', 'Show and search people under their proper names', { mailmap: true }),
  option('--no-mailmap --no-use-mailmap', 'Take people as the commits have them', { mailmap: false }),
  option('--encode-email-headers', 'Write mail headers in ASCII', { encodesMailHeaders: true }),
  option('--no-encode-email-headers', 'Leave them as they are', { encodesMailHeaders: false }),
  option(
    '--decorate',
    'Show the refs at each commit: short, full, auto or no',
    (style) => ({ decorate: readDecorate(style) }),
    optional('style'),
  ),
  option('--no-decorate', 'Show no refs', { decorate: 'no' }),
  option(
    '--decorate-refs',
    'Show only refs that match',
    (glob, { decorateRefs }) => ({ decorateRefs: [...decorateRefs, glob!] }),
    { kind: 'glob' },
  ),
  option(
    '--decorate-refs-exclude',
    'Show no ref that matches',
    (glob, { decorateRefsExclude }) => ({
      decorateRefsExclude: [...decorateRefsExclude, glob!],
    }),
    { kind: 'glob' },
  ),
  option('--clear-decorations', 'Forget those patterns, and show refs of every kind', {
    decorateRefs: [],
    decorateRefsExclude: [],
    decoratesAll: true,
  }),
  option('--notes', 'Show the usual notes, or those of a ref', withNotes, optional('ref')),
  option(
    '--show-notes',
    'Show the usual notes, and those of a ref',
    (ref, choices) => ({
      usualNotes: choices.usualNotes ?? true,
      ...withNotes(ref, choices),
    }),
    optional('ref'),
  ),
  option('--no-notes', 'Show no notes', { notes: false, notesRefs: [], usualNotes: null }),
  option('--show-notes-by-default', 'Show notes unless another option says not to', { notesByDefault: true }),
  option('--standard-notes', 'Add the usual notes to those named', (_, { notes }) => ({
    notes: notes ?? false,
    usualNotes: true,
  })),
  option('--no-standard-notes', 'Show only the notes named', { usualNotes: false }),
];

export const LOG_OUTPUT_OPTIONS: readonly OutputOption[] = [...FORMAT_OPTIONS, ...LOG_OPTIONS];

export const LIST_OPTIONS: readonly OutputOption[] = [
  option('--header', 'Print each commit raw, with a NUL after it', { header: true }),
  option('-z', 'End each id, and each path=, boundary= or missing= after it, with a NUL', { nul: true }),
  option('--timestamp', 'Print the commit time before each id', { timestamp: true }),
  option('--no-commit-header', "Leave out the 'commit' line above a template", { commitHeader: false }),
  option('--commit-header', 'Undo --no-commit-header', { commitHeader: true }),
];

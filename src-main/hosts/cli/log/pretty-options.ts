import { BelayError, conflictingOptions } from '../../../../src-shared/errors';
import { type OutputChoices, parseDecorate } from '../../../../src-shared/options/output-options';
import { anyPattern, compilePattern, type Pattern } from '../../../../src-shared/pattern/pattern';
import type { Query } from '../../../../src-shared/query/query';
import { currentTime } from '../../../base/dates/parse';
import { type DateMode, parseDateMode } from '../../../format/dates/date';
import { type DecorationFilter, Decorations, logDecorationFilter } from '../../../format/pretty/decorations';
import { displayedNotes } from '../../../format/pretty/notes-text';
import type { PrettyOptions } from '../../../format/pretty/options';
import { parsePrettyFormat, type PrettyFormat, templateUses } from '../../../format/pretty/pretty-format';
import { wantsColor } from '../../../format/text/color';
import { patternOptions } from '../../../revision/walk/text-filter';
import { Config } from '../../../store/config/config';
import { loadUserConfig } from '../../../store/config/load';
import { readMailmap } from '../../../store/mailmap';
import { defaultAbbreviation } from '../../../store/objects/abbreviate';
import type { Repository } from '../../../store/repository';
import type { CommandContext } from '../command';

const NO_CONFIG = new Config([]);
const NO_FILTER: DecorationFilter = { include: [], exclude: [], excludeByDefault: [] };

/** What the options of a diff have to say about the commits' own text. */
export interface DiffEffects {
  readonly color?: boolean;
  readonly linePrefix?: string;
}

/** Settles the command line's choices against the config. `rev-list` is plumbing, and takes none of `log`'s settings. */
export function choosePrettyOptions(
  command: PrettyOptions['command'],
  choices: OutputChoices,
  query: Query,
  context: CommandContext,
  effects: DiffEffects = {},
): PrettyOptions {
  refuseClashes(choices, query);
  const repo = context.repository();
  const { config, objects, hash } = repo;
  const isLog = command === 'log';
  const settings = isLog ? config : NO_CONFIG;

  const configured = parsePrettyFormat(settings.string('format.pretty') ?? 'medium', config);
  const given = choices.formats.map((name) => parsePrettyFormat(name ?? 'medium', config));
  const format =
    given.at(-1) ?? (choices.usualFormat ? parsePrettyFormat(choices.usualFormat, config) : configured);
  // A bare `--pretty` keeps the tabs of the format before it.
  const named = given.filter((_, at) => choices.formats[at] !== null);
  const isPlainRaw = given.length > 0 && format.name === 'raw';
  const decorate = choices.decorate ?? (isPlainRaw || !isLog ? 'no' : configuredDecorate(config));
  const isColored = effects.color ?? wantsColor(choices.color, settings, context);
  const shortens = choices.shortensId ?? settings.boolean('log.abbrevCommit') ?? false;

  return {
    commits: context.commits(),
    command,
    format,
    date: settleDate(choices, given, configured, settings, context),
    isDateGiven: choices.date !== null,
    now: currentTime(context.env),
    isColored,
    shortIdLength: once(() =>
      choices.abbrev === 0 ? hash.bytes * 2 : (choices.abbrev ?? defaultAbbreviation(objects, config)),
    ),
    shortensCommitId: shortens && (choices.insistsOnShortId || !(isLog && isPlainRaw)),
    encoding:
      choices.encoding ??
      config.string('i18n.logOutputEncoding') ??
      config.string('i18n.commitEncoding') ??
      'UTF-8',
    encodesMailHeaders: isLog && choices.encodesMailHeaders,
    tabWidth: isLog ? (choices.tabWidth ?? usualTabWidth([configured, ...named])) : 0,
    terminalWidth: context.columns ?? 80,
    mailmap: once(() => readMailmap(repo)),
    mapsPeople: isLog && (choices.mailmap ?? config.boolean('log.mailmap') ?? true),
    decorations: once(
      () =>
        new Decorations(repo, isLog ? logDecorationFilter(repo, choices) : NO_FILTER, decorate === 'full'),
    ),
    decorates: decorate === 'auto' ? context.isTerminal : decorate !== 'no',
    notes: isLog ? displayedNotes(repo, choices) : null,
    highlights: isLog && isColored ? highlightsOf(query, config) : {},
    showsParents: choices.parents,
    showsChildren: choices.children,
    showsSource: isLog && (choices.source || templateUses(choices, config, /^S/)),
    showsGraph: choices.graph,
    graphLaneLimit: choices.graphLaneLimit,
    followsFirstParent: query.firstParent,
    showsSize: choices.logSize,
    showsSignatures: isLog && (choices.showSignature ?? userShowsSignatures(repo)),
    linePrefix: effects.linePrefix ?? '',
    lineEnd: choices.nul ? '\0' : '\n',
  };
}

/** A repository must not be able to start a program, so its own setting may only turn this off. */
function userShowsSignatures(repo: Repository): boolean {
  return Boolean(
    repo.config.boolean('log.showSignature') && loadUserConfig(repo).boolean('log.showSignature'),
  );
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

function refuseClashes(
  { graph, graphLaneLimit, parents, children, linearBreak }: OutputChoices,
  query: Query,
): void {
  if (graphLaneLimit > 0 && !graph)
    throw new BelayError(
      'refused',
      '--graph-lane-limit narrows a graph. Add --graph to draw one.',
      '--graph-lane-limit',
    );
  const clashes: readonly (readonly [boolean, string, string])[] = [
    [graph && query.reverse, '--reverse', '--graph'],
    [graph && query.walk === 'reflog', '--walk-reflogs', '--graph'],
    [graph && query.walk.startsWith('tips'), '--no-walk', '--graph'],
    [graph && linearBreak !== null, '--show-linear-break', '--graph'],
    [children && (parents || graph), parents ? '--parents' : '--graph', '--children'],
  ];
  const clash = clashes.find(([holds]) => holds);
  if (clash) throw conflictingOptions(clash[1], clash[2], 'refused');
}

/** `reference` on the command line beats `log.date`; from `format.pretty` it does not. */
function settleDate(
  { date }: OutputChoices,
  given: readonly PrettyFormat[],
  configured: PrettyFormat,
  settings: Config,
  { isTerminal }: CommandContext,
): DateMode {
  const mode = parseDateMode(
    date ?? settings.string('log.date') ?? (configured.prefersShortDates ? 'short' : 'default'),
    isTerminal,
  );
  return date === null && given.some((one) => one.prefersShortDates)
    ? { style: 'short', isLocal: mode.isLocal }
    : mode;
}

function usualTabWidth(formats: readonly PrettyFormat[]): number {
  const last = formats.findLast(({ name, prefersShortDates }) => name !== 'template' || prefersShortDates);
  return ['medium', 'full', 'fuller'].includes(last?.name ?? 'medium') ? 8 : 0;
}

function configuredDecorate(config: Config): NonNullable<OutputChoices['decorate']> {
  const setting = config.raw('log.decorate');
  return setting === undefined ? 'auto' : (parseDecorate(setting) ?? 'no');
}

function highlightsOf(query: Query, config: Config): PrettyOptions['highlights'] {
  const options = patternOptions(config, query);
  const any = (sources: readonly string[]): Pattern | undefined =>
    sources.length === 0 ? undefined : anyPattern(sources.map((source) => compilePattern(source, options)));
  return { author: any(query.authors), committer: any(query.committers), message: any(query.messages) };
}

import { MIN_ABBREV } from '../../../../src-shared/abbreviation';
import { conflictingOptions } from '../../../../src-shared/errors';
import type { Option, OptionValue } from '../../../../src-shared/query/option';
import { HIDDEN_SECTIONS, type HiddenSection, type RefSet } from '../../../../src-shared/query/query';
import { currentTime, parseDate } from '../../../base/dates/parse';
import { readBisectRefs } from '../../../revision/bisect/refs';
import { objectsWithPrefix } from '../../../revision/names/short-id';
import { chooseRefs } from '../../../revision/tips/ref-sets';
import { defaultAbbreviation } from '../../../store/objects/abbreviate';
import type { Repository } from '../../../store/repository';
import type { CommandContext } from '../command';
import { type Place, PLACE_OPTIONS } from './parse-places';
import type { ParsePrinter } from './parse-printer';

/** What the options of `rev-parse` read and change. */
export interface RevParseState {
  readonly context: CommandContext;
  readonly repo: Repository;
  readonly printer: ParsePrinter;
  isVerifying: boolean;
  isQuiet: boolean;
  excludes: string[];
  hiddenFrom: HiddenSection | undefined;
  pathFormat: Place['format'];
  setDefault(name: string): void;
}

type ParseOption = Option<RevParseState>;

function option(
  names: string,
  meaning: string,
  apply: ParseOption['apply'],
  value?: OptionValue,
): ParseOption {
  return { names: names.split(' '), meaning, apply, value };
}

function dropping(name: string, meaning: string, kind: keyof RevParseState['printer']['wants']): ParseOption {
  return option(name, meaning, ({ printer }) => (printer.wants[kind] = false));
}

function refs(set: RefSet, meaning: string, value?: OptionValue): ParseOption {
  const apply: ParseOption['apply'] = (state, pattern) => {
    const { excludes, hiddenFrom, repo, printer } = state;
    if (hiddenFrom && set !== 'all' && set !== 'glob')
      throw conflictingOptions('--exclude-hidden', `--${set}`);
    for (const { oid, name } of chooseRefs(repo, { set, pattern, excludes, hiddenFrom }))
      printer.revision(oid, name);
    [state.excludes, state.hiddenFrom] = [[], undefined];
  };
  return option(`--${set}`, meaning, apply, value);
}

function date(names: string, printed: string): ParseOption {
  const apply: ParseOption['apply'] = ({ context, printer }, text) => {
    const now = currentTime(context.env);
    printer.flag(`${printed}=${parseDate(text!, now) ?? now}`, true);
  };
  return option(names, `The date, as ${printed}=<seconds>`, apply, { kind: 'date', form: 'attached' });
}

function verify(state: RevParseState): void {
  state.isVerifying = true;
  state.printer.wants.flags = state.printer.wants.plain = false;
}

const GLOB: OptionValue = { kind: 'glob', form: 'optional' };

export const PARSE_OPTION_GROUPS: Readonly<Record<string, readonly ParseOption[]>> = {
  Names: [
    option('--verify', 'Take exactly one name, and print its id', verify),
    option('--quiet -q', 'With --verify, exit with 1 and say nothing', (state) => (state.isQuiet = true)),
    option(
      '--short',
      '--verify, with a short id',
      (state, length) => {
        const { objects, config } = state.repo;
        verify(state);
        state.printer.idLength =
          length === null
            ? defaultAbbreviation(objects, config)
            : Math.max(MIN_ABBREV, Number.parseInt(length) || 0);
      },
      { kind: 'n', form: 'optional' },
    ),
    option('--symbolic', 'Print names as they were typed', ({ printer }) => (printer.naming = 'typed')),
    option('--symbolic-full-name', 'Print only refs, in full', ({ printer }) => (printer.naming = 'full')),
    option(
      '--abbrev-ref',
      'Print only refs, as short as they can be',
      ({ printer, repo }, mode) => {
        const isStrict =
          mode === null ? repo.config.boolean('core.warnAmbiguousRefs') !== false : mode === 'strict';
        printer.shortRefs = isStrict ? 'strict' : 'loose';
      },
      { kind: 'mode', form: 'optional', choices: ['strict', 'loose'] },
    ),
    option('--not', 'Turn each ^ around', ({ printer }) => (printer.isNegating = !printer.isNegating)),
    option('--default', 'Use this name if no other is given', (state, name) => state.setDefault(name!), {
      kind: 'revision',
    }),
    option('--sq', 'One line, quoted for a shell', ({ printer }) => (printer.isQuoting = true)),
    dropping('--revs-only', 'Print only what is meant for rev-list', 'others'),
    dropping('--no-revs', 'Print nothing that is meant for rev-list', 'revisions'),
    dropping('--flags', 'Print no paths', 'plain'),
    dropping('--no-flags', 'Print no options', 'flags'),
    date('--since --after', '--max-age'),
    date('--until --before', '--min-age'),
  ],
  'Sets of objects': [
    refs('all', 'Every ref'),
    refs('branches', 'Every branch, or those that match', GLOB),
    refs('tags', 'Every tag, or those that match', GLOB),
    refs('remotes', 'Every remote branch, or those that match', GLOB),
    refs('glob', 'Every ref that matches', { kind: 'glob', form: 'attached' }),
    option(
      '--exclude',
      'Leave matching refs out of the next set',
      ({ excludes }, glob) => excludes.push(glob!),
      {
        kind: 'glob',
        form: 'attached',
      },
    ),
    option(
      '--exclude-hidden',
      'Leave hidden refs out of the next --all or --glob',
      (state, section) => (state.hiddenFrom = section as HiddenSection),
      { kind: 'section', form: 'attached', choices: HIDDEN_SECTIONS },
    ),
    option('--bisect', 'The bad commit of a bisection, and each good one after a ^', ({ repo, printer }) => {
      const { bad, good } = readBisectRefs(repo);
      for (const ref of [...bad, ...good]) printer.revision(ref.oid, ref.name, good.includes(ref));
    }),
    option(
      '--disambiguate',
      'Every object whose id begins so',
      ({ repo, printer }, prefix) =>
        objectsWithPrefix(repo, prefix!).forEach((oid) => printer.revision(oid, null)),
      { kind: 'prefix', form: 'attached' },
    ),
  ],
  'The repository': [
    option(
      '--path-format',
      'How the folders that follow are printed',
      (state, format) => (state.pathFormat = format === 'absolute' ? 'absolute' : 'relative'),
      { kind: 'format', form: 'attached', choices: ['absolute', 'relative'] },
    ),
    ...PLACE_OPTIONS.map((place): ParseOption => ({
      ...place,
      apply({ repo, context, pathFormat }) {
        const answer = place.answer({ repo, cwd: context.cwd, format: pathFormat });
        if (answer !== null) context.stdout.write(`${answer}\n`);
      },
    })),
  ],
};

/** Git's own options that Belay lacks. Any other that it does not know is echoed, as it is by Git. */
export const UNSUPPORTED_OPTIONS =
  /^--(parseopt|prefix|git-path|resolve-git-dir|local-env-vars|shared-index-path|show-superproject-working-tree|output-object-format)(?==|$)/;

/** The options that Git counts as `rev-list`'s, for `--revs-only` and `--no-revs`. */
export const REV_LIST_FLAG =
  /^-\d|^-n|^--(max-age|max-count|min-age|min-parents|max-parents)=|^--(dense|header|no-merges|no-min-parents|no-max-parents|objects|objects-edge|parents|pretty|sparse|topo-order|date-order|unpacked)$/;

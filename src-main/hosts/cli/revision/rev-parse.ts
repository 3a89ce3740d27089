import { BelayError } from '../../../../src-shared/errors';
import { bindOptions, describeOptions, OptionReader } from '../../../../src-shared/query/option';
import type { HiddenSection } from '../../../../src-shared/query/query';
import { type RangeEnd, rangeFailure, readRange } from '../../../revision/names/ranges';
import { NameReader } from '../../../revision/names/reader';
import { couldBePath, neitherFailure, requirePath } from '../../../revision/names/words';
import type { Repository } from '../../../store/repository';
import type { Command, CommandContext } from '../command';
import { helpSection } from '../help';
import { PARSE_OPTION_GROUPS, REV_LIST_FLAG, type RevParseState, UNSUPPORTED_OPTIONS } from './parse-options';
import type { Place } from './parse-places';
import { ParsePrinter, shellQuote } from './parse-printer';

export const REV_PARSE: Command = {
  name: 'rev-parse',
  summary: 'Turn names into ids, and say where the repository is',
  paged: false,
  usageStatus: 128,
  help: () =>
    'usage: belay rev-parse [<options>] <argument>...\n       belay rev-parse --sq-quote <argument>...\n' +
    Object.entries(PARSE_OPTION_GROUPS)
      .map(([title, options]) => helpSection(title, describeOptions(options)))
      .join(''),
  run(args, context) {
    if (args[0] === '--sq-quote') {
      context.stdout.write(`${['', ...args.slice(1).map(shellQuote)].join(' ')}\n`);
      return 0;
    }
    const revParse = new RevParse(context, args);
    try {
      revParse.run();
      return 0;
    } catch (error) {
      if (revParse.isQuiet && error instanceof QuietFailure) return 1;
      throw error;
    }
  },
};

/** A failure that `--quiet` turns into an exit status of 1. */
class QuietFailure extends BelayError {}

/** One run of `rev-parse`. Each argument acts as it is read, so an option changes only what follows it. */
class RevParse implements RevParseState {
  readonly repo: Repository;
  readonly printer: ParsePrinter;
  isVerifying = false;
  isQuiet = false;
  excludes: string[] = [];
  hiddenFrom: HiddenSection | undefined;
  pathFormat: Place['format'] = null;
  private readonly names: NameReader;
  private readonly verified: RangeEnd[] = [];
  private reading: 'anything' | 'words' | 'existing paths' | 'paths' = 'anything';

  constructor(
    readonly context: CommandContext,
    private readonly args: readonly string[],
  ) {
    this.repo = context.repository();
    this.printer = new ParsePrinter(context);
    const warn = (text: string): void => void (this.isQuiet || context.stderr.write(`warning: ${text}\n`));
    this.names = new NameReader(context.commits(), { warn });
  }

  setDefault(name: string): void {
    this.printer.fallback = () => {
      const found = this.names.find(name);
      if (found) this.printer.revision(found.oid, name);
      return found !== null;
    };
  }

  run(): void {
    const { args, printer, verified } = this;
    const options = new OptionReader(bindOptions(Object.values(PARSE_OPTION_GROUPS).flat(), this));
    for (let index = 0; index < args.length;) index += this.readArgument(options, index);
    const [only] = verified;
    if (!this.isVerifying) printer.useFallback();
    else if (only && verified.length === 1) printer.revision(only.oid, only.name, only.excluded);
    else if (only || !printer.useFallback()) throw notSingle();
  }

  /** Gives the number of arguments that it took. */
  private readArgument(options: OptionReader, index: number): number {
    const { printer, reading } = this;
    const argument = this.args[index]!;
    if (reading.endsWith('paths')) {
      if (printer.path(argument) && reading === 'existing paths')
        requirePath(this.repo, this.context.cwd, argument);
    } else if (argument === '--' || (argument === '--end-of-options' && reading === 'anything')) {
      this.reading = argument === '--' ? 'paths' : 'words';
      if (printer.wants.flags || printer.wants.revisions) printer.path(argument);
    } else if (reading === 'anything' && argument.startsWith('-')) {
      return options.read(this.args, index)?.count ?? this.passOn(index);
    } else this.readWord(argument);
    return 1;
  }

  private passOn(index: number): number {
    const [flag, value] = [this.args[index]!, this.args[index + 1]];
    const unsupported = UNSUPPORTED_OPTIONS.exec(flag)?.[0];
    if (unsupported) throw new BelayError('unsupported', `option '${unsupported}' is not supported`);
    if (flag === '-n' && value === undefined) throw new BelayError('usage', '-n needs a count after it.');
    const words = flag === '-n' ? [flag, value!] : [flag];
    for (const word of words) this.printer.flag(word, REV_LIST_FLAG.test(flag));
    return words.length;
  }

  private readWord(word: string): void {
    const { names, printer } = this;
    const ends = word === '..' ? null : readRange(names, word, { quiet: this.isQuiet });
    const isSingle = ends?.length === 1 && ends[0]!.name === word.replace(/^\^/, '');
    if (ends && isSingle && this.isVerifying) this.verified.push(ends[0]!);
    else if (ends)
      for (const end of inPrintedOrder(word, ends, printer.naming !== 'ids'))
        printer.revision(end.oid, end.label, end.excluded);
    else if (this.isVerifying) throw notSingle(this.isQuiet ? undefined : rangeFailure(names, word).message);
    else if (this.args.includes('--')) throw rangeFailure(names, word);
    else {
      this.reading = 'existing paths';
      if (!printer.path(word)) return;
      if (word.startsWith('-')) requirePath(this.repo, this.context.cwd, word);
      if (!couldBePath(this.repo, this.context.cwd, word)) throw neitherFailure(names, word);
    }
  }
}

function notSingle(cause?: string): BelayError {
  return new QuietFailure('bad-revision', `Expected exactly one revision${cause ? `: ${cause}` : ''}`);
}

/** A walk takes a range's excluded ends first; here they come last, and each parent has a name of its own. */
function inPrintedOrder(
  word: string,
  ends: readonly RangeEnd[],
  namesParents: boolean,
): (RangeEnd & { label: string | null })[] {
  const [, suffix, number] = /.\^(@|!|-(\d*))$/.exec(word) ?? [];

  const named = suffix === '@' ? 0 : suffix ? 1 : Math.min(2, ends.length);
  const others = ends.slice(0, ends.length - named).map((end, index) => ({
    ...end,
    label: suffix && namesParents ? `${end.name}^${number || index + 1}` : null,
  }));
  const last = ends.slice(ends.length - named).map((end) => ({ ...end, label: end.name }));
  return [...last.reverse(), ...others];
}

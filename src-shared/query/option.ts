import { aboutWord, BelayError, type FailureKind } from '../errors';
import { didYouMean } from '../suggest';

export interface OptionValue {
  /** Named in help, and it picks the completions: `person`, `date`, `revision`, `path`, `pattern`, `n`… */
  readonly kind: string;
  /**
   * By default the value is attached (`--skip=3`, `-n3`) or is the next argument. An `attached` or
   * `optional` one is never the next argument.
   */
  readonly form?: 'attached' | 'optional';
  /** If given, any other value is refused. */
  readonly choices?: readonly string[];
}

/** What help and completion know of an option. */
export interface OptionInfo {
  /** With their dashes. The first is the one that is printed. */
  readonly names: readonly string[];
  readonly value?: OptionValue;
  /** One line, without a full stop. */
  readonly meaning: string;
}

/** An option that edits a `State`. `value` is null only where there is none to give. */
export interface Option<State> extends OptionInfo {
  apply(state: State, value: string | null): void;
}

/** An option with its state bound, so that tables over different states can be mixed. */
export interface BoundOption extends OptionInfo {
  apply(value: string | null): void;
}

export function bindOptions<State>(table: readonly Option<State>[], state: State): BoundOption[] {
  return table.map((option) => ({ ...option, apply: (value) => option.apply(state, value) }));
}

/** An error that one argument caused. */
export class ArgumentError extends BelayError {
  constructor(
    kind: FailureKind,
    message: string,
    readonly index: number,
    word: string | undefined,
  ) {
    super(kind, message, word);
  }
}

export class UnknownOptionError extends ArgumentError {
  constructor(argument: string, index: number, known: Iterable<string>) {
    const name = argument.split('=', 1)[0]!;
    super('usage', `unknown or unsupported option '${name}'${didYouMean(name, known)}`, index, name);
  }
}

/** Runs `work`, and lays its failure at one argument. */
export function atArgument<T>(index: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof BelayError) || error instanceof ArgumentError) throw error;
    throw new ArgumentError(error.kind, error.message, index, error.word);
  }
}

export interface OptionUse {
  readonly option: BoundOption;
  readonly value: string | null;
  /** How many arguments it took. */
  readonly count: number;
}

/** Reads options as Git's history commands do: no abbreviations, and no bundles of short ones. */
export class OptionReader {
  private readonly byName = new Map<string, BoundOption>();

  /** Where two options share a name, the earlier one has it. */
  constructor(options: readonly BoundOption[]) {
    for (const option of options) {
      for (const name of option.names) if (!this.byName.has(name)) this.byName.set(name, option);
    }
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }

  /** Applies the option at `index`. Null if there is no such option. */
  read(args: readonly string[], index: number): OptionUse | null {
    return atArgument(index, () => {
      const [name] = this.split(args[index]!);
      return aboutWord(name, () => {
        const use = this.match(args[index]!, args[index + 1]);
        use?.option.apply(use.value);
        return use;
      });
    });
  }

  private match(argument: string, next: string | undefined): OptionUse | null {
    const [name, attached] = this.split(argument);
    const option = this.byName.get(name);
    if (!option) return null;
    const { value: spec } = option;
    if (!spec) {
      if (attached === null) return { option, value: null, count: 1 };
      if (!name.startsWith('--')) return null;
      throw new BelayError('usage', `option '${name}' takes no value`);
    }
    const takesNext = attached === null && spec.form === undefined;
    const value = takesNext ? (next ?? null) : attached;
    if (value === null && spec.form !== 'optional') {
      throw new BelayError('usage', `option '${name}' needs a value, as in ${spell(name, spec)}`);
    }
    if (value !== null && spec.choices && !spec.choices.includes(value)) {
      throw new BelayError('usage', `option '${name}' takes ${spec.choices.join(' or ')}, not '${value}'`);
    }
    return { option, value, count: takesNext ? 2 : 1 };
  }

  private split(argument: string): [name: string, attached: string | null] {
    if (this.byName.has(argument)) return [argument, null];
    if (/^-\d/.test(argument)) return ['-n', argument.slice(1)];
    if (!argument.startsWith('--')) return [argument.slice(0, 2), argument.slice(2)];
    const equals = argument.indexOf('=');
    return equals < 0 ? [argument, null] : [argument.slice(0, equals), argument.slice(equals + 1)];
  }
}

function spell(name: string, value: OptionValue | undefined): string {
  if (!value) return name;
  const joint = name.startsWith('--') ? '=' : value.form ? '' : ' ';
  const tail = `${joint}<${value.choices?.join('|') ?? value.kind}>`;
  return value.form === 'optional' ? `${name}[${tail}]` : name + tail;
}

/** The rows of `--help` for some options. */
export function describeOptions(options: readonly OptionInfo[]): [usage: string, meaning: string][] {
  return options.map(({ names, value, meaning }) => [
    names.map((name) => spell(name, value)).join(', '),
    meaning,
  ]);
}

export function readInteger(text: string): number {
  if (!/^\s*[-+]?\d{1,15}$/.test(text))
    throw new BelayError('usage', `Expected a whole number, not '${text}'.`);
  return Number(text);
}

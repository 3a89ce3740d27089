import {
  describeOptions,
  type Option,
  type OptionInfo,
  type OptionValue,
  UnknownOptionError,
} from '../../../../src-shared/query/option';
import { parseQuery, type ParseSettings } from '../../../../src-shared/query/parse';
import type { Query } from '../../../../src-shared/query/query';
import { helpSection } from '../help';

/** Makers of options over one kind of state. `names` are apart by spaces. */
export interface OptionMakers<State> {
  flag(names: string, meaning: string, change: Partial<State> | ((state: State) => unknown)): Option<State>;
  /** An optional value that is left out arrives as the empty string. */
  valued(
    names: string,
    value: string | OptionValue,
    meaning: string,
    apply: (state: State, value: string) => unknown,
  ): Option<State>;
}

export function optionMakers<State extends object>(): OptionMakers<State> {
  return {
    flag: (names, meaning, change) => ({
      names: names.split(' '),
      meaning,
      apply: (state) => void (typeof change === 'function' ? change(state) : Object.assign(state, change)),
    }),
    valued: (names, value, meaning, apply) => ({
      names: names.split(' '),
      value: typeof value === 'string' ? { kind: value } : value,
      meaning,
      apply: (state, text) => void apply(state, text ?? ''),
    }),
  };
}

export function optional(kind: string, choices?: readonly string[]): OptionValue {
  return { kind, form: 'optional', choices };
}

export function helpFor(usage: string, groups: Readonly<Record<string, readonly OptionInfo[]>>): string {
  return (
    usage +
    Object.entries(groups)
      .map(([title, options]) => helpSection(title, describeOptions(options)))
      .join('')
  );
}

/** For a command that walks no history. Of the query's own options, it refuses all but those in `heeded`. */
export function parseArguments(
  args: readonly string[],
  settings: ParseSettings,
  heeded: readonly string[],
): Query {
  const { query, parts } = parseQuery(args, settings);
  const known = [...(settings.options ?? []).flatMap(({ names }) => names), ...heeded];
  for (const part of parts) {
    if (part.kind === 'option' && !known.includes(part.option.names[0]!))
      throw new UnknownOptionError(args[part.index]!, part.index, known);
  }
  return query;
}

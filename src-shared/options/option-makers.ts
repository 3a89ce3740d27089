import type { Option, OptionValue } from '../query/option';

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

import { parseBoolean, parseInteger } from '../../../src-shared/config-values';
import { BelayError } from '../../../src-shared/errors';
import { type ConfigEntry, normalizeKey } from './parse';

/** Git's settings from every source, in reading order: the last value of a key wins. */
export class Config {
  private readonly values = new Map<string, (string | null)[]>();

  constructor(readonly entries: readonly ConfigEntry[]) {
    for (const { key, value } of entries) {
      const earlier = this.values.get(key);
      if (earlier) earlier.push(value);
      else this.values.set(key, [value]);
    }
  }

  /** Undefined when unset, null when set without `=`. */
  raw(key: string): string | null | undefined {
    return this.values.get(normalizeKey(key))?.at(-1);
  }

  string(key: string): string | undefined {
    return this.strings(key).at(-1);
  }

  strings(key: string): string[] {
    return (this.values.get(normalizeKey(key)) ?? []).map((value) => {
      if (value === null)
        throw new BelayError('bad-config', `The setting ${key} needs a value after an = sign.`);
      return value;
    });
  }

  boolean(key: string): boolean | undefined {
    return this.typed(key, 'true or false', parseBoolean);
  }

  integer(key: string): number | undefined {
    return this.typed(key, 'a whole number', (value) => parseInteger(value ?? ''));
  }

  /** The names for which `<section>.<name>.<variable>` is set. Give both in lower case. */
  subsections(section: string, variable: string): string[] {
    return [...this.values.keys()]
      .filter((key) => key.startsWith(`${section}.`) && key.endsWith(`.${variable}`))
      .map((key) => key.slice(section.length + 1, -variable.length - 1))
      .filter(Boolean);
  }

  private typed<T>(key: string, expected: string, parse: (value: string | null) => T | null): T | undefined {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    const parsed = parse(value);
    if (parsed === null) throw invalidSetting(key, value ?? '', expected);
    return parsed;
  }
}

/** `expected` says what the setting takes: `true or false`. */
export function invalidSetting(key: string, value: string, expected: string): BelayError {
  return new BelayError('bad-config', `The setting ${key} is '${value}', but must be ${expected}.`);
}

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
      if (value === null) throw new BelayError('bad-config', `missing value for '${key}'`);
      return value;
    });
  }

  boolean(key: string): boolean | undefined {
    return this.typed(key, 'boolean', parseBoolean);
  }

  integer(key: string): number | undefined {
    return this.typed(key, 'numeric', (value) => parseInteger(value ?? ''));
  }

  private typed<T>(key: string, type: string, parse: (value: string | null) => T | null): T | undefined {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    const parsed = parse(value);
    if (parsed === null)
      throw new BelayError('bad-config', `bad ${type} config value '${value}' for '${key}'`);
    return parsed;
  }
}

import path from 'node:path';
import type { Target } from '../../../../src-shared/contract/app';
import { BelayError } from '../../../../src-shared/errors';
import type { CommandContext } from '../command';

export interface WindowArguments {
  readonly target: Target | null;
  /** Those of `own` that were given, with the value after `=`, if any. */
  readonly options: ReadonlyMap<string, string>;
}

/**
 * Reads `[path] [filter words…]`, among which a command's `own` options may stand.
 * One that takes a value is named with its `=`.
 */
export function readWindowArguments(
  args: readonly string[],
  own: readonly string[],
  { cwd }: CommandContext,
): WindowArguments {
  const options = new Map<string, string>();
  const words: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at]!;
    const name = arg.split('=', 1)[0]!;
    if (own.includes(arg)) options.set(arg, '');
    else if (name === '--filter' || own.includes(`${name}=`)) {
      const value = arg === name ? args[++at] : arg.slice(name.length + 1);
      if (value === undefined) throw new BelayError('usage', `${name} needs a value`);
      options.set(name, value);
    } else words.push(arg);
  }
  const folder = words[0]?.startsWith('-') ? undefined : words.shift();
  const filter = [options.get('--filter'), ...words.map(quoteValue)].filter((part) => part !== undefined);
  if (folder === undefined && filter.length === 0) return { target: null, options };
  return {
    target: { path: path.resolve(cwd, folder ?? '.'), filter: filter.length > 0 ? filter.join(' ') : null },
    options,
  };
}

/** The shell has split the words already, and the filter line must not split them again. */
function quoteValue(word: string): string {
  const [, option = '', value = ''] = /^(--[\w-]+=)?(.*)$/s.exec(word)!;
  return /[\s'"\\]/.test(value) ? `${option}'${value.replaceAll("'", `'\\''`)}'` : word;
}

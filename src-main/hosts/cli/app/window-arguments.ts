import path from 'node:path';
import type { Target } from '../../../../src-shared/contract/app';
import { BelayError } from '../../../../src-shared/errors';
import { quoteArgument } from '../../../../src-shared/filter/words';
import type { Environment } from '../../../base/environment';
import { precompose } from '../../../store/config/precompose';
import { openRepository } from '../../../store/repository';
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
  { cwd, env }: Pick<CommandContext, 'cwd' | 'env'>,
): WindowArguments {
  const options = new Map<string, string>();
  const words: string[] = [];
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  for (let at = 0; at < end; at++) {
    const arg = args[at]!;
    const name = arg.split('=', 1)[0]!;
    if (own.includes(arg)) options.set(arg, '');
    else if (name === '--filter' || own.includes(`${name}=`)) {
      const value = arg === name ? args.slice(0, end)[++at] : arg.slice(name.length + 1);
      if (value === undefined) throw new BelayError('usage', `${name} needs a value`);
      options.set(name, value);
    } else words.push(arg);
  }
  const folder = words[0]?.startsWith('-') ? undefined : words.shift();
  const from = path.resolve(cwd, folder ?? '.');
  const paths = args.slice(end + 1);
  if (paths.length > 0) words.push('--', ...fromTheTop(paths, from, env));
  const filter = [options.get('--filter'), ...words.map(lineWord)].filter((part) => part !== undefined);
  if (folder === undefined && filter.length === 0 && !env.GIT_DIR) return { target: null, options };
  return {
    target: {
      // The window does not keep GIT_DIR, so it is given that folder itself.
      path: env.GIT_DIR && from === cwd ? path.resolve(cwd, env.GIT_DIR) : from,
      filter: filter.length > 0 ? filter.join(' ') : null,
    },
    options,
  };
}

/** Typed paths start at `from`, but those of the filter line start at the top of the work tree. */
function fromTheTop(paths: readonly string[], from: string, env: Environment): readonly string[] {
  let prefix = '';
  let spelled = paths;
  try {
    const repo = openRepository(from, { env });
    repo.objects.release();
    ({ prefix } = repo);
    spelled = paths.map((typed) => precompose(typed, repo.config));
  } catch {
    // The window says why it cannot be opened.
  }
  return spelled.map((typed) => {
    const [, magic = '', rest = ''] = /^(:\([^)]*\)|:[/!^]*:?)?(.*)$/s.exec(typed)!;
    const isRelative = !/\/|\btop\b/.test(magic) && !path.isAbsolute(rest);
    return prefix && isRelative ? magic + path.posix.join(prefix, rest) : typed;
  });
}

/** The filter line must not split a word again. It takes a quoted word for text, so `main^` stays bare. */
function lineWord(word: string): string {
  return /^[^\s'"-]\S*$/.test(word) ? word : quoteArgument(word);
}

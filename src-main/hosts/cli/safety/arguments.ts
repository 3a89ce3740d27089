import { BelayError } from '../../../../src-shared/errors';
import { didYouMean } from '../../../../src-shared/suggest';

/** Separates a command's flags from its other words. After `--`, everything is a word. */
export function readArguments<Flag extends string>(
  args: readonly string[],
  known: readonly Flag[],
): { readonly flags: ReadonlySet<Flag>; readonly words: readonly string[] } {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const flags = new Set<Flag>();
  const words: string[] = [];
  for (const arg of args.slice(0, end)) {
    const flag = known.find((name) => name === arg);
    if (flag) flags.add(flag);
    else if (arg.startsWith('-'))
      throw new BelayError('usage', `unknown option '${arg}'${didYouMean(arg, known)}`);
    else words.push(arg);
  }
  return { flags, words: [...words, ...args.slice(end + 1)] };
}

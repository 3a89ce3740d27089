import { BelayError } from '../errors';
import { readInteger } from '../query/option';
import {
  type Algorithm,
  ALGORITHMS,
  DEFAULT_REWRITES,
  FULL_SCORE,
  type LineKind,
  type RewriteOptions,
  type StatLayout,
} from './diff-terms';

export function usageError(message: string, word?: string): BelayError {
  return new BelayError('usage', message, word);
}

export function readCount(text: string): number {
  if (readInteger(text) < 0) throw usageError(`Expected a count of 0 or more, not '${text}'.`);
  return readInteger(text);
}

/** `50%`, or the digits after a decimal point: `5` is a half. Zero stands for the default. */
export function readScore(text: string): number {
  const match = /^(\d*)(?:\.(\d*))?(%?)$/.exec(text);
  if (!match) throw usageError(`'${text}' is no similarity: write 50% or 5 for a half`);
  const [, whole = '', fraction, percent] = match;
  const places = (fraction ?? (percent ? '' : whole)).length + (percent ? 2 : 0);
  return Math.min(FULL_SCORE, Math.floor((FULL_SCORE * Number(whole + (fraction ?? ''))) / 10 ** places));
}

export function readRewrites(text: string): RewriteOptions {
  const [split = '', ...show] = text.split('/');
  return {
    split: readScore(split) || DEFAULT_REWRITES.split,
    show: readScore(show.join('/')) || DEFAULT_REWRITES.show,
  };
}

export function readStatLayout(text: string): Partial<StatLayout> {
  if (!/^\d*(,\d*){0,2}$/.test(text))
    throw usageError(`--stat takes up to three numbers, such as 80,40,10, not '${text}'`);
  const names = ['width', 'nameWidth', 'count'];
  return Object.fromEntries(text.split(',').map((digits, index) => [names[index]!, Number(digits)]));
}

export function readAlgorithm(text: string): Algorithm {
  const name = text.toLowerCase().replace(/^default$/, 'myers');
  const algorithm = ALGORITHMS.find((known) => known === name);
  if (!algorithm)
    throw usageError(`the diff algorithm must be one of ${ALGORITHMS.join(', ')}, not '${text}'`);
  return algorithm;
}

/** The value of `--ws-error-highlight`. */
export function readHighlighted(text: string): Set<LineKind> {
  return text.split(',').reduce((kinds, word) => {
    if (word === 'old' || word === 'new' || word === 'context') return kinds.add(word);
    if (word === 'all') return new Set<LineKind>(['old', 'new', 'context']);
    if (word === 'none' || word === 'default') return new Set<LineKind>(word === 'none' ? [] : ['new']);
    throw usageError(`--ws-error-highlight takes old, new, context, all, none or default, not '${word}'`);
  }, new Set<LineKind>());
}

/** `--diff-filter`: status letters, `B` for a rewrite, and `*` for all or none. */
export type StatusFilter = ReadonlySet<string>;

const STATUSES = 'ACDMRTUXB';

/** Reads the letters of every `--diff-filter`. Null if there are none. */
export function parseStatusFilter(letters: string): StatusFilter | null {
  const unknown = [...letters].find((letter) => !`${STATUSES}*`.includes(letter.toUpperCase()));
  if (unknown)
    throw new BelayError('usage', `--diff-filter takes letters from ${STATUSES}, not '${unknown}'`);
  if (letters === '') return null;
  const wanted = [...(letters.replace(/[a-z]/g, '') || STATUSES)];
  return new Set(wanted.filter((letter) => letter === '*' || !letters.includes(letter.toLowerCase())));
}

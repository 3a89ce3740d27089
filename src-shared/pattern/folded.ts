import { BoundedCache } from '../bounded-cache';
import type { MatchRange, Pattern } from './pattern';

/** What Unicode does not take apart into a letter and an accent, and the quotes that keyboards curl. */
const PLAIN_FORMS: Readonly<Record<string, string>> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ŧ: 't',
  ſ: 's',
  ς: 'σ',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  '’': "'",
  '‘': "'",
  '“': '"',
  '”': '"',
};
/** A Korean syllable in parts, a character with its marks, or any other beyond ASCII. */
const CLUSTER = /[\u1100-\u11ff]+|\P{M}\p{M}+|\P{ASCII}/gu;
/** Only the accents of European scripts are dropped. In other scripts, a mark makes another letter. */
const ACCENTS = /[\u0300-\u036f]/g;

const MAX_CACHED_RUNS = 10_000;
const MAX_CACHED_LENGTH = 8;

function foldCluster(cluster: string): string {
  const bare = cluster.toLowerCase().normalize('NFD').replace(ACCENTS, '').normalize('NFC');
  return Array.from(bare, (char) => PLAIN_FORMS[char] ?? char).join('');
}

/** The same few letters come up again and again, as in a name that signs off thousands of commits. */
const foldedRuns = new BoundedCache<string, string>(MAX_CACHED_RUNS);

function foldRun(run: string): string {
  let folded = foldedRuns.get(run);
  if (folded === undefined) {
    folded = run.replace(CLUSTER, foldCluster);
    if (run.length <= MAX_CACHED_LENGTH) foldedRuns.set(run, folded);
  }
  return folded;
}

/** Text without its case, its accents and its choice of Unicode form: `René` and `RENE` are both `rene`. */
export function foldText(text: string): string {
  return text.replace(/[^\0-\x7f]+/g, foldRun).toLowerCase();
}

/** For each place in the folded text, where the character that it came from starts and ends. */
function originsOf(text: string): MatchRange[] {
  const origins: MatchRange[] = [];
  for (const { 0: piece, index } of text.matchAll(new RegExp(`${CLUSTER.source}|[^]`, 'gu')))
    for (let left = foldText(piece).length; left > 0; left--) origins.push([index, index + piece.length]);
  return origins;
}

/** Finds a literal text in any case, with any accents, and in any Unicode form. */
export function foldedPattern(typed: string): Pattern {
  const wanted = foldText(typed);
  return {
    test: (text) => foldText(text).includes(wanted),
    ranges(text) {
      const folded = foldText(text);
      const ranges: MatchRange[] = [];
      const plainEnd = text.search(/[^\0-\x7f]/);
      let origins: MatchRange[] | undefined;
      for (
        let at = wanted ? folded.indexOf(wanted) : -1;
        at >= 0;
        at = folded.indexOf(wanted, at + wanted.length)
      ) {
        const last = at + wanted.length - 1;
        // Up to there, folding has moved nothing.
        const isPlain = plainEnd < 0 || last + 1 < plainEnd;
        const [start, end] = isPlain
          ? [at, last + 1]
          : [(origins ??= originsOf(text))[at]![0], origins[last]![1]];
        if (start >= (ranges.at(-1)?.[1] ?? 0)) ranges.push([start, end]);
      }
      return ranges;
    },
    needs: wanted ? [[wanted]] : [],
    isLiteral: wanted !== '',
    ignoreCase: true,
    isFolded: true,
  };
}

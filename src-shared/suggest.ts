import { distance } from 'fastest-levenshtein';

/** The candidate that a mistyped word was most likely meant to be; null if none is near. */
export function nearest(word: string, candidates: Iterable<string>): string | null {
  let best: string | null = null;
  let bestDistance = Math.max(2, Math.floor(word.replace(/^-+/, '').length / 3)) + 1;
  for (const candidate of candidates) {
    const found = word.length > 3 && candidate.startsWith(word) ? 1 : distance(word, candidate);
    if (found < bestDistance && found < word.length) [best, bestDistance] = [candidate, found];
  }
  return best;
}

/** The end of an error message, to follow the word itself; empty if nothing is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const found = nearest(word, candidates);
  return found === null ? '' : `. Did you mean '${found}'?`;
}

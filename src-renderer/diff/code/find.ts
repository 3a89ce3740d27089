import { useEffect, useMemo, useState } from 'react';
import type { WordRanges, Side } from '../../../src-shared/contract/changes';
import type { TextDocument } from '../document';
import type { Span } from './line-layout';
import type { Place } from './rows';

export interface Match extends Place {
  readonly start: number;
}

export const MAX_MATCHES = 10_000;
const LINES_AT_ONCE = 20_000;

/** Literal, and case-insensitive unless the text has a capital. */
export function patternFor(text: string): RegExp | null {
  const source = text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return text ? new RegExp(source, text === text.toLowerCase() ? 'gi' : 'g') : null;
}

export function matchesIn(text: string, [from, to]: Span, pattern: RegExp): WordRanges {
  const found = [...text.slice(from, to).matchAll(pattern)];
  return found.flatMap(({ index, 0: { length } }) => [from + index, from + index + length]);
}

/** Every line in the order of a unified diff, folded ones too. It pauses now and then, so the page can draw. */
export function* findMatches(
  { lines, edits }: Pick<TextDocument, 'lines' | 'edits'>,
  pattern: RegExp,
): Generator<void, Match[]> {
  const matches: Match[] = [];
  let searched = 0;
  function* search(side: Side, from: number, to: number): Generator<void> {
    for (let line = from; line < to && matches.length < MAX_MATCHES; line++) {
      if (++searched % LINES_AT_ONCE === 0) yield;
      const text = lines[side][line]!;
      if (text.search(pattern) < 0) continue;
      for (const { index } of text.matchAll(pattern)) {
        if (matches.push({ side, line, start: index }) === MAX_MATCHES) return;
      }
    }
  }
  let reached = 0;
  for (const [oldStart, oldEnd, newStart] of edits) {
    yield* search('after', reached, newStart);
    yield* search('before', oldStart, oldEnd);
    reached = newStart;
  }
  yield* search('after', reached, lines.after.length);
  return matches;
}

export interface Found {
  readonly pattern: RegExp | null;
  /** Null while the search runs. */
  readonly matches: readonly Match[] | null;
}

export function useMatches(document: TextDocument, text: string): Found {
  const pattern = useMemo(() => patternFor(text), [text]);
  const [found, setFound] = useState<Found & { document?: TextDocument }>({ pattern: null, matches: null });
  useEffect(() => {
    if (!pattern) return;
    const search = findMatches(document, pattern);
    const step = (): void => {
      const { done, value } = search.next();
      if (done) setFound({ document, pattern, matches: value });
      else timer = setTimeout(step);
    };
    let timer = setTimeout(step);
    return () => clearTimeout(timer);
  }, [document, pattern]);
  return {
    pattern,
    matches: found.pattern === pattern && found.document === document ? found.matches : null,
  };
}

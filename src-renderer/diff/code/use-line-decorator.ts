import { useEffect, useMemo, useReducer } from 'react';
import type { Side } from '../../../src-shared/contract/changes';
import type { TextDocument } from '../document';
import { Highlighter } from '../syntax/highlighter';
import { languageOf } from '../syntax/languages';
import { type Match, matchesIn } from './find';
import { shownPart, type Span, wrap } from './line-layout';
import type { DecoratedLine } from './line-text';
import type { LineRow } from './rows';
import { WordMarks } from './word-marks';

const SIDES = ['before', 'after'] as const;

interface DecoratorOptions {
  /** The rows in and near the view. */
  readonly shown: readonly LineRow[];
  readonly isSplit: boolean;
  /** Infinity where lines do not wrap. */
  readonly columns: number;
  readonly tabWidth: number;
  readonly pattern: RegExp | null;
  readonly match: Match | null;
}

export interface LineDecorator {
  pieces(side: Side, line: number): Span[];
  decorate(side: Side, line: number): DecoratedLine;
}

/** Brings together what is drawn on a line: colour, changed words and matches. The first two arrive later. */
export function useLineDecorator(document: TextDocument, options: DecoratorOptions): LineDecorator {
  const { shown, isSplit, columns, tabWidth, pattern, match } = options;
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const { highlighters, words } = useMemo(() => {
    const { path, lines, edits } = document;
    const language = languageOf(path, lines.after[0] ?? lines.before[0] ?? '');
    const highlighter = (side: Side): Highlighter | null =>
      language && new Highlighter(language, lines[side], redraw);
    return {
      highlighters: { before: highlighter('before'), after: highlighter('after') },
      words: new WordMarks(lines, edits, redraw),
    };
  }, [document]);

  useEffect(() => {
    words.want(shown);
    for (const side of SIDES) {
      const drawn = shown.filter((row) => row[side] >= 0 && (isSplit || side === 'after' || row.after < 0));
      highlighters[side]?.want(drawn.map((row) => row[side]));
    }
    return () => SIDES.forEach((side) => highlighters[side]?.want([]));
  }, [shown, isSplit, highlighters, words]);

  const matchAt = (side: Side, line: number): number =>
    match?.side === side && match.line === line ? match.start : -1;
  const part = (side: Side, line: number): Span => {
    const found = matchAt(side, line);
    return shownPart(document.lines[side][line]!, found >= 0 ? found : (words.of(side, line)?.[0] ?? 0));
  };
  const pieces = (side: Side, line: number): Span[] =>
    wrap(document.lines[side][line]!, part(side, line), columns, tabWidth);
  return {
    pieces,
    decorate: (side, line) => {
      const text = document.lines[side][line]!;
      return {
        text,
        pieces: pieces(side, line),
        tokens: highlighters[side]?.tokens(line),
        marks: words.of(side, line),
        matches: pattern ? matchesIn(text, part(side, line), pattern) : [],
        currentMatch: matchAt(side, line),
        lacksNewline:
          document.isDiff && document.lacksNewline[side] && line === document.lines[side].length - 1,
      };
    },
  };
}

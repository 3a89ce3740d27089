import type { Language } from './languages';

export const STYLES = ['plain', 'comment', 'keyword', 'string', 'constant', 'function', 'type'] as const;

/** One line's tokens, in pairs: where each ends, and its index in `STYLES`. */
export type Tokens = readonly number[];

export interface HighlightRequest {
  readonly language: Language;
  readonly lines: readonly string[];
  /** Lines that go on from the last ones sent under this number. Null for lines from the middle of a file. */
  readonly file: number | null;
}

/** Null if the grammar failed. */
export type HighlightReply = readonly Tokens[] | null;

import type { Period } from './days';
import type { Key, Span } from './words';

/** A stretch of the line, and how it was read. */
export interface LinePart extends Span {
  readonly kind: Key | 'revision' | 'option' | 'ignored' | 'command' | 'separator' | 'or';
  /** For an option, its first name. */
  readonly name: string;
  readonly value: string;
  readonly meaning?: string;
  /** It is a word without a key, whose reading was a choice. */
  readonly isBare?: boolean;
  readonly isQuoted?: boolean;
  readonly isNegated?: boolean;
  /** The files or refs that it was found to name. */
  readonly names?: readonly string[];
  readonly bounds?: Partial<Period>;
  /** For text that is nearly a key: the word that was likely meant. */
  readonly hint?: string;
}

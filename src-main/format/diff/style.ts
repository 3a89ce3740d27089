import type {
  DiffOutput,
  LineKind,
  StatLayout,
  SubmoduleStyle,
  WordMode,
} from '../../../src-shared/options/diff-terms';
import type { FileChange } from '../../diff/change';
import type { FileDiffOptions } from '../../diff/file-diff';
import type { HunkOptions } from '../../diff/lines/hunks';
import { SPACED_WORDS, type WordFinder } from '../../diff/lines/words';
import { quotePath } from '../../diff/paths/quote';
import { abbreviate, defaultAbbreviation } from '../../store/objects/abbreviate';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { NO_COLORS, type Palette } from './palette';
import type { DiffWriter } from './writer';

export interface DirstatRules {
  readonly measure: 'changes' | 'lines' | 'files';
  readonly cumulative: boolean;
  readonly minPermille: number;
}

/** How to print changes. */
export interface DiffStyle extends FileDiffOptions, Omit<HunkOptions, 'headings'> {
  readonly outputs: ReadonlySet<DiffOutput>;
  readonly palette: Palette;
  readonly columns: number;
  /** `-z`. */
  readonly nul: boolean;
  readonly quotesHighBytes: boolean;
  /** Cut from the start of each path (`--relative`). */
  readonly relativeTo: string;
  readonly prefixes: readonly [before: string, after: string];
  /** `-R` swaps the prefixes too, though not in a combined diff or a rewrite. */
  readonly swapsPrefixes: boolean;
  /** The least digits of an id: where `--abbrev` has no say, in raw output, and in a patch's `index` line. */
  readonly usualDigits: number;
  readonly rawDigits: number;
  readonly indexDigits: number;
  readonly fullIndex: boolean;
  readonly binaryPatches: boolean;
  /** `-D`. */
  readonly irreversibleDelete: boolean;
  /** `--combined-all-paths`. */
  readonly namesEveryParent: boolean;
  readonly signs: Readonly<Record<LineKind, string>>;
  /** An empty line of context has no sign (`diff.suppressBlankEmpty`). */
  readonly baresEmptyLines: boolean;
  /** The lines in which whitespace errors are coloured. */
  readonly highlighted: ReadonlySet<LineKind>;
  readonly wordMode: WordMode | null;
  /** The first beats the file's driver, and the second is for a file without one. */
  readonly givenWords: WordFinder | null;
  readonly defaultWords: WordFinder;
  readonly stat: StatLayout;
  readonly dirstat: DirstatRules;
  readonly submodules: SubmoduleStyle;
  /** How many submodules enclose the repository being printed. */
  readonly submoduleDepth?: number;
  /** Gives another program's diff of a file, or null if it has none. */
  readonly external?: (request: ExternalRequest) => Buffer | null;
}

export interface ExternalRequest {
  readonly change: FileChange;
  /** The header's lines on similarity and ids. */
  readonly details: readonly string[];
  /** Its place among the files being printed. */
  readonly index: number;
  readonly total: number;
}

/** Plain `git diff`. */
export function defaultStyle({ objects, config }: Repository): DiffStyle {
  const digits = defaultAbbreviation(objects, config);
  return {
    outputs: new Set(['patch']),
    context: 3,
    palette: NO_COLORS,
    columns: 80,
    nul: false,
    quotesHighBytes: config.boolean('core.quotePath') ?? true,
    relativeTo: '',
    prefixes: ['a/', 'b/'],
    swapsPrefixes: false,
    usualDigits: digits,
    rawDigits: digits,
    indexDigits: digits,
    fullIndex: false,
    binaryPatches: false,
    irreversibleDelete: false,
    namesEveryParent: false,
    signs: { context: ' ', old: '-', new: '+' },
    baresEmptyLines: false,
    highlighted: new Set(['new']),
    wordMode: null,
    givenWords: null,
    defaultWords: SPACED_WORDS,
    stat: { width: 0, nameWidth: 0, graphWidth: 0, count: 0, annotates: false },
    dirstat: { measure: 'changes', cumulative: false, minPermille: 30 },
    submodules: 'short',
  };
}

/** What every part of a diff is printed with. */
export interface Printing {
  /** Changed files of the work tree, for which `--raw` prints an id of zeros. */
  unhashed?: { readonly paths: ReadonlySet<string>; readonly side: 'before' | 'after' };
  readonly repo: Repository;
  readonly style: DiffStyle;
  readonly out: DiffWriter;
}

export function quoted(style: DiffStyle, path: string): string {
  return quotePath(path, style.quotesHighBytes);
}

export function relativePath({ relativeTo }: DiffStyle, path: string): string {
  return relativeTo === '' ? path : path.slice(relativeTo.length).replace(/^\//, '');
}

/** An absent file's id is all zeros. */
export function shortId({ objects, hash }: Repository, oid: Oid | undefined, digits: number): string {
  return abbreviate(objects, oid ?? hash.zero, digits);
}

export function octalMode(mode: number = 0): string {
  return mode.toString(8).padStart(6, '0');
}

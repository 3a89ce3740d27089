import { type HeadingFinder, headingsBy, startOfLine } from '../attributes/headings';
import type { Lines } from '../lines/lines';
import type { WordFinder } from '../lines/words';
import * as cFamily from './c-family';
import * as documents from './documents';
import type { Grammar } from './grammar';
import * as keyworded from './keyword-languages';
import { listOf, outliner, wordsOf } from './lexer';

export interface Language {
  readonly headings: HeadingFinder;
  /** Null for prose. */
  readonly words: WordFinder | null;
}

/** By the name that a `diff=` attribute gives. */
const GRAMMARS: ReadonlyMap<string, Grammar> = new Map(
  Object.entries({
    ada: keyworded.ADA,
    bash: keyworded.BASH,
    bibtex: documents.BIBTEX,
    cpp: cFamily.CPP,
    csharp: cFamily.C_SHARP,
    css: documents.CSS,
    dts: documents.DEVICE_TREE,
    elixir: keyworded.ELIXIR,
    fortran: keyworded.FORTRAN,
    fountain: documents.FOUNTAIN,
    golang: keyworded.GO,
    html: documents.HTML,
    ini: documents.INI,
    java: cFamily.JAVA,
    javascript: cFamily.JAVASCRIPT,
    kotlin: keyworded.KOTLIN,
    markdown: documents.MARKDOWN,
    matlab: keyworded.MATLAB,
    objc: cFamily.OBJECTIVE_C,
    pascal: keyworded.PASCAL,
    perl: keyworded.PERL,
    php: keyworded.PHP,
    python: keyworded.PYTHON,
    r: keyworded.R,
    ruby: keyworded.RUBY,
    rust: keyworded.RUST,
    scheme: keyworded.SCHEME,
    swift: keyworded.SWIFT,
    tex: documents.TEX,
    typescript: cFamily.TYPESCRIPT,
  }),
);

export const LANGUAGE_NAMES: readonly string[] = [...GRAMMARS.keys()];

export function languageNamed(name: string): Language | undefined {
  const grammar = GRAMMARS.get(name);
  return grammar && compile(grammar);
}

export function languageOfFile(path: string): Language | undefined {
  const name = path.slice(path.lastIndexOf('/') + 1).toLowerCase();
  const ending = name.slice(Math.max(0, name.lastIndexOf('.')));
  const grammar = [...GRAMMARS.values()].find(({ files }) => listOf(files).includes(ending));
  return grammar && compile(grammar);
}

function compile({ lexicon, isHeading, isProse, fenceAfter }: Grammar): Language {
  const outlineOf = outliner(lexicon);
  const headings = headingsBy((text) => {
    const outline = outlineOf(text);
    return isHeading(outline) ? outline.text : null;
  });
  return {
    headings: fenceAfter ? outsideFences(headings, fenceAfter) : headings,
    words: isProse ? null : wordsOf(lexicon),
  };
}

/** Fences can only be followed from the top of a file, so each file is read through once. */
function outsideFences(headings: HeadingFinder, fenceAfter: Required<Grammar>['fenceAfter']): HeadingFinder {
  const fencedLines = new WeakMap<Lines, Uint8Array>();
  return (lines, line) => {
    const heading = headings(lines, line);
    if (heading === null) return null;
    let fenced = fencedLines.get(lines);
    if (!fenced) {
      fencedLines.set(lines, (fenced = new Uint8Array(lines.count)));
      let open: string | null = null;
      for (let at = 0; at < lines.count; at++) {
        open = fenceAfter(startOfLine(lines, at), open);
        fenced[at] = Number(open !== null);
      }
    }
    return fenced[line] ? null : heading;
  };
}

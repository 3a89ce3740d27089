// Markup, prose and settings, whose headings are sections.
import { type Grammar, oneOf } from './grammar';
import { isName } from './lexer';

const isBibtexAside = oneOf('comment string preamble');

export const BIBTEX: Grammar = {
  files: '.bib',
  lexicon: { sigils: '\\', ignoreCase: true },
  isHeading: ({ tokens: [sign, type, open] }) =>
    sign === '@' && isName(type) && !isBibtexAside(type) && /^[{(]/.test(open ?? ''),
};

export const CSS: Grammar = {
  files: '.css .scss .less',
  lexicon: { inNames: '-', sigils: '#@$', operators: ':: ~= |= ^= $= *=', comments: '/*', quotes: `"'` },
  // A selector stands before a brace, or alone at the margin with its brace below.
  isHeading: ({ tokens, isIndented, text }) =>
    tokens.at(-1) === '{'
      ? tokens.length > 1
      : !isIndented && /^[\w.#:[@]/.test(text) && !/[;,}]/.test(tokens.at(-1) ?? ';'),
};

export const DEVICE_TREE: Grammar = {
  files: '.dts .dtsi .dtso',
  lexicon: { inNames: ',.+-', sigils: '#&', operators: '<< >>', comments: '// /*', quotes: '"' },
  isHeading: ({ tokens }) => tokens.length > 1 && tokens.at(-1) === '{' && !tokens.includes('='),
};

const isSceneSetting = oneOf('int ext est i/e');

export const FOUNTAIN: Grammar = {
  files: '.fountain',
  lexicon: { inNames: '/', ignoreCase: true },
  isProse: true,
  // One leading period forces a scene heading.
  isHeading: ({ tokens: [first, next], isIndented }) =>
    !isIndented &&
    next !== undefined &&
    (first === '.' ? /^[\w\u0080-\uffff]/.test(next) : isSceneSetting(first)),
};

const isHtmlHeading = oneOf('h1 h2 h3 h4 h5 h6');

export const HTML: Grammar = {
  files: '.html .htm .xhtml',
  lexicon: { inNames: '-', operators: '</ /> <!--', ignoreCase: true },
  isHeading: ({ tokens }) => tokens.some((token, at) => token === '<' && isHtmlHeading(tokens[at + 1])),
};

export const INI: Grammar = {
  files: '.ini .cfg .toml .gitconfig .gitmodules .editorconfig',
  lexicon: { inNames: '-', comments: '; #', quotes: '"' },
  isHeading: ({ tokens }) => tokens.length === 1 && tokens[0] === '[]',
};

export const MARKDOWN: Grammar = {
  files: '.md .markdown .mdx',
  lexicon: { operators: '## ### #### ##### ######' },
  isProse: true,
  isHeading: ({ tokens: [marks = ''], text }) => marks[0] === '#' && /[ \t]/.test(text.charAt(marks.length)),
  fenceAfter: (line, open) => {
    const text = line.trim();
    const fence = /^(?:`{3,}|~{3,})/.exec(text)?.[0];
    if (fence === undefined) return open;
    if (open === null) return text.includes('`', fence.length) ? null : fence;
    return fence === text && fence.startsWith(open) ? null : open;
  },
};

const isTexSection = oneOf('\\part \\chapter \\section \\subsection \\subsubsection \\paragraph');

export const TEX: Grammar = {
  files: '.tex .ltx',
  lexicon: { sigils: '\\', operators: '\\\\ \\% \\$ \\& \\{ \\} -- ---', comments: '%' },
  isHeading: ({ tokens }) => isTexSection(tokens[0]),
};

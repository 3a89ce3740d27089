// Languages in which a keyword or a fixed form announces each definition.
import { likeC } from './c-family';
import { anyOf, atTopLevel, declaration, type Grammar, isParameters, oneOf, withBody } from './grammar';
import { isName } from './lexer';

const isAdaUnit = declaration({
  modifiers: 'private not overriding generic',
  named: 'procedure function package task protected entry',
});

export const ADA: Grammar = {
  files: '.adb .ads .ada',
  lexicon: { operators: ':= => .. ** /= <= >= <> << >>', comments: '--', quotes: '"', ignoreCase: true },
  isHeading: withBody(isAdaUnit),
};

const endsShellName = oneOf('= $ "" ; | & < > ( [ []');

export const BASH: Grammar = {
  files: '.sh .bash .zsh .ksh .bashrc .zshrc .bash_profile',
  lexicon: {
    inNames: '-',
    sigils: '$',
    operators: '&& || ;; << >> <<< >& <& &> |& == != =~ += :- := :? :+ ## %%',
    comments: '#',
    quotes: `"'`,
  },
  isHeading: ({ tokens, text }) => {
    if (tokens[0] === 'function') return isName(tokens[1]);
    // A name is one shell word, so it may hold `:` and `.`. Its parentheses are empty; the body may begin below.
    const open = text.indexOf('(');
    if (
      open < 1 ||
      !isName(tokens[0]) ||
      !text
        .slice(open + 1)
        .trimStart()
        .startsWith(')')
    )
      return false;
    const name = tokens.slice(0, Math.max(0, tokens.indexOf('()')));
    return (
      name.join('') === text.slice(0, open).trimEnd() &&
      !name.some((part) => endsShellName(part) || part === '+=')
    );
  },
};

export const ELIXIR: Grammar = {
  files: '.ex .exs',
  lexicon: {
    sigils: ':@',
    suffixes: '?!',
    operators: '|> -> <- => <> ++ -- == != === !== =~ <= >= && || :: .. \\\\ << >>',
    comments: '#',
    quotes: `"'`,
  },
  isHeading: declaration({
    named: `def defp defmodule defmacro defmacrop defguard defguardp defprotocol defimpl defdelegate
      describe test`,
  }),
};

const isFortranUnit = declaration({
  modifiers: `pure impure elemental recursive non_recursive abstract
    integer real double precision complex logical character type class`,
  named: 'program module subroutine function',
  bare: 'submodule interface',
});

export const FORTRAN: Grammar = {
  files: '.f .for .f77 .f90 .f95 .f03 .f08',
  lexicon: { operators: '** // == /= <= >= => ::', comments: '!', quotes: `"'`, ignoreCase: true },
  // `module procedure` lists the members of an interface.
  isHeading: (line) => isFortranUnit(line) && line.tokens[1] !== 'procedure',
};

export const GO: Grammar = {
  files: '.go',
  lexicon: likeC(':= <- &^ &^= ...', { quotes: '"\'`' }),
  isHeading: atTopLevel(
    anyOf(
      declaration({ bare: 'func type' }),
      ({ tokens }) => (tokens[0] === 'var' || tokens[0] === 'const') && /[({]/.test(tokens.at(-1)!),
    ),
  ),
};

export const KOTLIN: Grammar = {
  files: '.kt .kts',
  lexicon: likeC('-> ?. ?: !! :: .. ..< === !=='),
  isHeading: declaration({
    modifiers: `public protected internal private open final abstract sealed data enum annotation inner value
      override suspend inline tailrec operator infix external expect actual`,
    named: 'class interface object companion',
    bare: 'fun constructor init',
  }),
};

const isMatlabDefinition = declaration({ bare: 'function classdef' });

export const MATLAB: Grammar = {
  files: '',
  lexicon: { operators: ".* ./ .\\ .^ .' == ~= <= >= && || ...", comments: '% #' },
  // `%%` begins a section of a script.
  isHeading: (line) => isMatlabDefinition(line) || line.text.startsWith('%% '),
};

const isPascalType = oneOf('class record object interface packed');

export const PASCAL: Grammar = {
  files: '.pas .dpr .lpr',
  lexicon: { operators: ':= <> <= >= .. += -= *= /=', comments: '//', quotes: "'", ignoreCase: true },
  isHeading: anyOf(
    // Indented, these are mostly the members that a class announces.
    atTopLevel(
      declaration({
        modifiers: 'class',
        named: 'program unit library procedure function constructor destructor',
        bare: 'interface implementation initialization finalization',
      }),
    ),
    withBody(({ tokens }) => tokens[1] === '=' && isPascalType(tokens[2])),
  ),
};

const isPerlPhase = oneOf('BEGIN END INIT CHECK UNITCHECK AUTOLOAD DESTROY');

export const PERL: Grammar = {
  files: '.pl .pm .perl .pod .t',
  lexicon: likeC('-> => =~ !~ <=> ** // //= ||= &&= .= .. ... ::', { sigils: '$@%', comments: '#' }),
  isHeading: anyOf(
    withBody(declaration({ modifiers: 'my our state', named: 'sub method' })),
    declaration({ named: 'package class' }),
    ({ tokens: [first, next = '{'] }) => isPerlPhase(first) && next === '{',
    atTopLevel(({ text }) => text.startsWith('=head')),
  ),
};

export const PHP: Grammar = {
  files: '.php .phtml',
  lexicon: likeC('-> ?-> => :: === !== <=> ?? ??= ** .= ...', { sigils: '$', comments: '// /* #' }),
  isHeading: declaration({
    modifiers: 'public protected private static abstract final readonly',
    named: 'function class interface trait enum namespace',
  }),
};

const followsPythonName = oneOf('() ( [] [ :');

export const PYTHON: Grammar = {
  files: '.py .pyi .pyw',
  lexicon: {
    operators: '== != <= >= << >> ** // -> := += -= *= /= //= %= **= &= |= ^= <<= >>= @= ...',
    comments: '#',
    quotes: `"'`,
  },
  // What follows the name tells a definition from a sentence in a docstring.
  isHeading: ({ tokens }) => {
    const [keyword, name, next] = tokens[0] === 'async' ? tokens.slice(1) : tokens;
    return (keyword === 'def' || keyword === 'class') && isName(name) && followsPythonName(next);
  },
};

const assignsInR = oneOf('<- <<- =');

export const R: Grammar = {
  files: '.r',
  lexicon: {
    inNames: '.',
    operators: '<- <<- -> ->> |> %>% %in% %% %/% %*% :: ::: == != <= >= && ||',
    comments: '#',
    quotes: '"\'`',
  },
  // Indented, `name = function` is mostly an argument of a call.
  isHeading: ({ tokens: [, sign, value, next], isIndented }) =>
    assignsInR(sign) &&
    !(isIndented && sign === '=') &&
    (value === 'function' || value === '\\') &&
    isParameters(next),
};

export const RUBY: Grammar = {
  files: '.rb .rake .gemspec gemfile rakefile',
  lexicon: likeC('=> -> :: === =~ !~ <=> ** &. ||= &&= .. ...', {
    sigils: '@$',
    suffixes: '?!',
    comments: '#',
  }),
  isHeading: declaration({
    modifiers: 'public protected private private_class_method module_function',
    named: 'module',
    bare: 'def class',
  }),
};

export const RUST: Grammar = {
  files: '.rs',
  // A single quote more often begins a lifetime than a character.
  lexicon: likeC('-> => :: .. ..= ...', { suffixes: '!', quotes: '"' }),
  isHeading: withBody(
    declaration({
      modifiers: 'pub default const async unsafe extern',
      named: 'fn struct enum union trait mod macro_rules!',
      bare: 'impl',
    }),
  ),
};

export const SCHEME: Grammar = {
  files: '.scm .ss .sld .sls .rkt',
  lexicon: { inNames: '!$%&*+-./:<=>?@^~#' },
  // An indented `define` counts only if it defines a procedure.
  isHeading: ({ text, isIndented }) => {
    const [form = '', subject = ''] = text.split(' ', 2);
    if (form === '(define') return !isIndented || subject.startsWith('(');
    return form.startsWith('(define-') || form === '(library' || form === '(module' || form === '(struct';
  },
};

export const SWIFT: Grammar = {
  files: '.swift',
  lexicon: likeC('-> ?? ?. === !== ... ..<', { sigils: '$#', quotes: '"' }),
  isHeading: anyOf(
    declaration({
      modifiers: `open public package internal fileprivate private static final override required convenience
        mutating nonmutating nonisolated indirect dynamic prefix postfix`,
      named: 'class struct enum protocol extension actor',
      bare: 'func init deinit subscript',
    }),
    ({ tokens }) =>
      tokens.some((token, at) => token === 'init' && tokens[at + 1] === '?' && tokens[at - 1] !== '.'),
  ),
};

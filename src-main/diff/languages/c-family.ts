// Languages in which a function may be declared with no keyword, and has to be told from a call by its shape.
import {
  anyOf,
  atTopLevel,
  declaration,
  type Grammar,
  isParameters,
  type LineRule,
  oneOf,
  skipAnnotation,
  skipGenerics,
  withBody,
} from './grammar';
import { isName, type Lexicon, type Outline } from './lexer';

/** The lexicon of C, and a language's further operators. */
export function likeC(operators: string, more: Lexicon = {}): Lexicon {
  return {
    operators: `== != <= >= && || ++ -- << >> += -= *= /= %= &= |= ^= <<= >>= ${operators}`,
    comments: '// /*',
    quotes: `"'`,
    ...more,
  };
}

const beginsStatement = oneOf(`
  if else for foreach while do switch case catch try with return throw new await yield goto assert
  using lock fixed sizeof typeof typedef co_return co_await co_yield`);
const endsType = oneOf('* & && ? []');
const joinsNames = oneOf(':: . ~');
const mayFollowParameters = oneOf('{ : -> => & &&');

/**
 * Reads `words name(parameters)`, and gives the number of words before the name, of which a call has none.
 * Null if the line has another shape.
 */
function wordsBeforeFunction({ tokens }: Outline): number | null {
  let at = 0;
  while (skipAnnotation(tokens, at) > at) at = skipAnnotation(tokens, at);
  if (beginsStatement(tokens[at]) || !(isName(tokens[at]) || tokens[at] === '<')) return null;
  let words = 0;
  let name: string | undefined;
  while (at < tokens.length && !isParameters(tokens[at])) {
    const token = tokens[at]!;
    if (isName(token)) {
      if (name !== undefined && !joinsNames(tokens[at - 1])) words++;
      name = token;
    } else if (token !== '<' && token !== '""' && !endsType(token) && !joinsNames(token)) return null;
    at = token === '<' ? skipGenerics(tokens, at) : at + 1;
    if (token === 'operator') while (at < tokens.length && !isParameters(tokens[at])) at++;
  }
  if (at >= tokens.length || name === undefined || beginsStatement(name)) return null;
  const next = tokens[at + 1];
  if (next === undefined || next === '=>') return words;
  const fits = isName(next) || mayFollowParameters(next) || (name === 'operator' && isParameters(next));
  return fits && tokens.at(-1) !== ';' ? words : null;
}

/** At the margin, the type may be on the line above. Further in, open parameters are more often a variable's. */
const isCFunction: LineRule = (line) => {
  const words = wordsBeforeFunction(line);
  return words !== null && (!line.isIndented || (words > 0 && line.tokens.at(-1) !== '('));
};

const hasTypeKeyword = declaration({
  modifiers: 'typedef template export inline static const',
  bare: 'struct class union enum namespace',
});
const belongsToVariable = oneOf('; = * & ) () (');
const isCType: LineRule = (line) =>
  hasTypeKeyword(line) && !line.tokens.some(belongsToVariable) && line.tokens.at(-1) !== ',';
const isCTable = atTopLevel(({ tokens }) => isName(tokens[0]) && tokens.slice(-2).join('') === '={');
const isCHeading = anyOf(isCFunction, isCType, isCTable);

export const CPP: Grammar = {
  files: '.c .h .cc .cpp .cxx .hh .hpp .hxx',
  lexicon: likeC('-> :: ->* .* <=> ... ##'),
  isHeading: isCHeading,
};

const isObjCDirective = oneOf('@interface @implementation @protocol');

/** `.m` is MATLAB's extension too, so it names neither. */
export const OBJECTIVE_C: Grammar = {
  files: '.mm',
  lexicon: likeC('-> :: ...', { sigils: '@' }),
  isHeading: anyOf(
    isCHeading,
    withBody(({ tokens: [first, type, name] }) =>
      first === '-' || first === '+' ? type === '()' && isName(name) : isObjCDirective(first),
    ),
  ),
};

/** A constructor with no modifier has no word before it either, but it has a capital and a body. */
const isMethod: LineRule = (line) => {
  const words = wordsBeforeFunction(line);
  return words !== null && (words > 0 || (/^[A-Z]/.test(line.text) && line.tokens.at(-1) === '{'));
};

export const JAVA: Grammar = {
  files: '.java',
  lexicon: likeC('-> :: >>> >>>= ...', { inNames: '$' }),
  isHeading: anyOf(
    declaration({
      modifiers: 'public protected private static abstract final sealed non - strictfp @',
      named: 'class interface enum record module',
    }),
    isMethod,
  ),
};

export const C_SHARP: Grammar = {
  files: '.cs',
  lexicon: likeC('=> ?? ??= ?. :: .. -> >>>', { sigils: '@' }),
  isHeading: anyOf(
    declaration({
      modifiers: 'public protected internal private file static abstract sealed partial readonly ref unsafe',
      named: 'class struct interface enum record namespace',
    }),
    isMethod,
  ),
};

const isMemberModifier = oneOf('public protected private static abstract override readonly async get set *');

/** A method, or a field that holds an arrow function. */
const isScriptMember: LineRule = ({ tokens, text }) => {
  if (text.startsWith('* ')) return false;
  let at = 0;
  while (isMemberModifier(tokens[at]) && !isParameters(tokens[at + 1])) at++;
  const name = tokens[at];
  if (!(isName(name) || name?.[0] === '#') || beginsStatement(name) || name === 'function') return false;
  if (tokens[at + 1] === '=') return at > 0 && tokens.includes('=>');
  const parameters = skipGenerics(tokens, at + 1);
  if (tokens[parameters] === '(') return at > 0 || name === 'constructor';
  const next = tokens[parameters + 1];
  return tokens[parameters] === '()' && (next === '{' || next === ':') && tokens.at(-1) === '{';
};

const opensValue = oneOf('{ ( [ =>');

/** At the margin, most of a script's structure is values: `const run = () => {`, `describe('…', () => {`. */
const isScriptValue = atTopLevel(
  ({ tokens }) =>
    isName(tokens[0]) &&
    !beginsStatement(tokens[0]) &&
    tokens[0] !== 'import' &&
    tokens.at(-2) !== 'export' &&
    (opensValue(tokens.at(-1)) || (tokens.includes('=') && tokens.includes('=>'))),
);

const isScriptFunction = declaration({ modifiers: 'export default declare async', named: 'function' });
const isScriptGenerator = declaration({ modifiers: 'export default async function', named: '*' });

export const JAVASCRIPT: Grammar = {
  files: '.js .mjs .cjs .jsx',
  lexicon: likeC('=== !== => ** **= ?? ??= ?. &&= ||= >>> >>>= ...', {
    inNames: '$',
    sigils: '#',
    quotes: '"\'`',
  }),
  isHeading: anyOf(
    withBody(isScriptFunction),
    (line) => line.tokens.includes('function') && line.text[0] !== '*' && isScriptGenerator(line),
    declaration({ modifiers: 'export default declare abstract', named: 'class' }),
    isScriptMember,
    isScriptValue,
  ),
};

export const TYPESCRIPT: Grammar = {
  files: '.ts .mts .cts .tsx',
  lexicon: JAVASCRIPT.lexicon,
  isHeading: anyOf(
    JAVASCRIPT.isHeading,
    declaration({ modifiers: 'export default declare const', named: 'interface enum namespace module' }),
    // Further in, `type Name` is more often an item of an import.
    atTopLevel(declaration({ modifiers: 'export declare', named: 'type' })),
  ),
};

import { escapeChar, flatten, type PatternNode } from './tree';

/** About a tenth of a second of JavaScript's engine, which nothing can interrupt. */
const MAX_NATIVE_STEPS = 1e8;

/** The pattern for JavaScript's engine, with the `g` flag; null if that engine cannot run it. */
export function toRegExp(tree: PatternNode): RegExp | null {
  const nodes = flatten(tree);
  if (nodes.some(({ kind }) => kind === 'backreference' || kind === 'atomic')) return null;
  const caseRules = new Set(nodes.flatMap((node) => ('ignoreCase' in node ? [node.ignoreCase] : [])));
  if (caseRules.size > 1) return null;
  try {
    const regExp = new RegExp(toSource(tree), caseRules.has(true) ? 'giu' : 'gu');
    // The engine finds a pattern too large only when it first runs it.
    regExp.test('');
    return regExp;
  } catch {
    return null;
  }
}

export function toSource(node: PatternNode): string {
  switch (node.kind) {
    case 'char':
      return node.char === '\n' ? '[]' : escapeChar(node.char);
    case 'set':
      // As in a UTF-8 locale, a byte that is not valid text is no character.
      return node.negated ? String.raw`[^${node.members}\n\udc80-\udcff]` : `(?:(?!\\n)[${node.members}])`;
    case 'anchor':
      return node.source;
    case 'sequence':
      return node.parts.map(toSource).join('');
    case 'choice':
      return `(?:${node.parts.map(toSource).join('|')})`;
    case 'repeat':
      return `(?:${toSource(node.body)}){${node.min},${node.max === Infinity ? '' : node.max}}${node.lazy ? '?' : ''}`;
    case 'look':
      return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${toSource(node.body)})`;
    case 'group':
      return toSource(node.body);
    case 'backreference':
    case 'atomic':
      throw new Error(`JavaScript has no ${node.kind} that behaves as Git's does.`);
  }
}

/** The longest line on which JavaScript's backtracking is sure to end soon; -1 if there is none. */
export function safeLineLength(tree: PatternNode): number {
  if (countPaths(tree, Infinity) <= 1000) return Infinity;
  let safe = -1;
  for (
    let length = 8;
    length * countPaths(tree, length) <= MAX_NATIVE_STEPS;
    length = Math.ceil(length * 1.2)
  ) {
    safe = length;
  }
  return safe;
}

/** At most how many ways a node has to match at one place, in a line of the given length. */
function countPaths(node: PatternNode, length: number): number {
  switch (node.kind) {
    case 'sequence':
      return node.parts.reduce((product, part) => product * countPaths(part, length), 1);
    case 'choice':
      return node.parts.reduce((sum, part) => sum + countPaths(part, length), 0);
    case 'repeat': {
      const inner = countPaths(node.body, length);
      const max = Math.min(node.max, node.min + length);
      return (max - node.min + 1) * (inner === 1 ? 1 : inner ** max);
    }
    default:
      return 'body' in node ? countPaths(node.body, length) : 1;
  }
}

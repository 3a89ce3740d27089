import type { PatternNode } from './tree';

/** Lists of texts, none of them empty. A match holds at least one text of each list. */
export type RequiredLiterals = readonly (readonly string[])[];

const MAX_SPELLINGS = 32;

/** Every text that a node matches, if they are few and it asks nothing of what surrounds them. */
export function exactTexts(node: PatternNode): string[] | null {
  switch (node.kind) {
    case 'char':
      return node.char === '\n' ? null : [node.char];
    case 'group':
      return exactTexts(node.body);
    case 'choice': {
      const branches = node.parts.map(exactTexts);
      return branches.every((texts) => texts !== null) ? branches.flat() : null;
    }
    case 'sequence':
      return node.parts.reduce<string[] | null>(
        (heads, part) => heads && extended(heads, exactTexts(part)),
        [''],
      );
    case 'repeat':
      return node.min === 0 && node.max === 1 ? (exactTexts(node.body)?.concat('') ?? null) : null;
    default:
      return null;
  }
}

function extended(heads: readonly string[], tails: readonly string[] | null): string[] | null {
  if (!tails || (tails.length > 1 && heads.length * tails.length > MAX_SPELLINGS)) return null;
  return heads.flatMap((head) => tails.map((tail) => head + tail));
}

export function requiredLiterals(node: PatternNode): RequiredLiterals {
  const exact = exactTexts(node);
  if (exact) return requireOneOf(exact);
  switch (node.kind) {
    case 'group':
    case 'atomic':
      return requiredLiterals(node.body);
    case 'repeat':
      return node.min > 0 ? requiredLiterals(node.body) : [];
    case 'choice':
      return requiredByAny(node.parts.map(requiredLiterals));
    case 'sequence':
      return requiredBySequence(node.parts);
    default:
      return [];
  }
}

/** Neighbours with exact texts join into longer ones. */
function requiredBySequence(parts: readonly PatternNode[]): RequiredLiterals {
  const needs: (readonly string[])[] = [];
  let run = [''];
  for (const part of parts) {
    const exact = exactTexts(part);
    const longer = extended(run, exact);
    if (!longer) needs.push(...requireOneOf(run), ...(exact ? [] : requiredLiterals(part)));
    run = longer ?? exact ?? [''];
  }
  return [...needs, ...requireOneOf(run)];
}

function requireOneOf(texts: readonly string[]): RequiredLiterals {
  return texts.includes('') ? [] : [[...new Set(texts)]];
}

/** What a match of any one of several patterns needs: of each, the list whose shortest text is longest. */
export function requiredByAny(alternatives: readonly RequiredLiterals[]): RequiredLiterals {
  if (alternatives.length === 0 || alternatives.some((needs) => needs.length === 0)) return [];
  const shortest = (texts: readonly string[]): number => Math.min(...texts.map((text) => text.length));
  return requireOneOf(
    alternatives.flatMap((needs) =>
      needs.reduce((best, texts) => (shortest(texts) > shortest(best) ? texts : best)),
    ),
  );
}

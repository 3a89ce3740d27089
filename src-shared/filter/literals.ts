import type { PatternSyntax, Query } from '../query/query';

const SPECIAL: Readonly<Record<PatternSyntax, RegExp | null>> = {
  fixed: null,
  basic: /[\\.[*^$]/g,
  extended: /[\\.[*^$+?(){|]/g,
  perl: /[\\.[\]*^$+?(){}|]/g,
};

export function escapePattern(text: string, syntax: PatternSyntax): string {
  const special = SPECIAL[syntax];
  return special ? text.replace(special, '\\$&') : text;
}

/** Naming a syntax turns regular expressions on, for plain words and the controls too. */
export function usesRegularExpressions({ patternSyntax }: Query): boolean {
  return patternSyntax !== null && patternSyntax !== 'fixed';
}

export function hasPatterns({ authors, committers, messages, reflogMessages }: Query): boolean {
  return [authors, committers, messages, reflogMessages].some((patterns) => patterns.length > 0);
}

/** `Name <email>`, as the picker writes it. It stays literal when regular expressions are on. */
export function isPerson(text: string): boolean {
  return /<[^<>]*>$/.test(text);
}

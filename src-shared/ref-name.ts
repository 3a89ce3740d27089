const RULES: readonly (readonly [RegExp, string])[] = [
  [/^$/, 'A name cannot be empty.'],
  [/ /, 'A name cannot contain spaces.'],
  [/[\0-\x1f\x7f]/, 'A name cannot contain control characters.'],
  [/[~^:?*[\\]/, 'A name cannot contain any of ~ ^ : ? * [ \\.'],
  [/\.\./, 'A name cannot contain two dots in a row.'],
  [/@\{|^@$/, 'A name cannot be @ or contain @{.'],
  [/^\/|\/\/|\/$/, 'A slash needs a name on both sides.'],
  [/(^|\/)\./, 'No part of a name can begin with a dot.'],
  [/\.lock(\/|$)/, 'No part of a name can end in .lock.'],
  [/\.$/, 'A name cannot end in a dot.'],
];

const ANY_RULE = new RegExp(RULES.map(([pattern]) => pattern.source).join('|'));

/** Which rule of `git check-ref-format --allow-onelevel` a name breaks, in plain words; null if none. */
export function refNameProblem(name: string): string | null {
  return ANY_RULE.test(name) ? RULES.find(([pattern]) => pattern.test(name))![1] : null;
}

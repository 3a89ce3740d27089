import { LogChoices } from '../options/log-choices';
import { ArgumentError, type OptionInfo, type OptionValue } from '../query/option';
import { QUERY_OPTIONS } from '../query/options';
import { parseQuery } from '../query/parse';
import type { Query } from '../query/query';

/* Which options of `git log` outside a `Query` bear on its list of commits. An option does, unless it is named here. */

const words = (names: string): string[] => names.trim().split(/\s+/);

function unsupported(names: string, value?: OptionValue): OptionInfo[] {
  return words(names).map((name) => ({ names: [name], value, meaning: 'It only changes what Git prints' }));
}

/** `belay log` lacks these, but a pasted command may have them. */
export const UNSUPPORTED_OPTIONS: readonly OptionInfo[] = [
  ...unsupported('--count --timestamp --header --no-color-moved'),
  ...unsupported('--color-moved', { kind: 'mode', form: 'optional' }),
];

/** By their first names. A test shows for each that Git lists the same commits with it and without. */
export const PRINT_ONLY_OPTIONS: ReadonlySet<string> = new Set([
  ...UNSUPPORTED_OPTIONS.map(({ names }) => names[0]!),
  ...words(`--abbrev-commit --no-abbrev-commit --abbrev --no-abbrev --date --relative-date --encoding --expand-tabs
    --no-expand-tabs --color --no-color --show-signature --no-show-signature -z --log-size --source --no-source --show-linear-break
    --encode-email-headers --no-encode-email-headers --decorate --no-decorate
    -p -s -q --raw --patch-with-raw --patch-with-stat --name-only --name-status --stat --stat-width --stat-name-width
    --stat-graph-width --stat-count --compact-summary --numstat --shortstat --dirstat --cumulative --dirstat-by-file
    --summary --check --exit-code -U --inter-hunk-context -W --full-index --binary -D --src-prefix --dst-prefix
    --no-prefix --default-prefix --line-prefix --output --graph-lane-limit --output-indicator-new --output-indicator-old
    --output-indicator-context --word-diff --word-diff-regex --color-words --ws-error-highlight --submodule
    --ext-diff --no-ext-diff --no-textconv --minimal --patience --histogram --diff-algorithm
    --anchored --indent-heuristic --no-indent-heuristic -w -b --ignore-space-at-eol --ignore-cr-at-eol
    --ignore-blank-lines -I -r`),
]);

/** These print parents, which keeps the merges that tie a simplified history together. */
export const PARENT_OPTIONS: readonly string[] = words('--graph --parents --children');

/** Each of these leaves commits out by their changes, whatever else the line says. */
export const CHANGE_OPTIONS: readonly string[] = words('-S -G -L --follow --diff-filter --find-object');

/** `--grep` searches the notes that are printed, and a format prints none unless it asks for them. */
export const NOTE_OPTIONS: readonly string[] = words(
  '--pretty --format --oneline --notes --show-notes --no-notes --show-notes-by-default --standard-notes --no-standard-notes',
);
const MAILMAP_OPTIONS = words('--mailmap --no-mailmap');
const DECORATION_OPTIONS = words('--decorate-refs --decorate-refs-exclude --clear-decorations');

/** Whether an option can change the list of this query, or what a search inside its changes finds. */
export function bearsOnList(name: string, query: Query): boolean {
  if (PRINT_ONLY_OPTIONS.has(name)) return false;
  const fields = (query.conditions ?? []).flat().map(({ field }) => field);
  if (NOTE_OPTIONS.includes(name)) return query.messages.length > 0 || fields.includes('message');
  if (MAILMAP_OPTIONS.includes(name))
    return (
      query.authors.length + query.committers.length + query.excludedAuthors.length > 0 ||
      fields.some((field) => field !== 'message')
    );
  if (DECORATION_OPTIONS.includes(name)) return query.simplifyByDecoration;
  if (PARENT_OPTIONS.includes(name) || name === '--no-graph') return query.paths.length > 0 || query.merge;
  return true;
}

/** Whether a list goes by who wrote its commits, what they say or what they change. */
export function picksByContent(
  { authors, committers, messages, paths, conditions = [] }: Query,
  changeArguments: readonly string[],
): boolean {
  const byChanges = changeArguments.some((argument) =>
    CHANGE_OPTIONS.some((name) => argument.startsWith(name)),
  );
  return byChanges || [authors, committers, messages, paths, conditions].some((list) => list.length > 0);
}

const ALL_OPTIONS: readonly OptionInfo[] = [...QUERY_OPTIONS, ...new LogChoices().options];

export function optionNamed(name: string | undefined): OptionInfo | undefined {
  return ALL_OPTIONS.find(({ names }) => names.some((each) => each === name));
}

/** Whether `git log` would take a word for options and their values. */
export function isOption(word: string): boolean {
  try {
    parseQuery([word], { options: new LogChoices().options });
    return true;
  } catch (error) {
    if (error instanceof ArgumentError) return false;
    throw error;
  }
}

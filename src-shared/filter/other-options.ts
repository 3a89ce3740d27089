import type { OptionInfo, OptionValue } from '../query/option';

/* The options of `git log` that are not part of a `Query`. */

/** These choose commits by what they change. */
export const CHANGE_OPTIONS: readonly OptionInfo[] = [
  { names: ['--follow'], meaning: 'Follow one file across renames' },
  { names: ['-S'], value: { kind: 'text' }, meaning: 'Commits that add or remove this text' },
  { names: ['-G'], value: { kind: 'pattern' }, meaning: 'Commits with a changed line that matches' },
  { names: ['--pickaxe-regex'], meaning: 'The text of -S is a regular expression' },
  {
    names: ['--diff-filter'],
    value: { kind: 'letters' },
    meaning: 'Commits that add (A), delete (D), modify (M) or rename (R) a file',
  },
  { names: ['-L'], value: { kind: 'range:file' }, meaning: 'The history of some lines' },
];

function ignored(names: string, value?: OptionValue): OptionInfo[] {
  return names
    .split(/\s+/)
    .map((name) => ({ names: [name], value, meaning: 'It only changes what Git prints' }));
}

/** These shape Git's output, and leave the list of commits alone. A pasted command may have them. */
export const OUTPUT_OPTIONS: readonly OptionInfo[] = [
  ...ignored(`--oneline --no-decorate --clear-decorations --no-color --abbrev-commit --no-abbrev-commit --no-abbrev
    --relative-date --source --count --no-notes --show-signature --no-show-signature --no-expand-tabs --log-size
    --use-mailmap --mailmap --timestamp --header -z -p -u --patch -s --no-patch --raw --numstat --shortstat --summary
    --compact-summary --name-only --name-status --patch-with-stat --patch-with-raw --full-diff --full-index --binary
    -m -c --cc --no-diff-merges --root -r -t -w -b -W -a --text --function-context --ignore-all-space
    --ignore-space-change --ignore-space-at-eol --ignore-blank-lines --patience --histogram --minimal --no-renames
    --no-prefix --no-ext-diff --no-textconv --pickaxe-all`),
  ...ignored(
    `--pretty --decorate --color --abbrev --stat --dirstat --notes --show-notes --expand-tabs --word-diff
    --color-words --color-moved --show-linear-break --unified -U -M -C -B --find-renames --find-copies`,
    { kind: 'value', form: 'optional' },
  ),
  ...ignored(
    '--format --date --encoding --decorate-refs --decorate-refs-exclude --diff-merges --diff-algorithm',
    { kind: 'value' },
  ),
];

/** These also print parents, which keeps the merges that tie a simplified history together. */
export const PARENT_OPTIONS: readonly OptionInfo[] = ignored('--graph --parents --children');

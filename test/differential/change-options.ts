import { gitIsAtLeast } from '../support/git-version';
import type { Dice } from './dice';

/** What a history holds that options can name. */
export interface Material {
  readonly files: readonly string[];
  readonly words: readonly string[];
  readonly blobs: readonly string[];
  /** Text files at HEAD. */
  readonly tracedFiles: readonly string[];
}

const split = (choices: string[]) => choices.flatMap((choice) => choice.split(' '));

/** An option that leaves commits out by their changes. */
export function anyChooser(dice: Dice, { words, blobs }: Material) {
  const word = () => dice.pick(words);
  // Before 2.51, a filter of lower-case letters alone listed nothing unless a diff was printed.
  const letters = [
    'A',
    'D',
    'M',
    'R',
    'C',
    'T',
    'AD',
    'B',
    'R*',
    'AMDm',
    ...(gitIsAtLeast(51) ? ['m', 'ar'] : []),
  ];
  const statuses = () => `--diff-filter=${dice.pick(letters)}`;
  return dice.pick([
    () => [`-S${word()}`, ...dice.maybe(0.2, '--pickaxe-all', statuses())],
    () => ['-S', `${word()}|${word()}`, '--pickaxe-regex'],
    () => [`-G${word()}`, ...dice.maybe(0.2, '--pickaxe-all', statuses())],
    () => [`-G^${word()}.*${word()}|${word()}$`],
    () => [statuses()],
    () => [statuses()],
    () => [`--find-object=${dice.pick(blobs)}`],
  ])();
}

/** Options that bear on which changes count, and some that only seem to. */
export function anyChangeModifiers(dice: Dice) {
  const forms = ['off', 'on', 'first-parent', 'separate', 'combined', 'cc'];
  return split([
    ...dice.maybe(0.45, '-m', '-m', '-c', '--cc', '--no-diff-merges', `--diff-merges=${dice.pick(forms)}`),
    ...dice.maybe(
      0.3,
      '--no-renames',
      '-M90%',
      '-M30%',
      '-C',
      '-C -C',
      '-B',
      '-B -M',
      '-l1',
      '--no-rename-empty',
    ),
    ...dice.maybe(0.15, '-a', '--full-diff', '--full-diff'),
    ...dice.maybe(0.15, '-w', '-b', '--ignore-space-at-eol', '--ignore-blank-lines', '--patience'),
    ...dice.maybe(0.15, '-R', '--root', '--relative=dir', '--relative=src', '--ignore-submodules', '-t'),
    ...dice.maybe(0.2, '-p', '--stat', '--name-status', '-s'),
  ]);
}

/** Settings that bear on the list, as lines of a config file. */
export function anySettings(dice: Dice) {
  return [
    '[log]',
    ...dice.maybe(0.3, 'showRoot = false'),
    ...dice.maybe(0.3, 'follow = true'),
    ...dice.maybe(0.2, 'diffMerges = first-parent', 'diffMerges = cc'),
    ...dice.maybe(0.15, 'mailmap = false'),
    ...dice.maybe(0.15, 'excludeDecoration = refs/tags/*'),
    '[diff]',
    ...dice.maybe(0.3, 'renames = false', 'renames = copies'),
    ...dice.maybe(0.15, 'ignoreSubmodules = all', 'renameLimit = 1'),
    '',
  ].join('\n');
}

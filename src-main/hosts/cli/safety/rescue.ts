import { BelayError } from '../../../../src-shared/errors';
import { resolveCommit } from '../../../revision/names/resolve';
import { withHistory } from '../../../safety/history';
import { checkObjects } from '../../../safety/missing-objects';
import { perform } from '../../../safety/write/actions';
import { LinkRefusal } from '../../../safety/write/git-files';
import type { Command } from '../command';
import { helpSection } from '../help';
import { readArguments } from './arguments';

export const rescueCommand: Command = {
  name: 'rescue',
  summary: 'Keep a commit by creating a branch at it',
  paged: false,
  help: () =>
    'usage: belay rescue [--allow-missing] [--use-git] <commit> <branch>\n\n' +
    'Creates the branch, or fails having changed nothing. It never moves a branch that exists.\n' +
    helpSection('Options', [
      ['--allow-missing', 'Create it even if objects that the commit needs are gone'],
      ['--use-git', 'Have the installed Git write it, which follows links and runs hooks'],
    ]),
  run: (args, context) => {
    const { flags, words } = readArguments(args, ['--allow-missing', '--use-git']);
    if (words.length !== 2)
      throw new BelayError('usage', 'rescue takes a commit and a name for the new branch');
    const [revision, name] = words as [string, string];
    const commits = context.commits();
    const oid = commits.oid(resolveCommit(commits, revision));

    const [warning] = withHistory(commits, (history) => checkObjects(history, [oid]));
    if (warning && !flags.has('--allow-missing')) {
      const advice = 'A branch there would make git gc and git push fail; --allow-missing creates it anyway.';
      throw new BelayError('refused', `${warning} ${advice}`);
    }
    const warn = (text: string): void => context.stderr.write(`warning: ${text}\n`);
    if (warning) warn(warning);
    try {
      perform(
        commits.repo,
        { kind: 'branch', name, oid },
        { warn, guardsUndo: false, useGit: flags.has('--use-git') },
      );
    } catch (error) {
      if (!(error instanceof LinkRefusal)) throw error;
      throw new BelayError('refused', `${error.message} With --use-git, the installed Git writes it.`);
    }
    context.stdout.write(`Created branch ${name} at ${oid}.\n`);
    return 0;
  },
};

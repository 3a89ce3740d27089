import { describe, expect, test } from 'vitest';
import { belay, expectSameAsGit } from '../support/cli';
import type { Fixture } from '../support/fixture';
import { gitIsAtLeast } from '../support/git-version';
import { seeded } from '../support/seeded';
import { anyCommand, COMMAND_NAMES, ORDER_FILE } from './commands';
import { editedHistory, SEEDS } from './edited-history';

const RUNS = 40;

/** Where a new file holds two of the ranges that `-L` follows, Git 2.39 prints only the first. */
async function addsTwoRanges(repo: Fixture, args: string[]) {
  const text = (await belay(repo, args)).stdout.toString();
  return text.split('@@ -0,0 ').length > text.split('--- /dev/null').length;
}

const IGNORE_REV = /^--ignore-rev=/;
const CHOOSES_LINES = /^(-w$|-L|--first-parent|--no-indent|--since|--ignore-rev=|\^)/;

/**
 * Where a line of an ignored commit came from is a guess, which blame-ignored.test.ts judges. Which lines need a
 * guess, and the origins of all the others, must be as in Git.
 */
async function expectSameButForGuesses(repo: Fixture, args: string[]) {
  const marked = [
    ...['-c', 'blame.markIgnoredLines', '-c', 'blame.markUnblamableLines', 'blame', '-lsnf'],
    ...args.filter((arg) => CHOOSES_LINES.test(arg)),
    ...args.slice(-3),
  ];
  const [ours, git] = [await belay(repo, marked), repo.run(marked)].map(({ stdout, status }) => ({
    status,
    text: stdout
      .toString('latin1')
      .replace(/(?<=^|\n)(\S+ .*?) +(\d+\) )/g, (_, origin: string, line: string) =>
        /^\^?[?*]/.test(origin) ? `guess ${line}` : `${origin.replace(/ +/g, ' ')} ${line}`,
      ),
  }));
  expect(ours, JSON.stringify(marked)).toEqual(git);
}

describe.each(SEEDS)('on generated history %i', (seed) => {
  const history = editedHistory(seed);
  history.repo.write('order', ORDER_FILE);

  test.each(COMMAND_NAMES)('%s prints what Git prints', async (name) => {
    const random = seeded(seed);
    for (let run = 0; run < RUNS; run++) {
      const command = anyCommand(name, random, history);
      const args = command.filter((arg) => !IGNORE_REV.test(arg));
      if (args.length < command.length) await expectSameButForGuesses(history.repo, command);
      const losesHunk =
        name === 'line history' && !gitIsAtLeast(55) && (await addsTwoRanges(history.repo, args));
      await expectSameAsGit(history.repo, losesHunk ? [...args, '-s'] : args);
    }
  });
});

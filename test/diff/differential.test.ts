import { describe, test } from 'vitest';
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

describe.each(SEEDS)('on generated history %i', (seed) => {
  const history = editedHistory(seed);
  history.repo.write('order', ORDER_FILE);

  test.each(COMMAND_NAMES)('%s prints what Git prints', async (name) => {
    const random = seeded(seed);
    for (let run = 0; run < RUNS; run++) {
      const args = anyCommand(name, random, history);
      const losesHunk =
        name === 'line history' && !gitIsAtLeast(55) && (await addsTwoRanges(history.repo, args));
      await expectSameAsGit(history.repo, losesHunk ? [...args, '-s'] : args);
    }
  });
});

import { describe, test } from 'vitest';
import { expectSameAsGit } from '../support/cli';
import { seeded } from '../support/seeded';
import { anyCommand, COMMAND_NAMES, ORDER_FILE } from './commands';
import { editedHistory, SEEDS } from './edited-history';

const RUNS = 40;

describe.each(SEEDS)('on generated history %i', (seed) => {
  const history = editedHistory(seed);
  history.repo.write('order', ORDER_FILE);

  test.each(COMMAND_NAMES)('%s prints what Git prints', async (name) => {
    const random = seeded(seed);
    for (let run = 0; run < RUNS; run++)
      await expectSameAsGit(history.repo, anyCommand(name, random, history));
  });
});

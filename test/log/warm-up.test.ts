import { expect, test } from 'vitest';
import { warmUpJobs } from '../../src-main/service/log/warm-up';
import { indexNow } from '../support/index';
import { longHistory } from '../support/long-history';
import { Log } from './support';

test('warming up waits for the index, reads no commit, and leaves the lists that are shown as they are', () => {
  const repo = longHistory(
    6000,
    (number) => `M 644 inline "it's ${number % 3}"\ndata 5\n${10_000 + number}\n`,
  );
  const warmUp = (log: Log) => warmUpJobs['log.warmUp'](null, log.engine);
  const unindexed = new Log(repo);
  unindexed.page('');
  expect(warmUp(unindexed)).toBe(false);

  indexNow(repo);
  const log = new Log(repo);
  const lines = ['', 'c12', `path:"it's 1"`];
  const versions = () => lines.map((line) => log.page(line).version);
  const before = versions();
  const { uncached } = log.engine.commits;
  expect(warmUp(log)).toBe(true);
  expect(log.engine.commits.uncached).toBe(uncached);
  expect(versions()).toEqual(before);
});

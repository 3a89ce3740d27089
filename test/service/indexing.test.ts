import { expect, onTestFinished, test } from 'vitest';
import { BackgroundIndexer } from '../../src-main/service/indexing/background';
import { Log } from '../log/support';
import { longHistory } from '../support/long-history';
import { BUNDLE } from '../support/service';

test('a first index is built while the log is too busy to be asked, and the log takes it up', async () => {
  const repo = longHistory(5000);
  const log = new Log(repo);
  let onBuilt;
  const built = new Promise((resolve) => (onBuilt = resolve));
  const backlog = () => new Promise(() => {});
  const indexer = new BackgroundIndexer(
    repo.dir,
    { env: repo.env, workerFile: BUNDLE.workerFile },
    { backlog, wantsChanges: async () => false, onProgress: (progress) => progress ?? onBuilt() },
  );
  onTestFinished(() => indexer.stop());
  expect(log.call('log.resolve', { revision: 'HEAD' }).subject).toBe('c5000');

  indexer.assist();
  await built;
  expect(log.subjects('--grep=499')).toEqual(repo.lines('log', '--format=%s', '--grep=499'));
  expect(log.engine.commits.uncached).toBeLessThan(1100);
});

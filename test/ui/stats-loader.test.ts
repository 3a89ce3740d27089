import { afterEach, expect, test, vi } from 'vitest';
import { StatsLoader } from '../../src-renderer/commit/stats-loader';
import { fakeHost } from './fake-host';

const stats = (files: number) => ({ files, added: 1, deleted: 0, uncounted: 0 });

function start(capacity?: number) {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const { client, calls } = fakeHost();
  const loader = new StatsLoader(client, capacity);
  const show = (...oids: string[]) => {
    const stops = oids.map((oid) => loader.subscribe(oid, () => {}));
    return () => stops.forEach((stop) => stop());
  };
  const asked = () => (vi.runAllTimers(), calls.map(({ input }) => input.oids));
  return { loader, calls, show, asked };
}

afterEach(() => void vi.useRealTimers());

test('rows that stay in view are counted in one batch, and once', async () => {
  const { loader, calls, show, asked } = start();
  show('passed')();
  const hide = show('a', 'b');
  const listener = vi.fn();
  const stop = loader.subscribe('a', listener);
  expect(asked()).toEqual([['a', 'b']]);
  hide();
  await calls[0].part({ oid: 'a', stats: stats(3) });
  expect(listener).toHaveBeenCalledOnce();
  stop();
  show('a');
  expect(loader.get('a')).toEqual(stats(3));
  expect(asked()).toHaveLength(1);
});

test('a batch is cancelled only once all of its rows have scrolled away', () => {
  const { calls, show, asked } = start();
  const [hideA, hideB] = [show('a'), show('b')];
  asked();
  hideA();
  show('c');
  expect(asked()).toHaveLength(1);
  hideB();
  expect(asked()).toEqual([['a', 'b'], ['c']]);
  expect(calls[0].isCancelled).toBe(true);
});

test('after a change the old numbers show, and an answer from before it does not count', async () => {
  const { loader, calls, show, asked } = start();
  show('a', 'b');
  asked();
  await calls[0].part({ oid: 'a', stats: stats(1) });
  loader.invalidate();
  await calls[0].part({ oid: 'b', stats: null });
  expect([loader.get('a'), loader.get('b')]).toEqual([stats(1), undefined]);
  expect(asked()[1]).toEqual(['a', 'b']);
  await calls[1].part({ oid: 'a', stats: stats(2) });
  expect(loader.get('a')).toEqual(stats(2));
});

test('a failed batch marks what it left unanswered, and is not asked again', async () => {
  const { loader, calls, show, asked } = start();
  show('a', 'b');
  asked();
  await calls[0].part({ oid: 'a', stats: stats(1) });
  await calls[0].fail({ kind: 'io', message: 'The disk is gone.' });
  expect([loader.get('a'), loader.get('b')]).toEqual([stats(1), null]);
  expect(asked()).toHaveLength(1);
});

test('eviction forgets old commits, but never one in view', async () => {
  const { loader, calls, show, asked } = start(4);
  const others = [...'bcdefgh'];
  show('a');
  const hide = show(...others);
  asked();
  for (const oid of ['a', ...others]) await calls[0].part({ oid, stats: stats(1) });
  hide();
  expect(['a', 'b', 'h'].map((oid) => loader.get(oid))).toEqual([stats(1), undefined, stats(1)]);
});

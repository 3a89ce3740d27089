import { expect, test } from 'vitest';
import { BoundedCache } from '../../src-shared/bounded-cache';

const keys = Array.from({ length: 100 }, (_, key) => key);

test('a full cache forgets its oldest entries, but not one that is in use', () => {
  const cache = new BoundedCache<number, number>(10);
  for (const key of keys) {
    cache.set(key, key);
    expect(cache.get(0)).toBe(0);
  }
  expect([cache.get(1), cache.get(99)]).toEqual([undefined, 99]);
  expect(keys.filter((key) => cache.get(key) !== undefined).length).toBeLessThanOrEqual(10);
});

test('entries count by weight, and one of over half the capacity evicts nothing', () => {
  const cache = new BoundedCache<string, string>(8, (text) => text.length);
  for (const key of 'abc') cache.set(key, 'four');
  cache.set('heavy', 'seven!!');
  expect(['a', 'heavy', 'c', 'b'].map((key) => cache.get(key))).toEqual([
    undefined,
    undefined,
    'four',
    'four',
  ]);
});

test('the newest value of a key wins, null included, until the cache is cleared', () => {
  const cache = new BoundedCache<string, number | null>(4);
  for (const key of 'abc') cache.set(key, 1);
  cache.set('a', null);
  expect(cache.get('a')).toBeNull();
  cache.clear();
  expect([...'abc'].map((key) => cache.get(key))).toEqual([undefined, undefined, undefined]);
});

import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { open } from '../support/engine';
import { build, tempDir } from '../support/fixture';

afterEach(() => void vi.restoreAllMocks());

test('a repository opens on a drive where the native realpath fails', () => {
  const repo = build('a main');
  const link = path.join(tempDir(), 'link');
  fs.symlinkSync(repo.dir, link);
  vi.spyOn(fs.realpathSync, 'native').mockImplementation(() => {
    throw Object.assign(new Error('illegal operation on a directory'), { code: 'EISDIR' });
  });
  expect(open(repo, link).repo.workTree).toBe(repo.dir);
  expect(() => open(repo, repo.path('absent'))).toThrow('does not exist');
});

const TEXT = Buffer.from('What a commit holds. '.repeat(5));
const STREAM = zlib.deflateSync(TEXT);

/** A fresh copy of the inflater, whose reused handle writes through `write`. */
async function inflaterWith(write: (real: () => void, input: Buffer, output: Buffer, handle) => void) {
  const stream = zlib.createInflate();
  const handle = stream['_handle'];
  const writeSync = handle.writeSync.bind(handle);
  handle.writeSync = (...args) => write(() => writeSync(...args), args[1], args[4], handle);
  vi.resetModules();
  vi.doMock('node:zlib', () => ({
    default: { ...zlib, constants: zlib.constants, createInflate: () => stream, inflateSync },
  }));
  const inflateSync = vi.fn(zlib.inflateSync);
  const { inflateExactly } = await import('../../src-main/store/objects/inflate');
  return { inflate: (input = STREAM) => inflateExactly(input, TEXT.length), inflateSync };
}

function fail(): never {
  throw new TypeError('The arguments have changed');
}

test("this Node's zlib handle passes its proof, and is used", async () => {
  const { inflate, inflateSync } = await inflaterWith((real) => real());
  expect(inflate()).toEqual(TEXT);
  expect(inflateSync).not.toHaveBeenCalled();
});

test.each<[string, Parameters<typeof inflaterWith>[0]]>([
  ['throws at once', fail],
  ['throws later', (real, input) => (input === STREAM ? fail() : real())],
  ['gives wrong bytes', (real, _, output) => (real(), void output.fill(0))],
  ['hides its errors', (real, _, __, handle) => ((handle.onerror = () => {}), real())],
])('a zlib handle that %s is given up', async (_, write) => {
  const { inflate, inflateSync } = await inflaterWith(write);
  expect([inflate(), inflate()]).toEqual([TEXT, TEXT]);
  expect(inflateSync).toHaveBeenCalledTimes(2);
  expect(() => inflate(Buffer.concat([STREAM.subarray(0, -4), Buffer.alloc(4)]))).toThrow('does not inflate');
});

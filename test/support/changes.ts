import zlib from 'node:zlib';
import { Fixture } from './fixture';

/** `count` lines, each different, with some replaced or (by null) left out. */
export function numbered(count: number, changed: Record<number, string | null> = {}) {
  const lines = Array.from({ length: count }, (_, n) =>
    n + 1 in changed ? changed[n + 1] : `line ${n + 1} of the text`,
  );
  return lines.flatMap((line) => (line === null ? [] : `${line}\n`)).join('');
}

function crc32(bytes: Buffer) {
  return zlib.gzipSync(bytes).readUInt32LE(zlib.gzipSync(bytes).length - 8);
}

/** A picture of one colour. */
export function png(width: number, height: number, colour: [number, number, number]) {
  const word = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (name: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(name), data]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  const row = Buffer.from([0, ...Array(width).fill(colour).flat()]);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.concat([word(width), word(height), Buffer.of(8, 2, 0, 0, 0)])),
    chunk('IDAT', zlib.deflateSync(Buffer.concat(Array(height).fill(row)))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export const LFS_ID = `sha256:${'ab'.repeat(32)}`;

export function lfsPointer(size: number) {
  return `version https://git-lfs.github.com/spec/v1\noid ${LFS_ID}\nsize ${size}\n`;
}

type Entry = [mode: string, name: string | Buffer, oid: string];

/** A tree with any names at all, which Git's own commands would refuse. */
export function rawTree(repo: Fixture, entries: Entry[]) {
  const bytes = entries.flatMap(([mode, name, oid]) => [
    Buffer.from(`${mode} `),
    Buffer.from(name),
    Buffer.of(0),
    Buffer.from(oid, 'hex'),
  ]);
  return repo.writeObject('tree', Buffer.concat(bytes));
}

/** Puts a tree on top of the current branch, and leaves the work tree alone. */
export function commitTree(repo: Fixture, name: string, tree: string, message = name) {
  repo.clock += 60;
  const parent = repo.run(['rev-parse', '-q', '--verify', 'HEAD']).status === 0 ? ['-p', 'HEAD'] : [];
  repo.git('update-ref', 'HEAD', repo.gitWith({ input: message }, 'commit-tree', tree, ...parent));
  return repo.name(name, 'HEAD');
}

/**
 * base---ours---merge   main
 *    \\         /
 *     theirs--'         topic
 *
 * Both sides changed line 5 of `both.txt`, and the merge wrote a third version of it.
 */
export function conflictedMerge() {
  const repo = Fixture.init();
  repo.commit('base', { files: { 'both.txt': numbered(40) } });
  repo.git('switch', '-qc', 'topic');
  repo.commit('theirs', {
    files: { 'both.txt': numbered(40, { 5: 'their five', 30: 'their thirty' }), 'theirs.txt': 'theirs\n' },
  });
  repo.git('switch', '-q', 'main');
  repo.commit('ours', { files: { 'both.txt': numbered(40, { 5: 'our five' }), 'ours.txt': 'ours\n' } });
  repo.run(['merge', '-q', 'topic']);
  repo.commit('merge', {
    files: { 'both.txt': numbered(40, { 5: 'agreed five\nour five', 30: 'their thirty' }) },
  });
  return repo;
}

import path from 'node:path';
import { BelayError } from '../../../src-shared/errors';
import { corrupt, readFile, statFile } from '../../base/files';
import { checkpoint } from '../../base/task';
import { compareText, decodeText } from '../../base/text';
import type { HashKind } from '../objects/object';
import type { Repository } from '../repository';
import { IndexCursor } from './cursor';
import type { IndexEntry, TrackedEntry } from './entry';
import { type CachedTree, readBitmap, readCachedTrees, readResolved } from './extensions';

export interface Index {
  /** By path, then stage. */
  readonly entries: readonly TrackedEntry[];
  /** When it was written, in milliseconds. A file as new as that may have changed unnoticed. */
  readonly mtime: number;
  readonly trees: readonly CachedTree[];
  /** The stages of conflicts that have been resolved. */
  readonly resolved: readonly IndexEntry[];
}

interface IndexFile {
  readonly entries: TrackedEntry[];
  readonly extensions: ReadonlyMap<string, IndexCursor>;
}

const REQUIRED_EXTENSIONS = ['link', 'sdir'];
const FLAGS = { assumeUnchanged: 0x8000, extended: 0x4000 } as const;
const EXTENDED_FLAGS = { skipWorktree: 0x4000, intentToAdd: 0x2000 } as const;

/** This worktree's index, or that of the worktree with the given Git folder. It is empty if there is no file. */
export function readIndex(repo: Repository, gitDir: string = repo.gitDir): Index {
  const chosen = gitDir === repo.gitDir ? repo.env.GIT_INDEX_FILE : undefined;
  const file = chosen ? path.resolve(repo.workTree ?? gitDir, chosen) : path.join(gitDir, 'index');
  const mtime = statFile(file)?.mtimeMs ?? 0;
  const { entries = [], extensions } = readIndexFile(file, repo.hash) ?? {};
  const [link, trees, resolved] = ['link', 'TREE', 'REUC'].map((name) => extensions?.get(name));
  return {
    entries: link ? joinShared(entries, link, gitDir, repo.hash) : entries,
    mtime,
    trees: trees ? readCachedTrees(trees) : [],
    resolved: resolved ? readResolved(resolved) : [],
  };
}

function readIndexFile(file: string, hash: HashKind): IndexFile | null {
  const data = readFile(file);
  if (!data) return null;
  const cursor = new IndexCursor(file, data.subarray(0, -hash.bytes), hash.bytes);
  if (cursor.bytes(4).toString() !== 'DIRC') throw cursor.damage('it is not an index file');
  const version = cursor.uint(4);
  if (version < 2 || version > 4) throw unsupported(file, `version ${version}`);
  const entries = readEntries(cursor, version);

  const extensions = new Map<string, IndexCursor>();
  while (!cursor.isDone) {
    const name = cursor.bytes(4).toString();
    if (!/^[A-Z]/.test(name) && !REQUIRED_EXTENSIONS.includes(name))
      throw unsupported(file, `the extension '${name}'`);
    extensions.set(name, cursor.section(cursor.uint(4)));
  }
  return { entries, extensions };
}

/** An entry is 24 bytes of file status, the mode, 12 more, the id, flags, and the path. */
function readEntries(cursor: IndexCursor, version: number): TrackedEntry[] {
  const entries: TrackedEntry[] = [];
  let name: Buffer = Buffer.alloc(0);
  for (let left = cursor.uint(4); left > 0; left--) {
    if (left % 4096 === 0) checkpoint();
    const start = cursor.at;
    const stat = cursor.bytes(40);
    const oid = cursor.oid();
    const flags = cursor.uint(2);
    const extended = flags & FLAGS.extended ? cursor.uint(2) : 0;
    if (version === 4) {
      const kept = Math.max(0, name.length - cursor.varint());
      name = Buffer.concat([name.subarray(0, kept), cursor.until(0)]);
    } else {
      name = cursor.until(0);
      cursor.bytes((start - cursor.at) & 7);
    }
    entries.push({
      path: decodeText(name),
      mode: stat.readUInt32BE(24),
      oid,
      stage: (flags >> 12) & 3,
      ctime: stat.readUInt32BE(0) * 1000 + stat.readUInt32BE(4) / 1e6,
      mtime: stat.readUInt32BE(8) * 1000 + stat.readUInt32BE(12) / 1e6,
      inode: stat.readUInt32BE(20),
      size: stat.readUInt32BE(36),
      assumeUnchanged: (flags & FLAGS.assumeUnchanged) !== 0,
      skipWorktree: (extended & EXTENDED_FLAGS.skipWorktree) !== 0,
      intentToAdd: (extended & EXTENDED_FLAGS.intentToAdd) !== 0,
    });
  }
  return entries;
}

/** A split index holds changes to a shared one: first the entries that it replaces, then those that it adds. */
function joinShared(
  changes: TrackedEntry[],
  link: IndexCursor,
  gitDir: string,
  hash: HashKind,
): TrackedEntry[] {
  const id = link.oid();
  if (id === hash.zero) return changes;
  const file = path.join(gitDir, `sharedindex.${id}`);
  const shared = readIndexFile(file, hash)?.entries;
  if (!shared) throw corrupt('The index', `${file} is missing`);
  const deleted = new Set(readBitmap(link, shared.length));
  const replaced = readBitmap(link, shared.length);
  if (replaced.length > changes.length) throw link.damage('it replaces more entries than it has');
  for (const [number, at] of replaced.entries()) shared[at] = { ...changes[number]!, path: shared[at]!.path };
  return [...shared.filter((_, at) => !deleted.has(at)), ...changes.slice(replaced.length)].sort(
    (a, b) => compareText(a.path, b.path) || a.stage - b.stage,
  );
}

function unsupported(file: string, what: string): BelayError {
  return new BelayError('unsupported', `${file} uses ${what}, which Belay cannot read.`);
}

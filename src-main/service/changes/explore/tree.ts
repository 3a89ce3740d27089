import type { TreeItem } from '../../../../src-shared/contract/changes';
import type { Output } from '../../../../src-shared/contract/contract';
import { BelayError } from '../../../../src-shared/errors';
import { LIMITS, limitError } from '../../../base/limits';
import type { ObjectStore } from '../../../store/objects/object-store';
import { findEntry, MODE, readTree, type TreeEntry } from '../../../store/objects/tree';
import { type Engine, perEngine } from '../../engine';
import { treeOf } from '../commit/summary';

const KINDS: ReadonlyMap<number, TreeItem['kind']> = new Map([
  [MODE.tree, 'folder'],
  [MODE.link, 'link'],
  [MODE.submodule, 'submodule'],
]);
const MAX_FOUND = 200;
/** A few small trees that name one another can stand for billions of paths. */
const MAX_SEARCHED = 2_000_000;
const PIECE_BYTES = 1024 * 1024;
const KEEP_BLOB_FOR_MS = 10_000;

const { compare } = new Intl.Collator('en', { numeric: true });

function toItem({ mode, oid }: TreeEntry, path: string): TreeItem {
  return { kind: KINDS.get(mode) ?? 'file', path, mode, oid };
}

function itemsIn(objects: ObjectStore, { oid, path }: Pick<TreeItem, 'oid' | 'path'>): TreeItem[] {
  return readTree(objects, oid).map((entry) => toItem(entry, path ? `${path}/${entry.name}` : entry.name));
}

/** Only names in trees are followed: `..` is a name like any other, and no link is resolved. */
export function findItem(engine: Engine, commit: string, path: string): TreeItem | null {
  const entry = findEntry(engine.repo.objects, treeOf(engine, commit), path);
  return entry && toItem(entry, path);
}

/** Folders first, then as a file manager sorts. Empty if there is no such folder. */
export function listFolder(engine: Engine, commit: string, path: string): TreeItem[] {
  const folder = findItem(engine, commit, path);
  const items = folder?.kind === 'folder' ? itemsIn(engine.repo.objects, folder) : [];
  return items.sort(
    (a, b) => Number(b.kind === 'folder') - Number(a.kind === 'folder') || compare(a.path, b.path),
  );
}

/** The last tree that was searched. Each key that is typed searches it again. */
const lastListing = perEngine(() => ({ tree: '', items: [] as TreeItem[] }));

export function allItems(engine: Engine, tree: string): readonly TreeItem[] {
  const last = lastListing(engine);
  if (last.tree === tree) return last.items;
  const items: TreeItem[] = [];
  const visit = (folder: Pick<TreeItem, 'oid' | 'path'>, depth: number): void => {
    if (depth > LIMITS.treeDepth) throw limitError('A tree', 'folder depth', LIMITS.treeDepth);
    for (const item of itemsIn(engine.repo.objects, folder)) {
      if (items.push(item) > MAX_SEARCHED) throw limitError('This tree', 'paths to search', MAX_SEARCHED);
      if (item.kind === 'folder') visit(item, depth + 1);
    }
  };
  visit({ oid: tree, path: '' }, 0);
  return Object.assign(last, { tree, items }).items;
}

/** A match in the name comes before one in the folders, and a short path before a long one. */
export function findPaths(engine: Engine, commit: string, text: string): Output<'changes.findPaths'> {
  const words = text.toLowerCase().split(' ').filter(Boolean);
  const ranked = allItems(engine, treeOf(engine, commit)).flatMap((item) => {
    const path = item.path.toLowerCase();
    if (!words.every((word) => path.includes(word))) return [];
    const name = path.slice(path.lastIndexOf('/') + 1);
    const rank = words.reduce(
      (sum, word) => sum + (name.startsWith(word) ? 0 : name.includes(word) ? 1 : 2),
      0,
    );
    return { item, rank };
  });
  ranked.sort((a, b) => a.rank - b.rank || a.item.path.length - b.item.path.length);
  return { items: ranked.slice(0, MAX_FOUND).map(({ item }) => item), total: ranked.length };
}

/** The blob being read out, kept so that it is inflated once and not for each piece. */
let reading: { readonly oid: string; readonly data: Buffer } | null = null;
const forgetBlob = setTimeout(() => (reading = null), KEEP_BLOB_FOR_MS).unref();

export function readPiece(objects: ObjectStore, oid: string, offset: number): Output<'changes.bytes'> {
  const data = reading?.oid === oid ? reading.data : objects.read(oid, 'blob');
  if (offset > data.length) throw new BelayError('usage', `Blob ${oid} has only ${data.length} bytes.`);
  const end = offset + PIECE_BYTES;
  if (end < data.length) reading = { oid, data };
  else if (reading?.oid === oid) reading = null;
  forgetBlob.refresh();
  return { base64: data.toString('base64', offset, end), size: data.length };
}

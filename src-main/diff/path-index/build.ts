import { ifReadable } from '../../../src-shared/errors';
import { corrupt } from '../../base/files';
import { LIMITS, limitError } from '../../base/limits';
import { reportProgress } from '../../base/task';
import type { SegmentName } from '../../history/cache/cache-folder';
import { CommitSegment } from '../../history/cache/commit-segment';
import { PathDraft } from '../../history/cache/path-segment';
import { CommitScan } from '../../history/commit-scan';
import type { ObjectStore } from '../../store/objects/object-store';
import { MODE, TreeCursor } from '../../store/objects/tree';
import { TreePair } from '../trees/tree-pair';

/** Past these a row is skipped, and a query compares its trees itself. They bound a build's memory. */
const MAX_POSTINGS_PER_ROW = 250_000;
const MAX_POSTINGS = 4_000_000;

const NO_TREE = Buffer.alloc(0);

/** A file or folder that some row changed. */
interface PathNode {
  readonly key: string;
  readonly number: number;
  children: Map<string, PathNode> | null;
  lastRow: number;
}

/** Writes a segment's `.paths` file. `objects` must be open without replace refs. */
export function indexPaths(objects: ObjectStore, name: SegmentName): void {
  const width = objects.hash.bytes;
  const segment = new CommitSegment(name, width);
  try {
    const [ids, trees, { times, parentStarts, parents }] = [segment.ids(), segment.trees(), segment.links()];
    const scan = new CommitScan(width);
    const treeOf = (position: number): Buffer => {
      if (position < segment.count) return objects.readAt(trees, position * width, 'tree');
      if (!scan.read(objects.readAt(ids, position * width, 'commit')))
        throw corrupt('A parent', 'it is malformed');
      return objects.readAt(scan.links, 0, 'tree');
    };

    const recorder = new ChangeRecorder(objects);
    // Newest first, which is how Git chains the deltas of trees.
    const rows = Array.from(times.keys()).sort((a, b) => times[b]! - times[a]!);
    rows.forEach((row, done) => {
      if (done % 64 === 0) reportProgress('Indexing paths', done, rows.length);
      const isRoot = parentStarts[row] === parentStarts[row + 1];
      recorder.record(row, () => [isRoot ? NO_TREE : treeOf(parents[parentStarts[row]!]!), treeOf(row)]);
    });
    recorder.draft.write(name.pathsFile);
  } finally {
    segment.release();
  }
}

class ChangeRecorder {
  readonly draft: PathDraft;
  private readonly width: number;
  private readonly top: PathNode = { key: '', number: -1, children: null, lastRow: -1 };
  private row = 0;
  private limit = 0;

  constructor(private readonly objects: ObjectStore) {
    this.width = objects.hash.bytes;
    this.draft = new PathDraft(this.width);
  }

  record(row: number, readTrees: () => [before: Buffer, after: Buffer]): void {
    const { draft } = this;
    const start = draft.count;
    this.row = row;
    this.limit = Math.min(start + MAX_POSTINGS_PER_ROW, MAX_POSTINGS);
    if (
      ifReadable(
        () => this.compare(...readTrees(), this.top, 0),
        () => null,
      ) !== null
    )
      return;
    draft.count = start;
    draft.skippedRows.push(row);
  }

  private compare(before: Buffer, after: Buffer, folder: PathNode, depth: number): void {
    if (depth >= LIMITS.treeDepth) throw limitError('A tree', 'folder depth', LIMITS.treeDepth);
    for (const pair = new TreePair(before, after, this.width); pair.nextDifferent();) {
      const entry = (pair.after ?? pair.before)!;
      const node = this.nodeOf(folder, entry);
      if (node.lastRow === this.row) throw corrupt('A tree', 'its entries are repeated or out of order');
      if (this.draft.count >= this.limit)
        throw limitError('A commit', 'indexed changes', MAX_POSTINGS_PER_ROW);
      node.lastRow = this.row;
      const inner = entry.mode === MODE.tree ? this.subtree(pair.after) : null;
      const isOdd = inner !== null && pair.after !== null && isOddTree(inner, this.width);
      this.draft.post(
        node.number,
        this.row,
        pair.after?.mode ?? 0,
        pair.after && after,
        entry.nameEnd + 1,
        isOdd,
      );
      if (inner) this.compare(this.subtree(pair.before), inner, node, depth + 1);
    }
  }

  private subtree(entry: TreeCursor | null): Buffer {
    return entry ? this.objects.readAt(entry.data, entry.nameEnd + 1, 'tree') : NO_TREE;
  }

  private nodeOf(folder: PathNode, entry: TreeCursor): PathNode {
    const plain = entry.data.toString('latin1', entry.nameStart, entry.nameEnd);
    const name = entry.mode === MODE.tree ? `${plain}/` : plain;
    let node = (folder.children ??= new Map<string, PathNode>()).get(name);
    if (!node) {
      if (plain.includes('/')) throw corrupt('A tree', 'a name holds a slash');
      const key = folder.key + name;
      node = { key, number: this.draft.addKey(key), children: null, lastRow: -1 };
      folder.children.set(name, node);
    }
    return node;
  }
}

/**
 * Two folders with different ids have different files, unless one holds a tree that Git would not write
 * today: an empty one, or one with a mode such as 100664 or 040000.
 */
function isOddTree(tree: Buffer, width: number): boolean {
  for (const cursor = new TreeCursor(tree, width); cursor.next();) if (cursor.hasLegacyMode) return true;
  return tree.length === 0;
}

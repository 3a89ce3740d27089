import { createHash } from 'node:crypto';
import path from 'node:path';
import { readFile, readTextFile } from '../base/files';
import { compareIds, lowerBound, readFanout } from './objects/id-search';
import { type HashKind, isOid } from './objects/object';
import type { Repository } from './repository';

/*
 * "CGPH" version hash chunks bases | (chunk name, 8-byte offset)… | chunks | checksum
 * A row of CDAT:  tree id | first parent | second parent | level (30 bits), commit time (34 bits)
 */
const NO_PARENT = 0x70000000;
const HIGH_BIT = 0x80000000;
const EMPTY = Buffer.alloc(0);

interface Layer {
  /** The position of its first commit, counted across all layers. */
  readonly first: number;
  readonly count: number;
  readonly fanout: Uint32Array;
  readonly ids: Buffer;
  readonly rows: Buffer;
  readonly edges: Buffer;
  readonly dateOffsets: Buffer;
  readonly largeDateOffsets: Buffer;
}

/** Takes an id where it lies, so that none is copied. */
export type IdSink = (ids: Buffer, at: number) => void;

/** Git's commit-graph, single or split. A commit is known by its position. */
export class CommitGraph {
  readonly hasCorrectedDates: boolean;

  constructor(
    private readonly layers: readonly Layer[],
    private readonly width: number,
  ) {
    this.hasCorrectedDates = layers.every((layer) => layer.dateOffsets.length === layer.count * 4);
  }

  /** -1 if the commit is not in the graph. */
  find(id: Uint8Array, at: number): number {
    for (const { first, fanout, ids } of this.layers) {
      const end = fanout[id[at]! + 1]!;
      const entry = lowerBound(ids, this.width, fanout[id[at]!]!, end, id, at);
      if (entry < end && compareIds(ids, entry * this.width, id, at, this.width) === 0) return first + entry;
    }
    return -1;
  }

  tree(position: number, sink: IdSink): void {
    const layer = this.layerOf(position);
    sink(layer.rows, this.rowAt(layer, position));
  }

  parents(position: number, sink: IdSink): void {
    const layer = this.layerOf(position);
    const at = this.rowAt(layer, position) + this.width;
    const first = layer.rows.readUInt32BE(at);
    const second = layer.rows.readUInt32BE(at + 4);
    if (first !== NO_PARENT) this.id(first, sink);
    if (second === NO_PARENT) return;
    if (second < HIGH_BIT) return this.id(second, sink);
    for (let edge = second - HIGH_BIT, value = 0; value < HIGH_BIT; edge++) {
      value = layer.edges.readUInt32BE(edge * 4);
      this.id(value % HIGH_BIT, sink);
    }
  }

  time(position: number): number {
    const layer = this.layerOf(position);
    const at = this.rowAt(layer, position) + this.width + 8;
    return (layer.rows[at + 3]! & 3) * 2 ** 32 + layer.rows.readUInt32BE(at + 4);
  }

  /** A number that is greater than any parent's: the corrected date, or in older files the level. */
  generation(position: number): number {
    const layer = this.layerOf(position);
    if (!this.hasCorrectedDates)
      return layer.rows.readUInt32BE(this.rowAt(layer, position) + this.width + 8) >>> 2;
    const offset = layer.dateOffsets.readUInt32BE((position - layer.first) * 4);
    if (offset < HIGH_BIT) return this.time(position) + offset;
    return this.time(position) + Number(layer.largeDateOffsets.readBigUInt64BE((offset - HIGH_BIT) * 8));
  }

  private id(position: number, sink: IdSink): void {
    const layer = this.layerOf(position);
    sink(layer.ids, (position - layer.first) * this.width);
  }

  private rowAt(layer: Layer, position: number): number {
    return (position - layer.first) * (this.width + 16);
  }

  private layerOf(position: number): Layer {
    let index = this.layers.length - 1;
    while (position < this.layers[index]!.first) index--;
    return this.layers[index]!;
  }
}

/** Null where Git would use none. A damaged file is passed over: the commits themselves hold the same facts. */
export function openCommitGraph({ objects, config, substitutions, hash }: Repository): CommitGraph | null {
  if (config.boolean('core.commitGraph') === false) return null;
  if (substitutions.replacements.size > 0 || substitutions.grafts.size > 0) return null;
  for (const folder of objects.folders) {
    const single = readLayer(readFile(path.join(folder, 'info', 'commit-graph')), [], hash);
    const layers = single ? [single] : readChain(folder, objects.folders, hash);
    if (layers.length > 0) return new CommitGraph(layers, hash.bytes);
  }
  return null;
}

function readChain(folder: string, allFolders: readonly string[], hash: HashKind): Layer[] {
  const inGraphs = (base: string, name: string): string => path.join(base, 'info', 'commit-graphs', name);
  const names = (readTextFile(inGraphs(folder, 'commit-graph-chain')) ?? '').split('\n');
  const layers: Layer[] = [];
  for (const name of names) {
    let bytes: Buffer | null = null;
    for (const base of isOid(name, hash) ? allFolders : [])
      bytes ??= readFile(inGraphs(base, `graph-${name}.graph`));
    const layer = readLayer(bytes, layers, hash, names.slice(0, layers.length).join(''));
    if (!layer) break;
    layers.push(layer);
  }
  return layers;
}

function readLayer(
  bytes: Buffer | null,
  below: readonly Layer[],
  hash: HashKind,
  bases: string = '',
): Layer | null {
  const chunks = bytes && readChunks(bytes, hash);
  if (!chunks) return null;
  const chunk = (name: string): Buffer => chunks.get(name) ?? EMPTY;
  const fanout = readFanout(chunk('OIDF'));
  if (!fanout || chunk('BASE').toString('hex') !== bases) return null;
  const count = fanout[256]!;
  if (chunk('OIDL').length !== count * hash.bytes || chunk('CDAT').length !== count * (hash.bytes + 16))
    return null;
  const layer: Layer = {
    first: below.reduce((sum, { count }) => sum + count, 0),
    count,
    fanout,
    ids: chunk('OIDL'),
    rows: chunk('CDAT'),
    edges: chunk('EDGE'),
    dateOffsets: chunk('GDA2'),
    largeDateOffsets: chunk('GDO2'),
  };
  return pointsInRange(layer, hash.bytes) ? layer : null;
}

function readChunks(bytes: Buffer, hash: HashKind): Map<string, Buffer> | null {
  const end = bytes.length - hash.bytes;
  if (end < 8 || bytes.toString('latin1', 0, 6) !== `CGPH\x01${hash.name === 'sha1' ? '\x01' : '\x02'}`)
    return null;
  if (!createHash(hash.name).update(bytes.subarray(0, end)).digest().equals(bytes.subarray(end))) return null;
  const tableEnd = 8 + bytes[6]! * 12;
  if (tableEnd + 12 > end) return null;
  const chunks = new Map<string, Buffer>();
  for (let at = 8; at < tableEnd; at += 12) {
    const [from, to] = [bytes.readBigUInt64BE(at + 4), bytes.readBigUInt64BE(at + 16)];
    chunks.set(bytes.toString('latin1', at, at + 4), bytes.subarray(Number(from), Number(to)));
  }
  return chunks;
}

/** Checked once, so that no later read can leave its chunk. */
function pointsInRange(
  { first, count, rows, edges, dateOffsets, largeDateOffsets }: Layer,
  width: number,
): boolean {
  const isParent = (value: number): boolean => value === NO_PARENT || value < first + count;
  const edgeCount = Math.floor(edges.length / 4);
  for (let at = width; at < rows.length; at += width + 16) {
    const second = rows.readUInt32BE(at + 4);
    if (!isParent(rows.readUInt32BE(at))) return false;
    if (second < HIGH_BIT ? !isParent(second) : second - HIGH_BIT >= edgeCount) return false;
  }
  for (let edge = 0; edge < edgeCount; edge++) {
    const value = edges.readUInt32BE(edge * 4);
    if (value % HIGH_BIT >= first + count || (edge === edgeCount - 1 && value < HIGH_BIT)) return false;
  }
  for (let at = 0; at + 4 <= dateOffsets.length; at += 4) {
    if ((dateOffsets.readUInt32BE(at) - HIGH_BIT + 1) * 8 > largeDateOffsets.length) return false;
  }
  return true;
}

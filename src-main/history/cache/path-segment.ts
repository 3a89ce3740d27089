import { bisector } from 'd3-array';
import { withRoom } from '../columns';
import { CacheFile, writeCacheFile } from './cache-file';

/*
 * A `.paths` file says, for each file and folder, which rows of its segment changed it from their first parent,
 * and what it became. A key is a path's bytes read as Latin-1; a folder's ends in a slash.
 *
 * A posting:  new id | kind | odd | row (2 bytes)
 */
const SECTIONS = {
  /** Where each block of keys begins, and the end of the last. */
  blockStarts: 0,
  /** Sorted with case folded. Each ends in a NUL, as in `oddKeys` and `firstKeys`. */
  keys: 1,
  postingStarts: 2,
  postings: 3,
  oddKeys: 4,
  skippedRows: 5,
  /** That of each block, so that a search reads only the blocks that it needs. */
  firstKeys: 6,
} as const;

const BLOCK_KEYS = 128;

const joinKeys = (keys: readonly string[]): Buffer => Buffer.from([...keys, ''].join('\0'), 'latin1');
const splitKeys = (bytes: Buffer): string[] => bytes.toString('latin1').split('\0').slice(0, -1);

/** A posting's kind is the index of its mode here. Zero stands for a path that was deleted. */
export const KIND_MODES: readonly number[] = [0, 0o040000, 0o100644, 0o100755, 0o120000, 0o160000];

export const postingBytes = (width: number): number => width + 4;

export const foldKey = (key: string): string => key.replace(/[A-Z]+/g, (run) => run.toLowerCase());

const byFolded = bisector(foldKey);

/** A `.paths` file. Every method may throw `UnusableCache`. */
export class PathSegment {
  /** Rows that have no postings because their changes could not be listed. */
  readonly skippedRows: Int32Array;
  /** The keys of the folders that have an odd posting. */
  readonly oddKeys: readonly string[];
  private readonly blockStarts: Uint32Array;
  private readonly firstKeys: readonly string[];
  private readonly blocks: (readonly string[] | undefined)[] = [];

  constructor(
    private readonly file: CacheFile,
    private readonly width: number,
  ) {
    this.blockStarts = file.numbers(SECTIONS.blockStarts, Uint32Array);
    this.firstKeys = splitKeys(file.bytes(SECTIONS.firstKeys));
    this.skippedRows = file.numbers(SECTIONS.skippedRows, Int32Array);
    this.oddKeys = splitKeys(file.bytes(SECTIONS.oddKeys));
  }

  static openFile(file: string): CacheFile {
    return new CacheFile(file, Object.keys(SECTIONS).length);
  }

  /** The keys that are `key` but for case. */
  keysLike(key: string): string[] {
    return this.run(foldKey(key), (folded, sought) => folded === sought).map((number) => this.key(number));
  }

  /** The keys that begin with `prefix` in any case. */
  keysUnder(prefix: string): string[] {
    return this.run(foldKey(prefix), (folded, sought) => folded.startsWith(sought)).map((number) =>
      this.key(number),
    );
  }

  /** End to end, and valid until the next call. */
  peekPostings(key: string): Buffer {
    const number = this.run(foldKey(key), (folded, sought) => folded === sought).find(
      (n) => this.key(n) === key,
    );
    if (number === undefined) return Buffer.alloc(0);
    const [from, to] = this.file.numbers(SECTIONS.postingStarts, Uint32Array, number, number + 2);
    const size = postingBytes(this.width);
    return this.file.peek(SECTIONS.postings, from! * size, to! * size);
  }

  private key(number: number): string {
    return this.block(Math.floor(number / BLOCK_KEYS))[number % BLOCK_KEYS]!;
  }

  private block(block: number): readonly string[] {
    const { file, blockStarts } = this;
    return (this.blocks[block] ??= splitKeys(
      file.peek(SECTIONS.keys, blockStarts[block]!, blockStarts[block + 1]!),
    ));
  }

  /** The numbers of the keys from `sought` on, for as long as they pass. */
  private run(sought: string, passes: (folded: string, sought: string) => boolean): number[] {
    const { firstKeys } = this;
    const numbers: number[] = [];
    for (let block = Math.max(0, byFolded.left(firstKeys, sought) - 1); block < firstKeys.length; block++) {
      const keys = this.block(block);
      for (let at = byFolded.left(keys, sought); at < keys.length; at++) {
        if (!passes(foldKey(keys[at]!), sought)) return numbers;
        numbers.push(block * BLOCK_KEYS + at);
      }
    }
    return numbers;
  }
}

/** The postings of a `.paths` file that is yet to be written. */
export class PathDraft {
  /** How many postings there are. Lowering it takes back the latest. */
  count = 0;
  readonly skippedRows: number[] = [];
  private readonly keys: string[] = [];
  private readonly oddKeys = new Set<number>();
  private postingKeys = new Int32Array(0);
  private postings: Buffer = Buffer.alloc(0);

  constructor(private readonly width: number) {}

  /** Gives the key's number. */
  addKey(key: string): number {
    return this.keys.push(key) - 1;
  }

  /** The id lies in `ids` at `at`. A deleted path has mode zero and no id. */
  post(key: number, row: number, mode: number, ids: Buffer | null, at: number, isOdd: boolean): void {
    const { width } = this;
    const start = this.count * postingBytes(width);
    if (this.count === this.postingKeys.length) {
      this.postingKeys = withRoom(this.postingKeys, this.count + 1);
      this.postings = withRoom(this.postings, this.postingKeys.length * postingBytes(width));
    }
    const { postings } = this;
    this.postingKeys[this.count++] = key;
    for (let n = 0; n < width; n++) postings[start + n] = ids ? ids[at + n]! : 0;
    postings[start + width] = KIND_MODES.indexOf(mode);
    postings[start + width + 1] = isOdd ? 1 : 0;
    postings.writeUInt16LE(row, start + width + 2);
    if (isOdd) this.oddKeys.add(key);
  }

  write(file: string): void {
    const { keys, count, postingKeys } = this;
    const folded = keys.map(foldKey);
    const order = keys
      .map((_, key) => key)
      .sort((a, b) => (folded[a]! < folded[b]! ? -1 : folded[a]! > folded[b]! ? 1 : 0));
    const ranks = new Int32Array(keys.length);
    order.forEach((key, rank) => (ranks[key] = rank));

    const postingStarts = new Uint32Array(keys.length + 1);
    for (let n = 0; n < count; n++) postingStarts[ranks[postingKeys[n]!]! + 1]!++;
    const blockStarts = new Uint32Array(Math.ceil(keys.length / BLOCK_KEYS) + 1);
    let end = 0;
    order.forEach((key, rank) => {
      blockStarts[Math.floor(rank / BLOCK_KEYS) + 1] = end += keys[key]!.length + 1;
      postingStarts[rank + 1]! += postingStarts[rank]!;
    });
    const sortedKeys = order.map((key) => keys[key]!);

    const words = postingBytes(this.width) / 4;
    const source = new Int32Array(this.postings.buffer, this.postings.byteOffset, count * words);
    const [sorted, next] = [new Int32Array(count * words), postingStarts.slice()];
    for (let n = 0; n < count; n++) {
      const to = next[ranks[postingKeys[n]!]!]!++ * words;
      for (let word = 0; word < words; word++) sorted[to + word] = source[n * words + word]!;
    }
    writeCacheFile(file, [
      blockStarts,
      joinKeys(sortedKeys),
      postingStarts,
      sorted,
      joinKeys(Array.from(this.oddKeys, (key) => keys[key]!)),
      Int32Array.from(this.skippedRows),
      joinKeys(sortedKeys.filter((_, rank) => rank % BLOCK_KEYS === 0)),
    ]);
  }
}

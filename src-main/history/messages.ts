import { isAscii } from 'node:buffer';
import { decodeText } from '../base/text';
import { Bitset } from './bitset';
import { withRoom } from './columns';

/** What to look for in a message. */
export interface MessagePattern {
  /** Whether any line of the message matches. */
  test(message: string): boolean;
  /** A match holds at least one text of each list. That lets the index pass over most messages unread. */
  readonly needs: readonly (readonly string[])[];
  /** Whether a needed text may stand in the message in another case. */
  readonly ignoreCase: boolean;
  /** Whether holding a text of the first list is all that `test` asks. */
  readonly isLiteral: boolean;
  /** The needed texts are as `foldText` gives them, and so is the message that holds them. */
  readonly isFolded?: boolean;
}

/** Judges a message in UTF-8. `isPlain` promises that folding it would only make ASCII capitals small. */
export type BytesTest = (bytes: Buffer, start: number, end: number, isPlain?: boolean) => boolean;

/** A pattern that is plain ASCII text is looked for in the bytes, read as Latin-1, which is much quicker than decoding them. */
export function bytesTestFor(pattern: MessagePattern): BytesTest {
  const decoded: BytesTest = (bytes, start, end) => pattern.test(decodeText(bytes, start, end));
  const texts = pattern.isLiteral ? pattern.needs[0] : undefined;
  if (!texts?.every((text) => /^[ -~]+$/.test(text))) return decoded;
  const search = new RegExp(
    texts.map((text) => text.replace(/\W/g, '\\$&')).join('|'),
    pattern.ignoreCase ? 'i' : '',
  );
  return (bytes, start, end, isPlain) =>
    search.test(bytes.toString('latin1', start, end)) ||
    (!(isPlain ?? isAscii(bytes.subarray(start, end))) && decoded(bytes, start, end));
}

const BLOCK_BYTES = 1024 * 1024;
const MAX_BYTES = 64 * BLOCK_BYTES;
const MAX_SEARCHES = 4;

interface Search {
  readonly test: BytesTest;
  readonly judged: Bitset;
  readonly matched: Bitset;
}

/**
 * The messages of the commits that are not in the cache yet, in UTF-8, end to end in large blocks.
 * When it is full it takes no more. The latest searches judge those as they pass, and later ones read them again.
 */
export class Messages {
  private blocks: Buffer[] = [];
  private used = 0;
  private held = 0;
  /** Three numbers a commit: its block plus one, its start and its end. */
  private places = new Int32Array(0);
  private searches: Search[] = [];

  constructor(private readonly maxBytes: number = MAX_BYTES) {}

  add(commit: number, data: Buffer, start: number): void {
    const length = data.length - start;
    if (this.held + length > this.maxBytes) return this.judge(commit, data, start);
    if (this.used + length > (this.blocks.at(-1)?.length ?? -1)) {
      this.blocks.push(Buffer.allocUnsafeSlow(Math.max(BLOCK_BYTES, length)));
      this.used = 0;
    }
    data.copy(this.blocks.at(-1)!, this.used, start);
    this.held += length;
    if (commit * 3 + 3 > this.places.length) this.places = withRoom(this.places, commit * 3 + 3);
    this.places[commit * 3] = this.blocks.length;
    this.places[commit * 3 + 1] = this.used;
    this.places[commit * 3 + 2] = this.used += length;
  }

  /** The matcher gives null for a message that is not here, and has not passed by since. */
  matcher(test: BytesTest): (commit: number) => boolean | null {
    const [judged, matched] = [new Bitset(), new Bitset()];
    this.searches = [...this.searches, { test, judged, matched }].slice(-MAX_SEARCHES);
    return (commit) => (judged.has(commit) ? matched.has(commit) : this.read(commit, test));
  }

  endSearches(): void {
    this.searches = [];
  }

  /** Null if it is not here. */
  read<T>(commit: number, use: (bytes: Buffer, start: number, end: number) => T): T | null {
    const at = commit * 3;
    const block = this.blocks[(this.places[at] ?? 0) - 1];
    return block ? use(block, this.places[at + 1]!, this.places[at + 2]!) : null;
  }

  private judge(commit: number, data: Buffer, start: number): void {
    try {
      for (const { test, judged, matched } of this.searches) {
        if (test(data, start, data.length)) matched.add(commit);
        judged.add(commit);
      }
    } catch {
      // A pattern past its limits must not stop the walk. Its own search meets the same fault, and reports it.
      this.endSearches();
    }
  }
}

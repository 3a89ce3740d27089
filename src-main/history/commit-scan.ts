import type { IdSink } from '../store/commit-graph';

const NEWLINE = 0x0a;
const [TREE, PARENT, AUTHOR, COMMITTER, ENCODING] = [
  'tree ',
  'parent ',
  'author ',
  'committer ',
  'encoding ',
].map((name) => Buffer.from(name)) as [Buffer, Buffer, Buffer, Buffer, Buffer];

const HEX_VALUE = Int8Array.from({ length: 256 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);

/** Where a person lies in a commit's bytes. */
export class PersonSpan {
  /** `Name <email>`, up to the line's last `>`. */
  start = 0;
  end = 0;
  /** Zero if the line has no time. */
  time = 0;

  read(data: Buffer, start: number, lineEnd: number): void {
    let end = lineEnd;
    while (end > start && data[end - 1] !== 0x3e) end--;
    this.start = start;
    this.end = end > start ? end : lineEnd;
    let at = this.end;
    while (at < lineEnd && (data[at] === 0x20 || data[at] === 0x09)) at++;
    let time = 0;
    for (; at < lineEnd && data[at]! >= 0x30 && data[at]! <= 0x39; at++) time = time * 10 + data[at]! - 0x30;
    this.time = Math.min(time, 2 ** 64);
  }
}

/** Finds the parts of a commit in its bytes, without making a string. One scanner serves every commit. */
export class CommitScan {
  readonly author = new PersonSpan();
  readonly committer = new PersonSpan();
  /** Whether the commit names an encoding, so that its bytes may not be UTF-8. */
  hasEncoding = false;
  messageStart = 0;
  private readonly id: Buffer;

  constructor(private readonly width: number) {
    this.id = Buffer.alloc(width);
  }

  /** Hands over the tree's id, then each parent's. False if those lines are malformed. */
  readLinks(data: Buffer, tree: IdSink, parent: IdSink): boolean {
    if (!startsWith(data, 0, TREE) || !this.readId(data, TREE.length)) return false;
    tree(this.id, 0);
    const line = this.width * 2 + 1;
    for (let at = TREE.length + line; startsWith(data, at, PARENT); at += PARENT.length + line) {
      if (!this.readId(data, at + PARENT.length)) return false;
      parent(this.id, 0);
    }
    return true;
  }

  readPeople(data: Buffer): void {
    this.author.read(data, 0, 0);
    this.committer.read(data, 0, 0);
    this.hasEncoding = false;
    let at = 0;
    while (at < data.length && data[at] !== NEWLINE) {
      let end = at;
      while (end < data.length && data[end] !== NEWLINE) end++;
      if (this.author.start === 0 && startsWith(data, at, AUTHOR))
        this.author.read(data, at + AUTHOR.length, end);
      else if (this.committer.start === 0 && startsWith(data, at, COMMITTER)) {
        this.committer.read(data, at + COMMITTER.length, end);
      } else if (startsWith(data, at, ENCODING)) this.hasEncoding = true;
      at = end + 1;
    }
    this.messageStart = Math.min(at + 1, data.length);
  }

  private readId(data: Buffer, at: number): boolean {
    if (data[at + this.width * 2] !== NEWLINE) return false;
    for (let n = 0; n < this.width; n++) {
      const byte = (HEX_VALUE[data[at + 2 * n]!]! << 4) | HEX_VALUE[data[at + 2 * n + 1]!]!;
      if (byte < 0) return false;
      this.id[n] = byte;
    }
    return true;
  }
}

function startsWith(data: Buffer, at: number, word: Buffer): boolean {
  for (let n = 0; n < word.length; n++) if (data[at + n] !== word[n]) return false;
  return true;
}

import { encodeText } from '../base/text';
import { parseCommit } from '../store/objects/commit';
import { withRoom } from './columns';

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

/** The zone of a commit that is in any way unusual, so that only a full parse shows it as Git does. */
export const IRREGULAR = 0x7fff;

/** Where a person lies in a commit's bytes. */
export class PersonSpan {
  /** `Name <email>`, up to the line's last `>`. */
  start = 0;
  end = 0;
  /** Zero if the line has no time. */
  time = 0;
  /** Its digits as a signed number: 530 for +0530. */
  zone = IRREGULAR;

  read(data: Buffer, start: number, lineEnd: number): void {
    let end = lineEnd;
    while (end > start && data[end - 1] !== 0x3e) end--;
    this.start = start;
    this.end = end > start ? end : lineEnd;
    let at = this.end;
    while (at < lineEnd && (data[at] === 0x20 || data[at] === 0x09)) at++;
    const timeStart = at;
    let time = 0;
    for (; at < lineEnd && data[at]! >= 0x30 && data[at]! <= 0x39; at++) time = time * 10 + data[at]! - 0x30;
    this.time = Math.min(time, 2 ** 64);
    const digits = at - timeStart;
    const isUsualTime =
      timeStart === end + 1 && data[end] === 0x20 && digits > 0 && digits <= 10 && data[timeStart] !== 0x30;
    this.zone = isUsualTime && end > start && lineEnd === at + 6 ? readZone(data, at) : IRREGULAR;
  }
}

/** Reads ` +0530`. */
function readZone(data: Buffer, at: number): number {
  const sign = data[at + 1] === 0x2b ? 1 : data[at + 1] === 0x2d ? -1 : 0;
  let zone = 0;
  for (let n = 2; n < 6; n++) {
    const digit = data[at + n]! - 0x30;
    if (digit < 0 || digit > 9) return IRREGULAR;
    zone = zone * 10 + digit;
  }
  return data[at] !== 0x20 || sign === 0 || (sign < 0 && zone === 0) ? IRREGULAR : sign * zone;
}

/** Finds the parts of a commit in its bytes, without making a string. One scanner serves every commit. */
export class CommitScan {
  /** The commit last read, in UTF-8 if it named another encoding. */
  data: Buffer = Buffer.alloc(0);
  /** The tree's id, then each parent's. */
  links: Buffer = Buffer.alloc(0);
  parentCount = 0;
  readonly author = new PersonSpan();
  readonly committer = new PersonSpan();
  messageStart = 0;
  private personLines = 0;

  constructor(private readonly width: number) {}

  /** False if its tree or parent line is malformed. */
  read(data: Buffer): boolean {
    const linksEnd = this.readLinks(data);
    if (linksEnd < 0) return false;
    const hasEncoding = this.readPeople(data, linksEnd);
    if (hasEncoding) this.readPeople(encodeText(parseCommit(data).text), 0);
    const { author, committer } = this;
    const inOrder = author.start === linksEnd + AUTHOR.length && this.personLines === 2;
    if (
      hasEncoding ||
      !inOrder ||
      author.zone === IRREGULAR ||
      committer.zone === IRREGULAR ||
      data.includes(0)
    ) {
      author.zone = committer.zone = IRREGULAR;
    }
    return true;
  }

  /** Gives where the links end, or -1. */
  private readLinks(data: Buffer): number {
    if (!startsWith(data, 0, TREE) || !this.readId(data, TREE.length, 0)) return -1;
    const line = this.width * 2 + 1;
    let at = TREE.length + line;
    for (this.parentCount = 0; startsWith(data, at, PARENT); at += PARENT.length + line) {
      if (!this.readId(data, at + PARENT.length, ++this.parentCount)) return -1;
    }
    return at;
  }

  /** Says whether the commit names an encoding, so that its bytes may not be UTF-8. */
  private readPeople(data: Buffer, from: number): boolean {
    this.data = data;
    this.author.read(data, 0, 0);
    this.committer.read(data, 0, 0);
    this.personLines = 0;
    let hasEncoding = false;
    let at = from;
    while (at < data.length && data[at] !== NEWLINE) {
      let end = at;
      while (end < data.length && data[end] !== NEWLINE) end++;
      const word = data[at] === AUTHOR[0] ? AUTHOR : COMMITTER;
      const person = word === AUTHOR ? this.author : this.committer;
      if (startsWith(data, at, word)) {
        this.personLines++;
        if (person.start === 0) person.read(data, at + word.length, end);
      } else if (startsWith(data, at, ENCODING)) hasEncoding = true;
      at = end + 1;
    }
    this.messageStart = Math.min(at + 1, data.length);
    return hasEncoding;
  }

  private readId(data: Buffer, at: number, slot: number): boolean {
    const { width } = this;
    if (data[at + width * 2] !== NEWLINE) return false;
    if (this.links.length < (slot + 1) * width) this.links = withRoom(this.links, (slot + 1) * width);
    const { links } = this;
    for (let n = 0; n < width; n++) {
      const byte = (HEX_VALUE[data[at + 2 * n]!]! << 4) | HEX_VALUE[data[at + 2 * n + 1]!]!;
      if (byte < 0) return false;
      links[slot * width + n] = byte;
    }
    return true;
  }
}

function startsWith(data: Buffer, at: number, word: Buffer): boolean {
  for (let n = 0; n < word.length; n++) if (data[at + n] !== word[n]) return false;
  return true;
}

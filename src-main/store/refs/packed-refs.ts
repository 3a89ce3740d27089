import { refNameProblem } from '../../../src-shared/ref-name';
import { corrupt, readFile, statFile } from '../../base/files';
import { checkpoint } from '../../base/task';
import { compareText, decodeText, encodeText } from '../../base/text';
import type { HashKind, Oid } from '../objects/object';
import { findByName, type IndirectRef, type Ref } from './ref';

const NEWLINE = 0x0a;

let latest: PackedRefs | undefined;

/** The `packed-refs` file, read again whenever it has changed. One lookup parses one line. */
export class PackedRefs {
  private version = '';
  private bytes: Buffer = Buffer.alloc(0);
  private traits: readonly string[] = [];
  private readonly lists = new Map<string, readonly (Ref | IndirectRef)[]>();

  /** A repository is opened again after each change, which seldom touches this file. */
  static at(file: string, hash: HashKind): PackedRefs {
    if (latest?.file !== file || latest.hash !== hash) latest = new PackedRefs(file, hash);
    return latest;
  }

  private constructor(
    private readonly file: string,
    private readonly hash: HashKind,
  ) {}

  find(name: string): Oid | null {
    this.refresh();
    const all = this.lists.get('refs/');
    if (all) return findByName(all, name)?.oid ?? null;
    const start = this.lineStarting(`${name}\n`);
    return start < 0 ? null : (this.parse(start, name, 1)[0]?.oid ?? null);
  }

  list(prefix: string): readonly (Ref | IndirectRef)[] {
    this.refresh();
    let refs = this.lists.get(prefix);
    if (!refs) {
      if (this.lists.has('refs/'))
        refs = this.lists.get('refs/')!.filter(({ name }) => name.startsWith(prefix));
      else if (this.traits.includes('sorted') && prefix !== 'refs/') {
        const start = this.lineStarting(prefix);
        refs = start < 0 ? [] : this.parse(start, prefix);
      } else {
        const all = this.parse(this.traits.length > 0 ? this.bytes.indexOf(NEWLINE) + 1 : 0, '');
        if (!this.traits.includes('sorted')) all.sort((a, b) => compareText(a.name, b.name));
        refs = all.filter(({ name }) => name.startsWith(prefix));
      }
      this.lists.set(prefix, refs);
    }
    return refs;
  }

  private refresh(): void {
    const stats = statFile(this.file);
    const version = stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
    if (version === this.version) return;
    const bytes = readFile(this.file) ?? Buffer.alloc(0);
    if (bytes.length > 0 && bytes.at(-1) !== NEWLINE) throw corrupt(this.file, 'its last line is cut short');
    this.bytes = bytes;
    this.traits = /^# pack-refs with:(.*)/.exec(bytes.toString('latin1', 0, 200))?.[1]?.split(' ') ?? [];
    this.lists.clear();
    this.version = version;
  }

  /** Where the first line begins whose ref name starts with `text`; -1 if there is none. */
  private lineStarting(text: string): number {
    const needle = encodeText(` ${text}`);
    for (let at = this.bytes.indexOf(needle); at >= 0; at = this.bytes.indexOf(needle, at + 1)) {
      const start = this.bytes.lastIndexOf(NEWLINE, at) + 1;
      if (this.bytes[start] !== 0x23) return start;
    }
    return -1;
  }

  /** Parses lines from `start` for as long as their names begin with `prefix`. */
  private parse(start: number, prefix: string, maxCount: number = Infinity): (Ref | IndirectRef)[] {
    const { bytes } = this;
    const width = this.hash.bytes * 2;
    const record = new RegExp(`([0-9a-f]{${width}}) ([^\\n]+)\\n(?:\\^([0-9a-f]{${width}})\\n)?`, 'y');
    const last =
      prefix === '' ? -1 : maxCount === 1 ? start + width : bytes.lastIndexOf(encodeText(` ${prefix}`));
    const text = decodeText(bytes, start, last < 0 ? bytes.length : this.endOfRecord(last));
    const allPeeled = this.traits.includes('fully-peeled');
    const refs: (Ref | IndirectRef)[] = [];
    while (record.lastIndex < text.length && refs.length < maxCount) {
      if ((refs.length & 4095) === 4095) checkpoint();
      const at = record.lastIndex;
      const match = record.exec(text);
      if (!match) throw corrupt(this.file, `unexpected line "${text.slice(at, at + 120).split('\n')[0]}"`);
      const [oid, name] = [match[1]!, match[2]!];
      if (refNameProblem(name) || oid === this.hash.zero) refs.push({ name, oid: null });
      else refs.push({ name, oid, peeled: match[3] ?? (allPeeled ? oid : null), target: null });
    }
    return refs;
  }

  private endOfRecord(inside: number): number {
    const end = this.bytes.indexOf(NEWLINE, inside) + 1;
    return this.bytes[end] === 0x5e ? this.bytes.indexOf(NEWLINE, end) + 1 : end;
  }
}

import path from 'node:path';
import { corrupt, readFile, readTextFile } from '../../../base/files';
import { compareText } from '../../../base/text';
import type { HashKind } from '../../objects/object';
import type { ReflogEntry } from '../reflog';
import { type StoredRef, Table } from './table';

/** How often to start over because Git merged the tables while they were being read. */
const MAX_ATTEMPTS = 10;

/** The tables that `tables.list` names, oldest first, merged. It is read again whenever the list has changed. */
export class Stack {
  private listed: string | null = null;
  private tables: readonly Table[] = [];
  private mergedRefs: Map<string, StoredRef> | null = null;
  private mergedLogs: Map<string, ReflogEntry[]> | null = null;

  constructor(
    private readonly folder: string,
    private readonly hash: HashKind,
  ) {}

  /** In byte order. */
  refs(): ReadonlyMap<string, StoredRef> {
    this.refresh();
    if (!this.mergedRefs) {
      const refs = new Map<string, StoredRef>();
      for (const table of this.tables)
        table.readRefs((name, value) => (value ? refs.set(name, value) : refs.delete(name)));
      this.mergedRefs = new Map([...refs].sort(([a], [b]) => compareText(a, b)));
    }
    return this.mergedRefs;
  }

  /** Each ref's entries, oldest first. */
  logs(): ReadonlyMap<string, readonly ReflogEntry[]> {
    this.refresh();
    return (this.mergedLogs ??= this.mergeLogs());
  }

  private mergeLogs(): Map<string, ReflogEntry[]> {
    const byRef = new Map<string, Map<string, ReflogEntry>>();
    for (const table of this.tables) {
      table.readLogs((name, order, entry) => {
        if (!byRef.has(name)) byRef.set(name, new Map());
        if (entry) byRef.get(name)!.set(order, entry);
        else byRef.get(name)!.delete(order);
      });
    }
    const logs = new Map<string, ReflogEntry[]>();
    for (const [name, entries] of byRef) {
      const ordered = [...entries].sort(([a], [b]) => compareText(b, a)).map(([, entry]) => entry);
      // An entry from nothing to nothing only marks that an empty log exists.
      if (ordered.length > 0)
        logs.set(
          name,
          ordered.filter(({ from, to }) => from !== this.hash.zero || to !== from),
        );
    }
    return logs;
  }

  private refresh(): void {
    const listFile = path.join(this.folder, 'tables.list');
    for (let tries = 1; ; tries++) {
      const listed = readTextFile(listFile) ?? '';
      if (listed === this.listed) return;
      const names = listed.split('\n').filter(Boolean);
      if (names.some((name) => /[/\\\0]/.test(name)))
        throw corrupt(listFile, 'it names a file outside its folder');
      const files = names.map((name) => path.join(this.folder, name));
      const contents = files.map((file) => readFile(file));
      if (!contents.includes(null)) {
        this.tables = files.map((file, index) => new Table(file, contents[index]!, this.hash));
        this.mergedRefs = this.mergedLogs = null;
        this.listed = listed;
        return;
      }
      if (tries === MAX_ATTEMPTS)
        throw corrupt(listFile, `its table ${names[contents.indexOf(null)]} is missing`);
    }
  }
}

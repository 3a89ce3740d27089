import type { Query } from '../../../../src-shared/query/query';
import type { CommitId } from '../../../history/commit-table';
import type { ObjectSink } from '../../../revision/objects/list';
import type { ObjectSet } from '../../../revision/objects/object-set';
import { diskSizes, promisedObjects } from '../../../revision/objects/packs';
import type { Walk } from '../../../revision/walk';
import type { ObjectType, Oid } from '../../../store/objects/object';
import type { CommandContext } from '../command';
import type { ListChoices } from './list-options';

/** As in Git, work that ends sooner than this shows no progress. */
const PROGRESS_DELAY_MS = 2000;
const PROGRESS_EVERY_MS = 1000;

/** Prints what `rev-list` finds, or adds it up. */
export class ListReport implements ObjectSink {
  private readonly counts = { left: 0, right: 0, equivalent: 0 };
  private readonly missing = new Set<Oid>();
  private readonly sizeOf: ((oid: Oid) => number) | null;
  private promised: ObjectSet | null = null;
  private bytes = 0;
  private found = 0;
  private progressAt = Date.now() + PROGRESS_DELAY_MS;
  private hasShownProgress = false;

  constructor(
    private readonly context: CommandContext,
    private readonly choices: ListChoices,
    private readonly walk: Walk,
    private readonly print: (commit: CommitId) => string | Uint8Array,
    /** `-z`. */
    private readonly nul: boolean,
  ) {
    this.sizeOf = choices.diskUsage ? diskSizes(context.repository().objects) : null;
  }

  onEdge(commit: CommitId): void {
    this.context.stdout.write(`-${this.context.commits().oid(commit)}\n`);
  }

  onCommit(commit: CommitId): void {
    const { walk, context } = this;
    if (this.sizeOf) this.bytes += this.sizeOf(context.commits().oid(commit));
    const kind = walk.isEquivalent(commit) ? 'equivalent' : walk.isLeft(commit) ? 'left' : 'right';
    if (this.tally(kind)) context.stdout.write(this.print(commit));
  }

  onObject(oid: Oid, name: string): void {
    if (this.sizeOf) this.bytes += this.sizeOf(oid);
    if (!this.tally('right')) return;
    const { stdout } = this.context;
    const { objectNames } = this.choices;
    if (this.nul) stdout.write(objectNames && name !== '' ? `${oid}\0path=${name}\0` : `${oid}\0`);
    else stdout.write(objectNames ? `${oid} ${name.split('\n', 1)[0]}\n` : `${oid}\n`);
  }

  onMissing(oid: Oid, type: ObjectType): void {
    const { objects } = this.context.repository();
    const { missing } = this.choices;
    if (missing === 'print') this.missing.add(oid);
    if (
      missing === 'error' ||
      (missing === 'allow-promisor' && !(this.promised ??= promisedObjects(objects)).has(oid))
    )
      throw objects.absence(oid, type);
  }

  finish(query: Query, omitted: Iterable<Oid>): void {
    const { choices, context } = this;
    const { stdout } = context;
    if (this.hasShownProgress) context.stderr.write(`${choices.progress}: ${this.found}, done.\n`);
    for (const oid of [...omitted].sort()) stdout.write(`~${oid}\n`);
    for (const oid of [...this.missing].sort())
      stdout.write(this.nul ? `${oid}\0missing=yes\0` : `?${oid}\n`);
    if (choices.count) {
      const { left, right, equivalent } = this.counts;
      const sides = query.leftRight ? [left, right] : [left + right];
      stdout.write(`${[...sides, ...(query.cherry === 'mark' ? [equivalent] : [])].join('\t')}\n`);
    }
    if (choices.diskUsage)
      stdout.write(`${choices.diskUsage === 'human' ? humanSize(this.bytes) : this.bytes}\n`);
  }

  /** Says whether the find is to be printed. */
  private tally(kind: keyof ListReport['counts']): boolean {
    const { count, quiet, diskUsage, progress } = this.choices;
    this.found++;
    if (progress !== null && Date.now() >= this.progressAt) {
      [this.progressAt, this.hasShownProgress] = [Date.now() + PROGRESS_EVERY_MS, true];
      this.context.stderr.write(`${progress}: ${this.found}\r`);
    }
    if (quiet || diskUsage) return false;
    this.counts[kind]++;
    return !count;
  }
}

/** Git rounds to the nearest hundredth, but always down in GiB. */
function humanSize(bytes: number): string {
  const power = [3, 2, 1].find((each) => bytes > 1024 ** each);
  if (power === undefined) return `${bytes} ${bytes === 1 ? 'byte' : 'bytes'}`;
  const unit = 1024 ** power;
  const hundredths = Math.floor(((bytes + (power < 3 ? Math.floor(unit / 200) : 0)) * 100) / unit);
  return `${(hundredths / 100).toFixed(2)} ${'KMG'[power - 1]}iB`;
}

import { compareText } from '../../base/text';
import type { Ref, RefBackend, RefValue } from './ref';
import type { ReflogEntry } from './reflog';

/** Refs that are stored nowhere, such as those of an earlier moment. */
export class FixedRefs implements RefBackend {
  private readonly sorted: readonly Ref[];
  private readonly values: Map<string, RefValue>;

  constructor(
    refs: readonly Ref[],
    heads: ReadonlyMap<string, RefValue>,
    readonly reflog: (name: string) => ReflogEntry[] | null,
    readonly reflogNames: (worktreePrefix: string) => string[],
  ) {
    this.sorted = refs.toSorted((a, b) => compareText(a.name, b.name));
    this.values = new Map(heads);
    for (const { name, oid } of refs) this.values.set(name, { kind: 'direct', oid });
  }

  read(name: string): RefValue | null {
    return this.values.get(name) ?? null;
  }

  list(prefix: string): Ref[] {
    return this.sorted.filter(({ name }) => name.startsWith(prefix));
  }
}

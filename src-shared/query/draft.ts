import { BelayError } from '../errors';
import {
  type HiddenSection,
  NAMED_REF_SETS,
  nameTerm,
  type Query,
  type RefSet,
  type RevisionTerm,
} from './query';

type ListKey = 'paths' | 'authors' | 'committers' | 'messages' | 'reflogMessages' | 'excludedAuthors';

/** A query while its arguments are read, with the switches that act on the revisions still to come. */
export class Draft {
  negated = false;
  ignoreMissing = false;
  singleWorktree = false;
  excludes: string[] = [];
  hiddenFrom: HiddenSection | null = null;
  defaultRevision: string | null = null;
  private fields: Query;
  private readonly revisions: RevisionTerm[];
  private readonly lists = new Map<ListKey, string[]>();

  constructor(base: Query) {
    this.fields = base;
    this.revisions = [...base.revisions];
  }

  /** The query so far, apart from its lists. */
  get current(): Omit<Query, ListKey | 'revisions'> {
    return this.fields;
  }

  set(change: Partial<Draft['current']>): void {
    this.fields = { ...this.fields, ...change };
  }

  append(key: ListKey, value: string): void {
    if (!this.lists.has(key)) this.lists.set(key, [...this.fields[key]]);
    this.lists.get(key)!.push(value);
  }

  /** A count or an exclusion undoes an earlier `--no-walk`. */
  resumeWalking(): void {
    if (this.fields.walk.startsWith('tips')) this.set({ walk: 'ancestry' });
  }

  addName(text: string): void {
    const isRange = /^[^:]*\.\.|\^(!|-\d*)$/.test(text.replace(/\{[^}]*\}/g, ''));
    if (this.negated !== text.startsWith('^') || isRange) this.resumeWalking();
    this.revisions.push({
      ...nameTerm(text, this.negated),
      ...(this.ignoreMissing && { ignoreMissing: true }),
    });
  }

  addRefs(set: RefSet, pattern: string | null): void {
    const isNamed = NAMED_REF_SETS.some((named) => named === set);
    if (isNamed && this.hiddenFrom && set !== 'all' && set !== 'glob') {
      throw new BelayError('usage', `options '--exclude-hidden' and '--${set}' cannot be used together`);
    }
    if (this.negated) this.resumeWalking();
    this.revisions.push({
      kind: 'refs',
      set,
      pattern,
      excludes: isNamed ? this.excludes : [],
      negated: this.negated,
      ...(isNamed && this.hiddenFrom && { hiddenFrom: this.hiddenFrom }),
      ...(this.ignoreMissing && { ignoreMissing: true }),
      ...(this.singleWorktree && { singleWorktree: true }),
    });
    if (isNamed) [this.excludes, this.hiddenFrom] = [[], null];
  }

  finish(): Query {
    const fallback = this.defaultRevision === null ? [] : [nameTerm(this.defaultRevision)];
    const revisions = this.revisions.length > 0 ? this.revisions : fallback;
    return { ...this.fields, ...Object.fromEntries(this.lists), revisions };
  }
}

import { conflictingOptions } from '../errors';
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

  /** `--no-walk`. Given no order, it keeps that of an earlier one. */
  stopWalking(unsorted: boolean | null): void {
    const { resumed, ...fields } = this.fields;
    if (fields.walk === 'reflog') return;
    const isUnsorted = unsorted ?? resumed?.unsorted ?? fields.walk === 'tips-unsorted';
    this.fields = { ...fields, walk: isUnsorted ? 'tips-unsorted' : 'tips' };
  }

  /** A count or an exclusion undoes an earlier `--no-walk`. Only the repository knows if some revisions exclude. */
  resumeWalking(isCertain: boolean = true): void {
    const { resumed, ...fields } = this.fields;
    if (!fields.walk.startsWith('tips') && !(resumed && isCertain)) return;
    const unsorted = resumed?.unsorted ?? fields.walk === 'tips-unsorted';
    const by = isCertain ? null : this.revisions.length;
    this.fields = {
      ...fields,
      walk: 'ancestry',
      ...((unsorted || !isCertain) && { resumed: { unsorted, by } }),
    };
  }

  walkReflogs(): void {
    this.stopWalking(false);
    this.set({ walk: 'reflog' });
  }

  addName(text: string): void {
    const bare = text.replace(/\{[^}]*\}/g, '');
    const isRange = /^[^:]*\.\.|\^(!|-\d*)$/.test(bare);
    const mayExcludeNothing = this.ignoreMissing || /^[^:]*\.\.\.|\^[!@]$/.test(bare);
    if (this.negated !== text.startsWith('^') || isRange) this.resumeWalking(!mayExcludeNothing);
    this.revisions.push({
      ...nameTerm(text, this.negated),
      ...(this.ignoreMissing && { ignoreMissing: true }),
    });
  }

  addRefs(set: RefSet, pattern: string | null): void {
    const isNamed = NAMED_REF_SETS.some((named) => named === set);
    if (isNamed && this.hiddenFrom && set !== 'all' && set !== 'glob') {
      throw conflictingOptions('--exclude-hidden', `--${set}`);
    }
    if (this.negated || set === 'bisect') this.resumeWalking(false);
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

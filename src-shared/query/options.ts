import { BelayError, conflictingOptions } from '../errors';
import type { Draft } from './draft';
import { type Option, type OptionValue, readInteger } from './option';
import { HIDDEN_SECTIONS, type HiddenSection, type RefSet, type Side } from './query';

type QueryOption = Option<Draft>;
type Change = Partial<Draft['current']>;

function action(names: string, meaning: string, apply: (draft: Draft) => void): QueryOption {
  return { names: names.split(' '), meaning, apply };
}

function flag(names: string, meaning: string, change: Change): QueryOption {
  return action(names, meaning, (draft) => draft.set(change));
}

function valued(
  names: string,
  value: string | OptionValue,
  meaning: string,
  apply: (draft: Draft, value: string) => void,
): QueryOption {
  return {
    names: names.split(' '),
    value: typeof value === 'string' ? { kind: value } : value,
    meaning,
    apply,
  };
}

function setting(
  names: string,
  value: string | OptionValue,
  meaning: string,
  change: (value: string) => Change,
): QueryOption {
  return valued(names, value, meaning, (draft, text) => draft.set(change(text)));
}

function repeatable(
  names: string,
  kind: string,
  meaning: string,
  key: Parameters<Draft['append']>[0],
): QueryOption {
  return valued(names, kind, meaning, (draft, text) => draft.append(key, text));
}

function refs(set: RefSet, meaning: string, value?: OptionValue): QueryOption {
  return { names: [`--${set}`], value, meaning, apply: (draft, pattern) => draft.addRefs(set, pattern) };
}

function keepSide(draft: Draft, side: Side): void {
  if ((draft.current.side ?? side) !== side) throw conflictingOptions('--left-only', '--right-only');
  draft.set({ side });
}

function treatCherries(draft: Draft, cherry: 'mark' | 'omit'): void {
  if ((draft.current.cherry ?? cherry) !== cherry) throw conflictingOptions('--cherry-mark', '--cherry-pick');
  draft.set({ cherry });
}

function refuseAfterOldest(draft: Draft, option: string): void {
  if (draft.current.countsOldest) throw conflictingOptions(option, '--max-count-oldest');
}

const limit = (text: string): number | null => (readInteger(text) < 0 ? null : Math.abs(readInteger(text)));
const seconds = (text: string): string | null => (limit(text) === null ? null : `@${limit(text)} +0000`);

const GLOB: OptionValue = { kind: 'glob', form: 'optional' };
const ATTACHED_NUMBER: OptionValue = { kind: 'n', form: 'attached' };

const REVISIONS: readonly QueryOption[] = [
  refs('all', 'Every ref, and HEAD'),
  refs('branches', 'Every branch, or those that match', GLOB),
  refs('tags', 'Every tag, or those that match', GLOB),
  refs('remotes', 'Every remote branch, or those that match', GLOB),
  refs('glob', 'Every ref that matches', { kind: 'glob' }),
  valued('--exclude', 'glob', 'Leave matching refs out of the next set of refs', (draft, glob) => {
    draft.excludes.push(glob);
  }),
  valued(
    '--exclude-hidden',
    { kind: 'section', choices: HIDDEN_SECTIONS },
    'Leave hidden refs out of the next --all or --glob',
    (draft, section) => {
      if (draft.hiddenFrom) throw new BelayError('usage', 'Give --exclude-hidden once for each set of refs.');
      draft.hiddenFrom = section as HiddenSection;
    },
  ),
  refs('reflog', 'Every commit that a reflog mentions'),
  refs('alternate-refs', 'The refs of the repositories that this one borrows from'),
  refs('indexed-objects', 'The trees and blobs that the index uses'),
  refs('bisect', 'The commits that a bisection still suspects'),
  action('--not', 'Exclude the revisions that follow, up to the next --not', (draft) => {
    draft.negated = !draft.negated;
  }),
  action('--single-worktree', 'Ignore other worktrees in the sets that follow', (draft) => {
    draft.singleWorktree = true;
  }),
  action('--ignore-missing', 'Pass over any later revision that names nothing', (draft) => {
    draft.ignoreMissing = true;
  }),
  valued('--default', 'revision', 'Use this revision if no other is given', (draft, revision) => {
    draft.defaultRevision = revision;
  }),
  flag('--merge', 'The commits behind the conflicts of a stopped merge', { merge: true }),
  action('--walk-reflogs -g', 'Follow reflog entries in place of parents', (draft) => draft.walkReflogs()),
  {
    names: ['--no-walk'],
    value: { kind: 'order', form: 'optional', choices: ['sorted', 'unsorted'] },
    meaning: 'Only the named commits, without their ancestors',
    apply: (draft, order) => draft.stopWalking(order === null ? null : order === 'unsorted'),
  },
  action('--do-walk', 'Undo an earlier --no-walk', (draft) => draft.resumeWalking()),
];

const LIMITING: readonly QueryOption[] = [
  valued('--max-count -n', 'n', 'At most this many commits; also -<n>', (draft, text) => {
    refuseAfterOldest(draft, '--max-count');
    draft.set({ maxCount: limit(text) });
    draft.resumeWalking();
  }),
  valued('--max-count-oldest', ATTACHED_NUMBER, 'Only the last so many of the list', (draft, text) => {
    const { maxCount, skip, countsOldest } = draft.current;
    if (skip > 0 || (maxCount !== null && !countsOldest))
      throw conflictingOptions(skip > 0 ? '--skip' : '--max-count', '--max-count-oldest');
    draft.set({ maxCount: limit(text) ?? 0, countsOldest: true });
    draft.resumeWalking();
  }),
  valued('--skip', 'n', 'Leave out this many commits first', (draft, text) => {
    refuseAfterOldest(draft, '--skip');
    draft.set({ skip: limit(text) ?? 0 });
  }),
  setting('--since --after', 'date', 'Commits newer than a date; stops at the first older one', (since) => ({
    since,
  })),
  setting('--since-as-filter', 'date', 'Commits newer than a date, even behind older ones', (date) => ({
    sinceAsFilter: date,
  })),
  setting('--until --before', 'date', 'Commits older than a date', (until) => ({ until })),
  setting('--max-age', 'seconds', '--since, in seconds since 1970', (text) => ({ since: seconds(text) })),
  setting('--min-age', 'seconds', '--until, in seconds since 1970', (text) => ({ until: seconds(text) })),
  repeatable('--author', 'person', 'Commits whose author matches', 'authors'),
  repeatable('--committer', 'person', 'Commits whose committer matches', 'committers'),
  repeatable(
    '--exclude-author',
    'person',
    'Leave out authors who hold this text (not in Git)',
    'excludedAuthors',
  ),
  repeatable('--grep', 'pattern', 'Commits whose message matches', 'messages'),
  repeatable('--grep-reflog', 'pattern', 'With -g, entries whose reflog message matches', 'reflogMessages'),
  flag('--all-match', 'The message must match every --grep', { allMatch: true }),
  flag('--invert-grep', 'The message must match no --grep', { invertGrep: true }),
  flag('-i --regexp-ignore-case', 'Patterns ignore case', { ignoreCase: true }),
  flag('--basic-regexp', 'Patterns are POSIX basic expressions', { patternSyntax: 'basic' }),
  flag('-E --extended-regexp', 'Patterns are POSIX extended expressions', { patternSyntax: 'extended' }),
  flag('-F --fixed-strings', 'Patterns are literal text', { patternSyntax: 'fixed' }),
  flag('-P --perl-regexp', 'Patterns are Perl expressions', { patternSyntax: 'perl' }),
  flag('--merges', 'Only merges', { minParents: 2 }),
  flag('--no-merges', 'No merges', { maxParents: 1 }),
  setting('--min-parents', ATTACHED_NUMBER, 'Commits with at least this many parents', (text) => ({
    minParents: limit(text) ?? 0,
  })),
  setting('--max-parents', ATTACHED_NUMBER, 'Commits with at most this many parents', (text) => ({
    maxParents: limit(text),
  })),
  flag('--no-min-parents', 'Undo --min-parents', { minParents: 0 }),
  flag('--no-max-parents', 'Undo --max-parents', { maxParents: null }),
  flag('--first-parent', 'Follow only the first parent of a merge', { firstParent: true }),
  flag('--exclude-first-parent-only', 'Exclude along first parents only', { excludeFirstParentOnly: true }),
  flag('--unpacked', 'Leave out whatever is in a pack', { unpacked: true }),
  flag('--maximal-only', 'Only the commits that no other of the range leads to', { maximalOnly: true }),
];

const SIDES: readonly QueryOption[] = [
  flag('--left-right', 'Mark which side of a...b each commit is on', { leftRight: true }),
  action('--left-only', 'Only the left side of a...b', (draft) => keepSide(draft, 'left')),
  action('--right-only', 'Only the right side of a...b', (draft) => keepSide(draft, 'right')),
  action('--cherry-mark', 'Mark changes that both sides of a...b have', (draft) =>
    treatCherries(draft, 'mark'),
  ),
  action('--cherry-pick', 'Leave out changes that both sides of a...b have', (draft) =>
    treatCherries(draft, 'omit'),
  ),
  action('--cherry', 'Short for --right-only --cherry-mark --no-merges', (draft) => {
    keepSide(draft, 'right');
    draft.set({ cherry: 'mark', maxParents: 1 });
  }),
  flag('--boundary', 'Also list the parents at which the list stops', { boundary: true }),
];

const SIMPLIFICATION: readonly QueryOption[] = [
  action('--full-history', 'Follow every side of a merge, even one whose change was dropped', (draft) => {
    if (draft.current.simplification === 'default') draft.set({ simplification: 'full-history' });
  }),
  flag('--simplify-merges', 'Full history without the merges that add nothing', {
    simplification: 'simplify-merges',
  }),
  flag('--simplify-by-decoration', 'Only commits that a branch or tag names', { simplifyByDecoration: true }),
  flag('--dense', 'Only the commits that change the paths', { sparse: false }),
  flag('--sparse', 'Every commit walked, whether it changes the paths or not', { sparse: true }),
  flag('--show-pulls', 'Also the merges that brought a change in', { showPulls: true }),
  flag('--remove-empty', 'Stop where the paths did not exist', { removeEmpty: true }),
  {
    names: ['--ancestry-path'],
    value: { kind: 'revision', form: 'optional' },
    meaning: "Only descendants of the range's start, or the line through a commit",
    apply: (draft, commit) => draft.set({ ancestryPaths: [...draft.current.ancestryPaths, commit] }),
  },
];

const ORDER: readonly QueryOption[] = [
  flag('--date-order', 'Children before parents, then by commit date', { order: 'date' }),
  flag('--author-date-order', 'Children before parents, then by author date', { order: 'author-date' }),
  flag('--topo-order', 'Children before parents, one line of history at a time', { order: 'topo' }),
  action('--reverse', 'Oldest first', (draft) => draft.set({ reverse: !draft.current.reverse })),
];

/** By their heading in help. */
export const QUERY_OPTION_GROUPS = {
  Revisions: REVISIONS,
  Limiting: LIMITING,
  'Sides of a range': SIDES,
  Simplification: SIMPLIFICATION,
  Order: ORDER,
};

/** Every option that edits a `Query`: the one table behind parsing, help and completion. */
export const QUERY_OPTIONS: readonly QueryOption[] = Object.values(QUERY_OPTION_GROUPS).flat();

import { BelayError } from '../../../src-shared/errors';
import type { Oid } from '../../store/objects/object';
import type { ReflogEntry } from '../../store/refs/reflog';
import type { Repository } from '../../store/repository';
import { pushTargetOf, requireUpstream } from './tracking';

/** What may stand around a short name, in order of precedence. */
const RULES = [
  ['', ''],
  ['refs/', ''],
  ['refs/tags/', ''],
  ['refs/heads/', ''],
  ['refs/remotes/', ''],
  ['refs/remotes/', '/HEAD'],
] as const;

export interface FoundRef {
  /** In full, at the end of any symbolic chain. */
  readonly name: string;
  readonly oid: Oid;
}

export function fullNamesFor(short: string): string[] {
  return RULES.map(([before, after]) => before + short + after);
}

/** Every ref that a name could mean, the one that Git takes first. */
export function findRefs(repo: Repository, short: string): FoundRef[] {
  return fullNamesFor(expandBranchMarks(repo, short)).flatMap((full) => {
    const end = repo.refs.resolve(full);
    return end?.oid ? [{ name: end.name, oid: end.oid }] : [];
  });
}

export function findRef(repo: Repository, short: string): FoundRef | null {
  return findRefs(repo, short)[0] ?? null;
}

export interface FoundReflog extends FoundRef {
  /** Oldest first. */
  readonly entries: readonly ReflogEntry[];
}

/** The first ref that a name could mean and that has a log. A symbolic ref's own log comes before its target's. */
export function findReflog(repo: Repository, short: string): FoundReflog | null {
  for (const full of fullNamesFor(expandBranchMarks(repo, short))) {
    const end = repo.refs.resolve(full);
    if (!end?.oid) continue;
    for (const name of new Set([full, end.name])) {
      const entries = repo.refs.reflog(name);
      if (entries) return { name, oid: end.oid, entries };
    }
  }
  return null;
}

/** The shortest name that still means this ref. A strict one can mean no other ref at all. */
export function shortenRef(repo: Repository, full: string, isStrict: boolean = false): string {
  for (let rule = RULES.length - 1; rule > 0; rule--) {
    const [before, after] = RULES[rule]!;
    if (!full.startsWith(before) || !full.endsWith(after)) continue;
    const short = full.slice(before.length, full.length - after.length);
    const rivals = fullNamesFor(short).filter((_, other) => (isStrict ? other !== rule : other < rule));
    if (short !== '' && !rivals.some((rival) => repo.refs.oid(rival))) return short;
  }
  return full;
}

/** Replaces a leading `@`, `@{-n}`, `branch@{upstream}` or `branch@{push}` with the name that it stands for. */
export function expandBranchMarks(repo: Repository, text: string): string {
  if (!text.includes('@')) return text;
  const previous = /^@\{-(\d+)\}/.exec(text);
  const checkedOut = previous && previousCheckout(repo, Number(previous[1]));
  if (previous && checkedOut === null) return text;
  const name = previous ? checkedOut + text.slice(previous[0].length) : text.replace(/^@(?=$|@\{)/, 'HEAD');

  const mark = /^([^:]*?)@\{(u|upstream|push)\}/i.exec(name);
  if (!mark) return name;
  const branch = ['', 'HEAD'].includes(mark[1]!) ? currentBranchName(repo) : mark[1]!;
  const target =
    mark[2]!.toLowerCase() === 'push' ? pushTargetOf(repo, branch) : requireUpstream(repo, branch);
  return shortenRef(repo, target) + name.slice(mark[0].length);
}

function currentBranchName(repo: Repository): string {
  const branch = repo.refs.currentBranch();
  if (branch === null)
    throw new BelayError('bad-revision', 'HEAD is detached, so there is no current branch.');
  return branch.slice('refs/heads/'.length);
}

/** The branch, or the commit's id, that HEAD left `count` switches ago. */
function previousCheckout(repo: Repository, count: number): string | null {
  const left = (repo.refs.reflog('HEAD') ?? []).flatMap(
    ({ message }) => /^checkout: moving from (.*?) to /.exec(message)?.[1] ?? [],
  );
  return left[left.length - count] ?? null;
}

import { BelayError } from '../../../src-shared/errors';
import { currentTime, parseDate } from '../../base/dates/parse';
import { NO_COMMIT } from '../../history/commit-queue';
import type { CommitId } from '../../history/commit-table';
import type { Oid } from '../../store/objects/object';
import type { ReflogEntry } from '../../store/refs/reflog';
import type { Repository } from '../../store/repository';
import type { CommitStream } from '../commit-list';
import { expandBranchMarks, findReflog } from '../names/ref-names';
import type { Frontier } from './frontier';
import { DONE, EXPANDED, QUEUED, READ } from './flags';

/** The entry for which a reflog walk listed a commit. */
export interface ReflogPlace {
  /** The ref, as Git prints it before `@{…}`. */
  readonly name: string;
  /** Zero for the newest entry. */
  readonly index: number;
  /** How the start was given: `main`, `main@{2}` or `main@{yesterday}`. */
  readonly selector: 'none' | 'index' | 'date';
  readonly entry: ReflogEntry;
}

interface Cursor extends Pick<ReflogPlace, 'name' | 'selector'> {
  readonly entries: readonly ReflogEntry[];
  /** Counts down to -1. */
  at: number;
}

/** The entries of several reflogs, newest first. */
export class ReflogStream implements CommitStream {
  place: ReflogPlace | null = null;
  private readonly cursors: Cursor[] = [];

  constructor(private readonly frontier: Frontier) {
    const { tips, commits } = frontier.plan;
    for (const { name, oid, commit, excluded } of tips) {
      if (commit === NO_COMMIT) continue;
      frontier.marks.add(commit, READ);
      if (commits.oid(commit) !== oid) continue;
      if (excluded) throw new BelayError('usage', `A walk of reflogs cannot exclude ${name}.`, name);
      const cursor = openCursor(commits.repo, name);
      if (cursor) this.cursors.push(cursor);
    }
  }

  next(): CommitId {
    const { marks, simplifier, plan } = this.frontier;
    const { commits } = plan;
    for (let cursor = this.newest(); cursor; cursor = this.newest()) {
      const { name, selector, entries } = cursor;
      const entry = entries[cursor.at]!;
      this.place = { name, selector, entry, index: entries.length - 1 - cursor.at-- };
      if (entry.time < plan.since) continue;
      const commit = commits.intern(entry.to);
      marks.remove(commit, DONE | EXPANDED | QUEUED);
      marks.add(commit, READ);
      simplifier?.compareWithParents(commit);
      return commit;
    }
    return NO_COMMIT;
  }

  private newest(): Cursor | null {
    let best: Cursor | null = null;
    for (const cursor of this.cursors) {
      const { entries } = cursor;
      while (cursor.at >= 0 && !this.isCommit(entries[cursor.at]!.to)) cursor.at--;
      if (cursor.at >= 0 && (!best || entries[cursor.at]!.time > best.entries[best.at]!.time)) best = cursor;
    }
    return best;
  }

  private isCommit(oid: Oid): boolean {
    const { commits } = this.frontier.plan;
    const isOfType = commits.unlessDamaged(() => commits.repo.objects.type(oid) === 'commit', false);
    return isOfType && commits.isUsable(commits.intern(oid));
  }
}

function openCursor(repo: Repository, typed: string): Cursor | null {
  const [, ref, start] = /^(.*?)(?:@\{(.*))?$/s.exec(expandBranchMarks(repo, typed))!;
  const log = readLog(repo, ref || (repo.refs.resolve('HEAD')?.name ?? 'HEAD'));
  if (!log) return null;
  const last = log.entries.length - 1;
  if (start === undefined) return { ...log, selector: 'none', at: last };
  if (/^\d+\}/.test(start)) return { ...log, selector: 'index', at: last - Number.parseInt(start) };
  const now = currentTime(repo.env);
  const time = parseDate(start, now) ?? now;
  return { ...log, selector: 'date', at: log.entries.findLastIndex((entry) => entry.time <= time) };
}

/** A log keeps the name that was typed if that is a branch's, or is in full. Any other is printed in full. */
function readLog(repo: Repository, name: string): Pick<Cursor, 'name' | 'entries'> | null {
  const { refs } = repo;
  for (const full of [name, refs.resolve(name)?.name ?? name, `refs/${name}`, `refs/heads/${name}`]) {
    const entries = refs.reflog(full);
    if (entries?.length) return { name, entries };
  }
  const found = findReflog(repo, name);
  return found && { name: found.name, entries: found.entries };
}

import { ifReadable, isUnreadable } from '../../src-shared/errors';
import type { CommitSummary } from '../../src-shared/safety/model';
import type { FileChange } from '../diff/change';
import { compareTrees } from '../diff/trees/compare';
import { type CommitId, CommitTable } from '../history/commit-table';
import { splitMessage } from '../store/objects/commit';
import type { Oid } from '../store/objects/object';
import { parsePerson } from '../store/objects/person';
import { openRepository, type Repository } from '../store/repository';

const MAX_PROBLEMS = 20;
const MAX_SUBJECT_LENGTH = 500;

const unreplacedTables = new WeakMap<Repository, CommitTable>();

/** Replace refs change what is shown, but `git gc` goes by the parents that were written. */
function withoutReplacements(commits: CommitTable): CommitTable {
  const { repo } = commits;
  if (repo.substitutions.replacements.size === 0) return commits;
  let table = unreplacedTables.get(repo);
  if (!table) {
    const env = { ...repo.env, GIT_DIR: repo.gitDir, GIT_NO_REPLACE_OBJECTS: '1' };
    table = new CommitTable(openRepository(repo.workTree ?? repo.gitDir, { env, isLenient: repo.isLenient }));
    unreplacedTables.set(repo, table);
  }
  return table;
}

/** Gives `work` the history, and closes whatever had to be opened for it. */
export function withHistory<T>(commits: CommitTable, work: (history: History) => T): T {
  const table = withoutReplacements(commits);
  try {
    return work(new History(table));
  } finally {
    if (table !== commits) table.release();
  }
}

/** The history as `git gc` sees it. Damage does not stop a walk: it is noted, so that no answer passes for whole. */
export class History {
  readonly repo: Repository;
  private readonly noted = new Set<string>();

  constructor(readonly commits: CommitTable) {
    this.repo = commits.repo;
  }

  get problems(): string[] {
    const all = [...this.noted];
    const more = all.length - MAX_PROBLEMS;
    return more > 0 ? [...all.slice(0, MAX_PROBLEMS), `There are ${more} more problems like these.`] : all;
  }

  readonly note = (problem: string): void => void this.noted.add(problem);

  /** The result of a read, or `fallback` if the repository could not give one. */
  attempt<T>(read: () => T, fallback: T): T {
    try {
      return read();
    } catch (error) {
      if (!isUnreadable(error)) throw error;
      this.note(error.message);
      return fallback;
    }
  }

  /** `attempt`, for a read whose failure can only make an answer more cautious, and so is not noted. */
  orElse<T>(read: () => T, fallback: T): T {
    return ifReadable(read, () => fallback);
  }

  /** Zero for a commit that cannot be read. */
  parentCount(commit: CommitId): number {
    try {
      return this.commits.parentCount(commit);
    } catch (error) {
      if (!isUnreadable(error)) throw error;
      this.note(error.message);
      return 0;
    }
  }

  /** The commit under an id; -1 if it is gone, damaged or no commit. */
  find(oid: Oid): CommitId {
    return this.attempt(() => this.commits.peel(oid), -1);
  }

  time(commit: CommitId): number {
    return this.attempt(() => this.commits.time(commit), 0);
  }

  /** Against the first parent, with no rename looked for. Throws if they cannot be read. */
  changes(commit: CommitId): FileChange[] {
    const { commits } = this;
    const before = commits.parentCount(commit) > 0 ? commits.tree(commits.parent(commit, 0)) : null;
    return compareTrees(this.repo.objects, before, commits.tree(commit));
  }

  subject(commit: CommitId): string {
    return this.attempt(() => splitMessage(this.commits.message(commit)).subject, '');
  }

  summarize(commit: CommitId): CommitSummary {
    const { commits } = this;
    const identity = this.attempt(() => commits.people.identities[commits.author(commit)]!, '');
    return {
      oid: commits.oid(commit),
      subject: this.subject(commit).slice(0, MAX_SUBJECT_LENGTH),
      author: parsePerson(identity)?.name ?? identity,
      time: this.time(commit),
    };
  }
}

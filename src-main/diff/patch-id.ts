import { createHash } from 'node:crypto';
import { encodeText } from '../base/text';
import type { CommitId, CommitTable } from '../history/commit-table';
import type { Repository } from '../store/repository';
import type { FileChange } from './change';
import { diffFile } from './file-diff';
import { forEachRun, groupHunks } from './lines/hunks';
import { EVERY_PATH, type Pathspec } from './paths/pathspec';
import { compareTrees } from './trees/compare';

/** Tells which commits make the same change, whatever their line numbers and whitespace. */
export class PatchIds {
  private readonly keys = new Map<CommitId, string | null>();
  private readonly ids = new Map<CommitId, string | null>();

  constructor(
    private readonly commits: CommitTable,
    private readonly pathspec: Pathspec = EVERY_PATH,
    /** Whether a merge has no patch, or its diff to the first parent. */
    private readonly merges: 'none' | 'first-parent' = 'none',
    /** A walk may have simplified a merge down to one parent, and it then has a patch. */
    private readonly ancestry: Pick<CommitTable, 'parents'> = commits,
  ) {}

  /** Equal for commits with equal patches. It comes from the changed paths alone, so no file is read. */
  pathKey(commit: CommitId): string | null {
    return this.remember(this.keys, commit, (changes) =>
      createHash('sha1').update(changes.map(heading).join('\n'), 'latin1').digest('base64'),
    );
  }

  /** As `git patch-id --stable` gives it, for a patch without renames. */
  id(commit: CommitId): string | null {
    const { repo } = this.commits;
    return this.remember(this.ids, commit, (changes) => {
      const sum = Buffer.alloc(repo.hash.bytes);
      for (const change of changes) {
        const digest = createHash(repo.hash.name)
          .update(heading(change) + body(repo, change), 'latin1')
          .digest();
        for (let at = 0, carry = 0; at < sum.length; at++, carry >>= 8)
          sum[at] = carry += sum[at]! + digest[at]!;
      }
      return sum.toString('hex');
    });
  }

  /** Gives a function that finds the candidates with a commit's patch. Files are read only where the paths agree. */
  matcher(candidates: Iterable<CommitId>): (commit: CommitId) => CommitId[] {
    const unread = new Map<string, CommitId[]>();
    const byId = new Map<string, CommitId[]>();
    const file = (groups: Map<string, CommitId[]>, key: string | null, commit: CommitId): void => {
      if (key !== null) (groups.get(key) ?? groups.set(key, []).get(key)!).push(commit);
    };
    for (const candidate of candidates) file(unread, this.pathKey(candidate), candidate);
    return (commit) => {
      const key = unread.size > 0 ? this.pathKey(commit) : null;
      const waiting = key === null ? undefined : unread.get(key);
      if (!waiting) return [];
      const ids = waiting.map((candidate) => this.id(candidate));
      waiting.splice(0).forEach((candidate, index) => file(byId, ids[index]!, candidate));
      return byId.get(this.id(commit)!) ?? [];
    };
  }

  private remember(
    known: Map<CommitId, string | null>,
    commit: CommitId,
    digest: (changes: readonly FileChange[]) => string,
  ): string | null {
    let value = known.get(commit);
    if (value === undefined) {
      const { commits, pathspec } = this;
      const parents = this.ancestry.parents(commit).slice(0, this.merges === 'none' ? 2 : 1);
      const before = parents.length === 1 ? commits.tree(parents[0]!) : null;
      value =
        parents.length > 1
          ? null
          : digest(compareTrees(commits.repo.objects, before, commits.tree(commit), { pathspec }));
      known.set(commit, value);
    }
    return value;
  }
}

/** Takes and gives one character for each byte. */
function stripWhitespace(bytes: string): string {
  return bytes.replace(/[ \t\r\n]+/g, '');
}

function strippedPath({ path }: FileChange): string {
  return stripWhitespace(encodeText(path).toString('latin1'));
}

function heading(change: FileChange): string {
  const [oldMode, newMode] = [change.before?.mode.toString(8), change.after?.mode.toString(8)];
  const path = strippedPath(change);
  const names = `diff--gita/${path}b/${path}`;
  if (!oldMode) return `${names}newfilemode${newMode}`;
  if (!newMode) return `${names}deletedfilemode${oldMode}`;
  return oldMode === newMode ? names : `${names}oldmode${oldMode}newmode${newMode}`;
}

function body(repo: Repository, change: FileChange): string {
  const { before, after } = change;
  const diff = diffFile(repo, change, { indentHeuristic: false });
  if (diff.kind === 'binary') return (before?.oid ?? repo.hash.zero) + (after?.oid ?? repo.hash.zero);
  const path = strippedPath(change);
  let text = `---${before ? `a/${path}` : '/dev/null'}+++${after ? `b/${path}` : '/dev/null'}`;
  for (const hunk of groupHunks(diff, { context: 3 })) {
    forEachRun(diff, hunk, (sign, { data, starts }, from, to) => {
      for (let line = from; line < to; line++)
        text += sign + data.toString('latin1', starts[line], starts[line + 1]);
    });
  }
  return stripWhitespace(text);
}

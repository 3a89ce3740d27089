import path from 'node:path';
import type { Operation } from '../../../src-shared/safety/model';
import { isDirectory, readTextFile, statFile } from '../../base/files';
import { isOid, type Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import type { Worktree } from '../../store/worktrees';
import { shortName } from './resolve';

const NOTHING_KNOWN = { branch: null, commit: null, step: null, origin: null, autostash: null } as const;

/** The command that has stopped half-way in a worktree, from the files that it left in the Git folder. */
export function readOperation(
  repo: Repository,
  { gitDir, refPrefix }: Pick<Worktree, 'gitDir' | 'refPrefix'> = { gitDir: repo.gitDir, refPrefix: '' },
): Operation | null {
  const text = (file: string): string => readTextFile(path.join(gitDir, file))?.trim() ?? '';
  const idIn = (file: string): Oid | null => {
    const first = text(file).split('\n', 1)[0]!;
    return isOid(first, repo.hash) ? first.toLowerCase() : null;
  };
  const rebase = (folder: string, currentFile: string, totalFile: string): Operation => {
    const [current, total] = [
      Number(text(`${folder}/${currentFile}`)),
      Number(text(`${folder}/${totalFile}`)),
    ];
    const head = text(`${folder}/head-name`);
    return {
      kind: statFile(path.join(gitDir, folder, 'applying')) ? 'am' : 'rebase',
      branch: head.startsWith('refs/') ? shortName(head) : null,
      commit: idIn(`${folder}/onto`),
      step: current > 0 && total > 0 ? { current, total } : null,
      origin: idIn(`${folder}/orig-head`),
      autostash: idIn(`${folder}/autostash`),
    };
  };

  if (isDirectory(path.join(gitDir, 'rebase-merge'))) return rebase('rebase-merge', 'msgnum', 'end');
  if (isDirectory(path.join(gitDir, 'rebase-apply'))) return rebase('rebase-apply', 'next', 'last');

  const start = text('BISECT_START');
  if (start) {
    const origin = idIn('BISECT_START');
    // The first good and bad commits set the bounds; each verdict after those is a step.
    const verdicts = text('BISECT_LOG').match(/^# [^\s:]+: \[/gm)?.length ?? 0;
    const step = verdicts >= 2 ? { current: verdicts - 1, total: null } : null;
    return { ...NOTHING_KNOWN, kind: 'bisect', branch: origin ? null : shortName(start), step, origin };
  }

  const merged = idIn('MERGE_HEAD');
  if (merged)
    return {
      ...NOTHING_KNOWN,
      kind: 'merge',
      commit: merged,
      autostash: repo.refs.oid(`${refPrefix}MERGE_AUTOSTASH`),
    };

  // A series keeps its list of what is left even while no single commit is half-applied.
  const todo = text('sequencer/todo').match(/^(pick|revert) /gm) ?? [];
  const picked = repo.refs.oid(`${refPrefix}CHERRY_PICK_HEAD`);
  const reverted = repo.refs.oid(`${refPrefix}REVERT_HEAD`);
  if (!picked && !reverted && todo.length === 0) return null;
  const kind = reverted || todo[0] === 'revert ' ? 'revert' : 'cherry-pick';
  const done = todo.length > 0 ? appliedSince(repo, `${refPrefix}HEAD`, idIn('sequencer/head')) : null;
  const step = done === null ? null : { current: done + 1, total: done + todo.length };
  return { ...NOTHING_KNOWN, kind, commit: picked ?? reverted, step };
}

/** A series records only where it began, so its finished steps are counted in the reflog. */
function appliedSince(repo: Repository, head: string, start: Oid | null): number | null {
  if (repo.refs.oid(head) === start) return 0;
  const log = repo.refs.reflog(head) ?? [];
  const first = log.findLastIndex(({ from, to }) => from === start && to !== start);
  return first < 0 ? null : log.slice(first).filter(({ from, to }) => from !== to).length;
}

export function detachesOnPurpose(operation: Operation | null): boolean {
  return operation?.kind === 'rebase' || operation?.kind === 'bisect';
}

import { Cherry, GitBranch, GitBranchPlus, LogIn, MoveVertical, PackageOpen, Tag, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MenuCommit, MenuRef, SlotProps } from '../shell/feature';
import { useRepository } from '../state/app';
import { useCall } from '../state/calls';
import { MenuItem, MenuSeparator } from '../ui/menu';
import { checkOut } from './head/leave';
import { askToKeep, useCanAttach } from './keep/keep-dialog';
import { askToApply, askToMove, askToPick, askToRevert } from './restore/action-dialog';

/** Only a local branch can be switched to. Anything else is checked out as its commit. */
export function checkOutTarget(target: MenuRef | MenuCommit): void {
  if ('kind' in target && target.kind === 'branch')
    checkOut({ kind: 'branch', name: target.name.slice('refs/heads/'.length) });
  else checkOut({ kind: 'commit', oid: target.oid });
}

export function CommitMenu({ commit }: SlotProps['CommitMenu']): ReactNode {
  const { isBare } = useRepository();
  const canAttach = useCanAttach();
  const head = useCall('log.head', {}).data;
  const branch = head?.branch ?? null;
  const isHead = head?.oid === commit.oid;
  return (
    <>
      <MenuItem icon={LogIn} disabled={isBare} onSelect={() => checkOutTarget(commit)}>
        Check out this commit
      </MenuItem>
      <MenuItem icon={GitBranch} onSelect={() => askToKeep({ commit, kind: 'branch' })}>
        Create branch here…
      </MenuItem>
      <MenuItem
        icon={GitBranchPlus}
        disabled={!canAttach}
        onSelect={() => askToKeep({ commit, kind: 'attach' })}
      >
        Create branch and switch to it…
      </MenuItem>
      <MenuItem icon={Tag} onSelect={() => askToKeep({ commit, kind: 'tag' })}>
        Create tag here…
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={Cherry} disabled={isBare || isHead} onSelect={() => askToPick([commit.oid], branch)}>
        Cherry-pick onto {branch ?? 'HEAD'}…
      </MenuItem>
      <MenuItem icon={Undo2} disabled={isBare} onSelect={() => askToRevert(commit.oid, branch)}>
        Revert…
      </MenuItem>
      <MenuItem
        icon={MoveVertical}
        disabled={branch === null || isHead}
        onSelect={() => askToMove(branch!, commit.oid)}
      >
        Move {branch ?? 'this branch'} here…
      </MenuItem>
    </>
  );
}

export function RefMenu({ gitRef }: SlotProps['RefMenu']): ReactNode {
  const { isBare } = useRepository();
  if (gitRef.kind === 'stash')
    return (
      <MenuItem icon={PackageOpen} disabled={isBare} onSelect={() => askToApply(gitRef.oid)}>
        Apply…
      </MenuItem>
    );
  return (
    <MenuItem icon={LogIn} disabled={isBare || gitRef.isCurrent} onSelect={() => checkOutTarget(gitRef)}>
      {gitRef.kind === 'branch' ? `Switch to ${gitRef.shortName}` : `Check out ${gitRef.shortName}, detached`}
    </MenuItem>
  );
}

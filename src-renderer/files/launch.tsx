import { FilePen, FolderSearch, GitCompareArrows, SquareTerminal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Version, VersionPair } from '../../src-shared/contract/changes';
import type { LaunchRequest } from '../../src-shared/contract/programs';
import { bridge } from '../bridge';
import { useApp } from '../state/app';
import type { Command } from '../state/commands';
import { MenuItem } from '../ui/menu';
import { toast, toastError } from '../ui/toast';

/* Handing a file to another program. A browser may be on another machine, so only the desktop app offers it. */

export const EDITOR_KEY = 'O';

const FILE_MANAGERS: Readonly<Record<string, string>> = {
  darwin: 'Show in Finder',
  win32: 'Show in Explorer',
};

export function launch(request: LaunchRequest): void {
  bridge
    .call('programs.launch', request)
    .then(
      ({ isCopy }) =>
        isCopy &&
        toast({ message: 'Opened a read-only copy, since the work tree does not have this version.' }),
      toastError,
    );
}

export function useCanLaunch(): boolean {
  return useApp(({ host }) => host === 'electron');
}

export function useFileManagerTitle(): string {
  return useApp(({ platform }) => FILE_MANAGERS[platform] ?? 'Show in the file manager');
}

/** None where no program can be started. */
export function useEditorCommands(run: () => void): Command[] {
  return useCanLaunch()
    ? [{ id: 'file.editor', title: 'Open in the editor', group: 'Commit', shortcut: EDITOR_KEY, run }]
    : [];
}

export function EditorItem({ onSelect, isAtLine }: { onSelect: () => void; isAtLine?: boolean }): ReactNode {
  return (
    useCanLaunch() && (
      <MenuItem icon={FilePen} shortcut={isAtLine ? EDITOR_KEY : undefined} onSelect={onSelect}>
        {isAtLine ? 'Open in the editor here' : 'Open in the editor'}
      </MenuItem>
    )
  );
}

/** A combined diff is compared with its first parent. */
export function DiffToolItem({ before: [before = null], after }: VersionPair): ReactNode {
  return (
    useCanLaunch() && (
      <MenuItem icon={GitCompareArrows} onSelect={() => launch({ program: 'diffTool', before, after })}>
        Open in the diff tool
      </MenuItem>
    )
  );
}

export function FileManagerItem({ path, worktree }: Partial<Pick<Version, 'path' | 'worktree'>>): ReactNode {
  const title = useFileManagerTitle();
  return (
    useCanLaunch() && (
      <MenuItem icon={FolderSearch} onSelect={() => launch({ program: 'fileManager', path, worktree })}>
        {title}
      </MenuItem>
    )
  );
}

/** For a folder or, without a path, for the repository itself. */
export function PlaceItems({ path }: { path?: string }): ReactNode {
  return (
    useCanLaunch() && (
      <>
        <FileManagerItem path={path} />
        <MenuItem icon={SquareTerminal} onSelect={() => launch({ program: 'terminal', path })}>
          Open a terminal here
        </MenuItem>
      </>
    )
  );
}

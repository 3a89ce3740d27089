import { FileDiff, FileSearch, FileX, FolderTree, GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDiffCommands } from '../diff/options-menu';
import type { Feature, SlotProps } from '../shell/feature';
import { useAppEvent } from '../state/calls';
import { useCommands } from '../state/commands';
import { openCompare, openDeleted, openSearch, openTree } from '../state/pages';
import { useView } from '../state/view';
import { IconButton } from '../ui/button';
import { MenuItem } from '../ui/menu';
import { CommitPane } from './commit-pane';
import { copyPatch, savePatch } from './patch';
import { FilesCell, LinesCell, statsLoader } from './stat-cells';
import { askForTracker } from './tracker-dialog';

const selected = (): string => useView.getState().selected ?? 'HEAD';

function InRepository(): ReactNode {
  const disabled = useView((view) => view.selected === null);
  useDiffCommands();
  useAppEvent('repository-changed', () => statsLoader.invalidate());
  useCommands([
    {
      id: 'changes.search',
      title: 'Search inside changes…',
      group: 'Filter',
      shortcut: 'Mod+Shift+F',
      run: openSearch,
    },
    {
      id: 'changes.compare',
      title: 'Compare two commits or refs…',
      group: 'Commit',
      shortcut: 'C',
      run: () => openCompare(selected(), 'HEAD'),
    },
    {
      id: 'changes.tree',
      title: 'Browse all files',
      group: 'Commit',
      shortcut: 'T',
      run: () => openTree(selected()),
    },
    { id: 'changes.deleted', title: 'Find a deleted file…', group: 'Go', run: openDeleted },
    {
      id: 'changes.patch',
      title: 'Copy as patch',
      group: 'Commit',
      disabled,
      run: () => copyPatch({ after: selected() }),
    },
  ]);
  return null;
}

function Toolbar(): ReactNode {
  return <IconButton icon={FileSearch} label="Search inside changes" onClick={openSearch} />;
}

function RepositoryMenu(): ReactNode {
  return (
    <>
      <MenuItem icon={FolderTree} onSelect={() => openTree('HEAD')}>
        Browse all files
      </MenuItem>
      <MenuItem icon={FileX} onSelect={openDeleted}>
        Find a deleted file…
      </MenuItem>
      <MenuItem icon={GitCompareArrows} shortcut="C" onSelect={() => openCompare(selected(), 'HEAD')}>
        Compare…
      </MenuItem>
      <MenuItem onSelect={askForTracker}>Link to an issue tracker…</MenuItem>
    </>
  );
}

function RevisionItems({ revision }: { revision: string }): ReactNode {
  return (
    <>
      <MenuItem icon={FolderTree} onSelect={() => openTree(revision)}>
        Browse all files
      </MenuItem>
      <MenuItem icon={GitCompareArrows} onSelect={() => openCompare('HEAD', revision)}>
        Compare files with…
      </MenuItem>
    </>
  );
}

function CommitMenu({ commit: { oid } }: SlotProps['CommitMenu']): ReactNode {
  return (
    <>
      <RevisionItems revision={oid} />
      <MenuItem icon={FileDiff} onSelect={() => copyPatch({ after: oid })}>
        Copy as patch
      </MenuItem>
      <MenuItem onSelect={() => savePatch({ after: oid })}>Save as patch…</MenuItem>
    </>
  );
}

/** A tag wins over a branch of the same short name, so a branch is named with its folder. */
function RefMenu({ gitRef: { name, kind, shortName } }: SlotProps['RefMenu']): ReactNode {
  return <RevisionItems revision={kind === 'tag' ? shortName : name.replace(/^refs\//, '')} />;
}

export const feature: Feature = {
  InRepository,
  Toolbar,
  Details: CommitPane,
  RepositoryMenu,
  CommitMenu,
  RefMenu,
  FilesCell,
  LinesCell,
};

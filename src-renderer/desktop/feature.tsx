import type { ReactNode } from 'react';
import { launch, PlaceItems, useCanLaunch, useFileManagerTitle } from '../files/launch';
import type { Feature } from '../shell/feature';
import { useApp } from '../state/app';
import { useCommands } from '../state/commands';
import { MenuItem } from '../ui/menu';
import { useAppearanceCommands } from './appearance';
import { createShortcut } from './create-shortcut';
import { NativeWindow } from './native-window';
import { PALETTE_KEYS, showPalette } from './palette';
import { showShortcutSheet } from './shortcut-sheet';
import { CommitOnWeb, RefOnWeb, RepositoryOnWeb, useWebCommands } from './web';

function Always(): ReactNode {
  const host = useApp((app) => app.host);
  useAppearanceCommands();
  useCommands([
    { id: 'help.palette', title: 'Find a command…', group: 'Help', shortcut: PALETTE_KEYS, run: showPalette },
    {
      id: 'help.shortcuts',
      title: 'Keyboard shortcuts',
      group: 'Help',
      shortcut: 'Mod+/',
      run: showShortcutSheet,
    },
  ]);
  return host === 'electron' && <NativeWindow />;
}

function InRepository(): ReactNode {
  useWebCommands();
  const [canLaunch, fileManager] = [useCanLaunch(), useFileManagerTitle()];
  useCommands(
    canLaunch
      ? [
          {
            id: 'place.files',
            title: fileManager,
            group: 'File',
            run: () => launch({ program: 'fileManager' }),
          },
          {
            id: 'place.terminal',
            title: 'Open a terminal here',
            group: 'File',
            run: () => launch({ program: 'terminal' }),
          },
        ]
      : [],
  );
  useCommands([{ id: 'share.shortcut', title: 'Create shortcut…', group: 'File', run: createShortcut }]);
  return null;
}

function RepositoryMenu(): ReactNode {
  return (
    <>
      <PlaceItems />
      <MenuItem onSelect={createShortcut}>Create shortcut…</MenuItem>
      <RepositoryOnWeb />
      <MenuItem shortcut={PALETTE_KEYS} onSelect={showPalette}>
        Find a command…
      </MenuItem>
    </>
  );
}

export const feature: Feature = {
  Always,
  InRepository,
  RepositoryMenu,
  CommitMenu: CommitOnWeb,
  RefMenu: RefOnWeb,
};

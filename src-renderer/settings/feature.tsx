import { Settings } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Feature } from '../shell/feature';
import { useCommands } from '../state/commands';
import { showDialog } from '../ui/dialog';
import { MenuItem } from '../ui/menu';
import { SettingsDialog } from './settings-dialog';

const SHORTCUT = 'Mod+,';

function showSettings(): void {
  showDialog((close) => <SettingsDialog close={close} />);
}

function Always(): ReactNode {
  useCommands([
    { id: 'settings.show', title: 'Settings…', group: 'File', shortcut: SHORTCUT, run: showSettings },
  ]);
  return null;
}

function RepositoryMenu(): ReactNode {
  return (
    <MenuItem icon={Settings} shortcut={SHORTCUT} onSelect={showSettings}>
      Settings…
    </MenuItem>
  );
}

export const feature: Feature = { Always, RepositoryMenu };

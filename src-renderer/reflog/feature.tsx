import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Feature, SlotProps } from '../shell/feature';
import { useCommands } from '../state/commands';
import { openPage } from '../state/pages';
import { MenuItem } from '../ui/menu';
import { ReflogView } from './reflog-view';

export const feature: Feature = { InRepository: Commands, Page, RefMenu, openReflog };

function openReflog(ref: string): void {
  openPage({ kind: 'reflog', ref });
}

function Page({ page }: SlotProps['Page']): ReactNode {
  return page.kind === 'reflog' && <ReflogView initialRef={page.ref} />;
}

function Commands(): ReactNode {
  useCommands([
    {
      id: 'reflog.open',
      title: 'Reflog',
      group: 'Safety',
      shortcut: 'Mod+Shift+L',
      run: () => openReflog('HEAD'),
    },
  ]);
  return null;
}

function RefMenu({ gitRef }: SlotProps['RefMenu']): ReactNode {
  return (
    <MenuItem
      icon={History}
      onSelect={() => openReflog(gitRef.kind === 'stash' ? 'refs/stash' : gitRef.name)}
    >
      Show reflog
    </MenuItem>
  );
}

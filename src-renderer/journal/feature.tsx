import type { ReactNode } from 'react';
import type { Feature, SlotProps } from '../shell/feature';
import { useCommands } from '../state/commands';
import { openVersions } from '../state/pages';
import { setJournalOpen, useView } from '../state/view';
import { JournalPanel } from './panel';
import { PastBanner } from './past-banner';
import { VersionsPage } from './versions-page';

export const feature: Feature = { InRepository: Commands, SidePanel, Banner: PastBanner, Page };

function SidePanel(): ReactNode {
  return useView((view) => view.isJournalOpen) && <JournalPanel />;
}

function Page({ page }: SlotProps['Page']): ReactNode {
  return page.kind === 'versions' && <VersionsPage before={page.before} after={page.after} />;
}

function Commands(): ReactNode {
  const isOpen = useView((view) => view.isJournalOpen);
  useCommands([
    {
      id: 'journal.toggle',
      title: 'Journal',
      group: 'Safety',
      shortcut: 'Mod+Shift+J',
      checked: isOpen,
      run: () => setJournalOpen(!isOpen),
    },
    {
      id: 'versions.open',
      title: 'Compare two versions of a branch…',
      group: 'Commit',
      run: () => openVersions({ before: 'HEAD@{1}', after: 'HEAD' }),
    },
  ]);
  return null;
}

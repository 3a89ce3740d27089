import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { WebSite } from '../../src-shared/contract/app';
import { openLink } from '../bridge';
import type { SlotProps } from '../shell/feature';
import { useCall } from '../state/calls';
import { useCommands } from '../state/commands';
import { useView } from '../state/view';
import { MenuItem, SubMenu } from '../ui/menu';
import { toastError } from '../ui/toast';
import { commitPages, refPages, type WebPage } from './web-pages';

const open = (url: string): void => void openLink(url).catch(toastError);

function useSites(): readonly WebSite[] {
  return useCall('repository.webSites', {}).data ?? [];
}

export function useWebCommands(): void {
  const sites = useSites();
  const hasSelection = useView(({ selected }) => selected !== null);
  useCommands([
    {
      id: 'share.web',
      title: 'Open on the web',
      group: 'File',
      disabled: sites.length === 0,
      run: () => open(sites[0]!.url),
    },
    {
      id: 'web.commit',
      title: 'Open commit on the web',
      group: 'Commit',
      disabled: sites.length === 0 || !hasSelection,
      run: () => open(commitPages(sites, useView.getState().selected!)[0]!.url),
    },
  ]);
}

export function RepositoryOnWeb(): ReactNode {
  return <WebItems pages={useSites().map((site) => ({ site, url: site.url }))} />;
}

export function CommitOnWeb({ commit }: SlotProps['CommitMenu']): ReactNode {
  return <WebItems pages={commitPages(useSites(), commit.oid)} />;
}

export function RefOnWeb({ gitRef }: SlotProps['RefMenu']): ReactNode {
  return <WebItems pages={refPages(useSites(), gitRef.name)} />;
}

/** The repository chooses the address, so each item says where it leads. */
function WebItems({ pages }: { pages: readonly WebPage[] }): ReactNode {
  const items = pages.map(({ site, url }) => (
    <MenuItem key={site.remote} icon={ExternalLink} onSelect={() => open(url)}>
      {pages.length > 1 ? site.remote : 'Open on the web'} <span className="text-muted">{site.host}</span>
    </MenuItem>
  ));
  return pages.length > 1 ? <SubMenu label="Open on the web">{items}</SubMenu> : items;
}

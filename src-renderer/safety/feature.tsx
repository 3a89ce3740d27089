import { Shield, ShieldAlert } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Feature, SlotProps } from '../shell/feature';
import { useRepository } from '../state/app';
import { useCall } from '../state/calls';
import { useCommands } from '../state/commands';
import { setAtRisk, setSidePanelOpen, useView } from '../state/view';
import { Button } from '../ui/button';
import { formatCount } from '../ui/format';
import { Banner, offerToKeep } from './head/banner';
import { checkOut } from './head/leave';
import { watchForLeftBehind } from './head/left-behind';
import { undo } from './keep/act';
import { askToKeep } from './keep/keep-dialog';
import { FilterMatches } from './lost/filter-matches';
import { LostFilePage } from './lost/lost-files';
import { checkOutTarget, CommitMenu, RefMenu } from './menus';
import { SafetyPanel } from './panel';
import { DamageBanner } from './restore/repair';
import { resetSafety, useSafety } from './store';

export const feature: Feature = {
  InRepository: Guard,
  Toolbar: SafetyButton,
  Banner: Banners,
  HistoryBar: FilterMatches,
  Page,
  SidePanel,
  CommitMenu,
  RefMenu,
  checkOut: checkOutTarget,
};

function Banners(): ReactNode {
  return (
    <>
      <DamageBanner />
      <Banner />
    </>
  );
}

function SidePanel(): ReactNode {
  return useView((view) => view.isSidePanelOpen) && <SafetyPanel />;
}

function Page({ page }: SlotProps['Page']): ReactNode {
  return page.kind === 'lost-file' && <LostFilePage file={page.file} />;
}

/** Watches over the repository whether or not the panel shows, and offers the commands. */
function Guard(): ReactNode {
  const { isBare } = useRepository();
  const atRiskIds = useCall('safety.head', {}).data?.detachment?.atRiskIds;
  const isAtRisk = Boolean(atRiskIds?.length);
  const isOpen = useView((view) => view.isSidePanelOpen);
  const oid = useView((view) => view.selected);
  const lastRecord = useSafety(({ undoRecords }) => undoRecords[0]);
  useEffect(() => {
    resetSafety();
    return watchForLeftBehind();
  }, []);
  useEffect(() => setAtRisk(atRiskIds ?? []), [atRiskIds]);
  useEffect(() => void (isAtRisk && setSidePanelOpen(true)), [isAtRisk]);

  const group = 'Safety';
  const commit = { oid: oid ?? '', subject: '' };
  useCommands([
    {
      id: 'safety.toggle',
      title: 'Safety and lost work',
      group,
      shortcut: 'Mod+Shift+S',
      checked: isOpen,
      run: () => setSidePanelOpen(!isOpen),
    },
    { id: 'safety.keep', title: 'Keep the commits at risk…', group, disabled: !isAtRisk, run: offerToKeep },
    {
      id: 'safety.undo',
      title: 'Undo the last change to the repository',
      group,
      disabled: !lastRecord,
      run: () => undo(lastRecord!),
    },
    {
      id: 'refs.branch',
      title: 'Create a branch at the selected commit…',
      group,
      shortcut: 'Mod+Shift+B',
      disabled: !oid,
      run: () => askToKeep({ commit, kind: 'branch' }),
    },
    {
      id: 'refs.tag',
      title: 'Create a tag at the selected commit…',
      group,
      disabled: !oid,
      run: () => askToKeep({ commit, kind: 'tag' }),
    },
    {
      id: 'refs.checkOut',
      title: 'Check out the selected commit',
      group,
      disabled: !oid || isBare,
      run: () => checkOut({ kind: 'commit', oid: commit.oid }),
    },
  ]);
  return null;
}

function SafetyButton(): ReactNode {
  const isOpen = useView((view) => view.isSidePanelOpen);
  const head = useCall('safety.head', {}).data;
  const elsewhere = useCall('safety.elsewhere', {}).data;
  const chains = [head?.detachment?.atRisk, ...(elsewhere?.risks.map(({ chain }) => chain) ?? [])];
  // Two worktrees may be detached at one commit.
  const counts = new Map(chains.flatMap((chain) => (chain ? [[chain.tip, chain.count] as const] : [])));
  const count = [...counts.values()].reduce((sum, each) => sum + each, 0);
  const isExact = !head?.problems.length && !elsewhere?.problems.length;
  const risk = count === 0 ? null : isExact ? `${formatCount(count)} at risk` : 'At risk';
  return (
    <Button
      variant={risk ? 'risk' : 'quiet'}
      icon={risk ? ShieldAlert : Shield}
      aria-label={risk ? `Safety: ${risk}` : undefined}
      aria-expanded={isOpen}
      onClick={() => setSidePanelOpen(!isOpen)}
    >
      {risk ?? 'Safety'}
    </Button>
  );
}

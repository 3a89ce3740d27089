import clsx from 'clsx';
import { FolderX } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { recordFilterHistory } from '../filter/filter-history';
import { followFilter } from '../filter/parsed-filter';
import { Bar } from '../log/bar';
import { History } from '../log/history';
import { Sidebar } from '../refs/sidebar';
import { closeRepository, shortPath, useRepository } from '../state/app';
import { useAppEvent } from '../state/calls';
import { useCommands } from '../state/commands';
import { keepLastView } from '../state/last-view';
import { useLayout } from '../state/settings';
import { useView } from '../state/view';
import { Button } from '../ui/button';
import { Pane } from '../ui/splitter';
import { Boundary } from '../ui/states';
import { PageFrame } from './page-frame';
import { Slot } from './slot';
import { Toolbar } from './toolbar';

const FOCUSABLE = 'input, button:enabled, [tabindex="0"]:not([role=separator])';

/** Moves the focus round the panes that show, to the list in each or else its first control. */
function focusNextPane(step: 1 | -1): void {
  const targets = [...document.querySelectorAll<HTMLElement>('[data-region]')]
    .map((region) => ({
      region,
      target:
        region.querySelector<HTMLElement>('[data-pane], [data-pane-focus]') ??
        region.querySelector<HTMLElement>(FOCUSABLE),
    }))
    .filter(({ target }) => target?.offsetParent);
  const current = targets.findIndex(({ region }) => region.contains(document.activeElement));
  targets.at((current + step) % targets.length)?.target!.focus();
}

/** The window of an open repository. */
export function Workspace(): ReactNode {
  const pages = useView((view) => view.pages);
  const isSidePanelOpen = useView((view) => view.isSidePanelOpen || view.isJournalOpen);
  const [hasSidebar, setSidebar] = useLayout('sidebar', true);
  const [hasDetails, setDetails] = useLayout('details', true);
  const top = pages.at(-1);
  // The reflog selects commits, so it leaves the details pane in place.
  const coversDetails = top !== undefined && top.page.kind !== 'reflog';
  useEffect(followFilter, []);
  useEffect(recordFilterHistory, []);
  useEffect(keepLastView, []);
  useCommands([
    {
      id: 'view.sidebar',
      title: 'Sidebar',
      group: 'View',
      shortcut: 'Mod+B',
      checked: hasSidebar,
      run: () => setSidebar(!hasSidebar),
    },
    {
      id: 'view.details',
      title: 'Commit details',
      group: 'View',
      shortcut: 'Mod+J',
      checked: hasDetails,
      run: () => setDetails(!hasDetails),
    },
    { id: 'pane.next', title: 'Next pane', group: 'Go', shortcut: 'F6', run: () => focusNextPane(1) },
    {
      id: 'pane.previous',
      title: 'Previous pane',
      group: 'Go',
      shortcut: 'Shift+F6',
      run: () => focusNextPane(-1),
    },
  ]);
  return (
    <div className="flex h-full flex-col">
      <Toolbar />
      <GoneBanner />
      <Slot name="Banner" />
      <div className="flex min-h-0 flex-1">
        {hasSidebar && (
          <Pane
            name="pane.sidebar"
            label="the sidebar"
            edge="right"
            initial={220}
            min={150}
            max={isSidePanelOpen ? '19%' : '35%'}
            className={clsx('bg-panel', coversDetails && 'max-[1200px]:hidden')}
          >
            <div data-region className="contents">
              <Boundary>
                <Sidebar />
              </Boundary>
            </div>
          </Pane>
        )}
        <main className="flex min-w-0 flex-1 flex-col">
          {/* The history stays mounted under a page, and so keeps its place. */}
          <div data-region className={clsx('@container min-h-0 flex-1 flex-col', top ? 'hidden' : 'flex')}>
            <Boundary>
              <History />
            </Boundary>
          </div>
          {pages.map((each, index) => (
            <PageFrame
              key={each.id}
              page={each.page}
              title={each.title}
              isShown={each === top}
              backTo={pages[index - 1]?.title ?? 'history'}
            />
          ))}
          {hasDetails && !coversDetails && (
            <Pane
              name="pane.details"
              label="the details"
              edge="top"
              initial={Math.round(innerHeight * 0.42)}
              min={120}
              max="75%"
            >
              <div data-region className="contents">
                <Slot name="Details" />
              </div>
            </Pane>
          )}
        </main>
        {isSidePanelOpen && (
          <Pane
            name="pane.side"
            label="the side panel"
            edge="left"
            initial={320}
            min={260}
            max="40%"
            className="bg-panel"
          >
            <div data-region className="contents">
              <Slot name="SidePanel" />
            </div>
          </Pane>
        )}
      </div>
      <Slot name="InRepository" />
    </div>
  );
}

function GoneBanner(): ReactNode {
  const { path } = useRepository();
  const [isGone, setGone] = useState(false);
  useAppEvent('repository-gone', () => setGone(true));
  useAppEvent('repository-changed', () => setGone(false));
  return (
    isGone && (
      <Bar
        isError
        label="The repository is gone"
        icon={FolderX}
        actions={
          <Button small onClick={closeRepository}>
            Close repository
          </Button>
        }
      >
        {shortPath(path)} was moved or deleted. If it comes back, this window will carry on.
      </Bar>
    )
  );
}

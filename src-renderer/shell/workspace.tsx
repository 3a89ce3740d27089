import type { ReactNode } from 'react';
import { useRepository } from '../state/app';
import { useView } from '../state/view';
import { Pane } from '../ui/splitter';
import { PageFrame } from './page-frame';
import { Slot } from './slot';

/** The window of an open repository. */
export function Workspace(): ReactNode {
  const { name } = useRepository();
  const pages = useView((view) => view.pages);
  const isSidePanelOpen = useView((view) => view.isSidePanelOpen);
  const page = pages.at(-1);
  return (
    <div className="flex h-full flex-col">
      <header className="bg-panel flex h-11 shrink-0 items-center gap-1.5 border-b px-2">
        <h1 className="flex-1 font-semibold">{name}</h1>
        <Slot name="Toolbar" />
      </header>
      <Slot name="Banner" />
      <div className="flex min-h-0 flex-1">
        <main className="flex min-w-0 flex-1 flex-col">
          {page && <PageFrame key={page.title} page={page} backTo={pages.at(-2)?.title ?? 'history'} />}
          {!page?.full && (
            <Pane
              name="pane.details"
              label="details"
              edge="top"
              initial={340}
              min={120}
              max="70%"
              className="mt-auto"
            >
              <Slot name="Details" />
            </Pane>
          )}
        </main>
        {isSidePanelOpen && (
          <Pane
            name="pane.side"
            label="side panel"
            edge="left"
            initial={320}
            min={260}
            max="40%"
            className="bg-panel"
          >
            <Slot name="SidePanel" />
          </Pane>
        )}
      </div>
      <Slot name="InRepository" />
    </div>
  );
}

import clsx from 'clsx';
import { ArrowLeft } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { IsShown, useCommands } from '../state/commands';
import { closePage } from '../state/pages';
import type { Page } from '../state/view';
import { Button } from '../ui/button';
import { Slot } from './slot';

interface PageFrameProps {
  readonly page: Page;
  readonly title: string;
  readonly isShown: boolean;
  readonly backTo: string;
}

/** A page, with its title and the way back. One that another covers stays mounted, and keeps its place. */
export function PageFrame({ page, title, isShown, backTo }: PageFrameProps): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const lastFocused = useRef<HTMLElement>(null);
  // Back returns the keyboard to where it was in the page.
  useEffect(() => {
    if (!isShown) return;
    lastFocused.current?.focus();
    if (!frame.current!.contains(document.activeElement)) frame.current!.focus();
  }, [isShown]);
  useCommands(
    isShown
      ? [{ id: 'page.close', title: 'Leave this view', group: 'Go', shortcut: 'Escape', run: closePage }]
      : [],
  );
  return (
    <section
      ref={frame}
      data-region
      tabIndex={-1}
      aria-label={title}
      className={clsx('min-h-0 flex-1 flex-col outline-none', isShown ? 'flex' : 'hidden')}
    >
      <div className="bg-panel flex h-9 shrink-0 items-center gap-2 border-b px-2">
        <Button small variant="quiet" icon={ArrowLeft} aria-label={`Back to ${backTo}`} onClick={closePage}>
          Back
        </Button>
        <h2 className="truncate font-semibold">{title}</h2>
      </div>
      <div
        className="contents"
        onFocus={({ currentTarget, target }) =>
          currentTarget.contains(target) && (lastFocused.current = target)
        }
      >
        <IsShown value={isShown}>
          <Slot name="Page" page={page} />
        </IsShown>
      </div>
    </section>
  );
}

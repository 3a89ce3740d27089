import clsx from 'clsx';
import { ArrowLeft } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { useCommands } from '../state/commands';
import { closePage, type Page } from '../state/view';
import { Button } from '../ui/button';
import { Boundary } from '../ui/states';

/** A page, with its title and the way back. One that another covers stays mounted, and keeps its place. */
export function PageFrame({
  page,
  isShown,
  backTo,
}: {
  page: Page;
  isShown: boolean;
  backTo: string;
}): ReactNode {
  const frame = useRef<HTMLElement>(null);
  useEffect(() => {
    if (isShown && !frame.current!.contains(document.activeElement)) frame.current!.focus();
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
      aria-label={page.title}
      className={clsx('min-h-0 flex-1 flex-col outline-none', isShown ? 'flex' : 'hidden')}
    >
      <div className="bg-panel flex h-9 shrink-0 items-center gap-2 border-b px-2">
        <Button small variant="quiet" icon={ArrowLeft} aria-label={`Back to ${backTo}`} onClick={closePage}>
          Back
        </Button>
        <h2 className="truncate font-semibold">{page.title}</h2>
      </div>
      <Boundary>{page.content}</Boundary>
    </section>
  );
}

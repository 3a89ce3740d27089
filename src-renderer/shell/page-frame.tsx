import { ArrowLeft } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { useCommands } from '../state/commands';
import { closePage, type Page } from '../state/view';
import { Button } from '../ui/button';
import { Boundary } from '../ui/states';

/** A page, with its title and the way back. */
export function PageFrame({ page, backTo }: { page: Page; backTo: string }): ReactNode {
  const frame = useRef<HTMLElement>(null);
  useEffect(() => {
    if (!frame.current!.contains(document.activeElement)) frame.current!.focus();
  }, []);
  useCommands([
    { id: 'page.close', title: 'Leave this view', group: 'Go', shortcut: 'Escape', run: closePage },
  ]);
  return (
    <section
      ref={frame}
      tabIndex={-1}
      aria-label={page.title}
      className="flex min-h-0 flex-1 flex-col outline-none"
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

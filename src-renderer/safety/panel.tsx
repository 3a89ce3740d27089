import { History, Undo2, X } from 'lucide-react';
import { type ReactNode, type RefObject, useEffect, useRef } from 'react';
import { setJournalOpen, setSidePanelOpen } from '../state/view';
import { Button, IconButton } from '../ui/button';
import { ElsewhereSection } from './head/elsewhere-section';
import { HeadSection } from './head/head-section';
import { undo } from './keep/act';
import { LostSection } from './lost/lost-section';
import { Section } from './parts';
import { useSafety } from './store';

const MAX_UNDO_RECORDS_SHOWN = 5;

export function SafetyPanel(): ReactNode {
  const panel = useRef<HTMLElement>(null);
  useKeptFocus(panel);
  return (
    <section
      ref={panel}
      tabIndex={-1}
      aria-label="Safety"
      className="flex min-h-0 flex-1 flex-col outline-none"
    >
      <div className="flex h-9 shrink-0 items-center gap-1 border-b pr-1.5 pl-3">
        <h2 className="flex-1 font-semibold">Safety</h2>
        <Button small variant="quiet" icon={History} onClick={() => setJournalOpen(true)}>
          Journal
        </Button>
        <IconButton small icon={X} label="Close Safety" onClick={() => setSidePanelOpen(false)} />
      </div>
      <div className="relative min-h-0 flex-1 overflow-y-auto">
        <HeadSection />
        <ElsewhereSection />
        <UndoSection />
        <LostSection />
      </div>
    </section>
  );
}

/** Keeping work removes the very control that was pressed. The focus then stays in the panel, for the keyboard. */
function useKeptFocus(panel: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = panel.current!;
    let focused: Element | null = null;
    const remember = (): void =>
      void (focused = element.contains(document.activeElement) ? document.activeElement : null);
    const observer = new MutationObserver(() => {
      if (focused && !focused.isConnected && document.activeElement === document.body) element.focus();
    });
    document.addEventListener('focusin', remember);
    observer.observe(element, { childList: true, subtree: true });
    return () => {
      document.removeEventListener('focusin', remember);
      observer.disconnect();
    };
  }, [panel]);
}

function UndoSection(): ReactNode {
  const undoRecords = useSafety((state) => state.undoRecords);
  if (undoRecords.length === 0) return null;
  return (
    <Section title="Just done">
      <ul className="flex flex-col gap-1">
        {undoRecords.slice(0, MAX_UNDO_RECORDS_SHOWN).map((record, index) => (
          <li key={undoRecords.length - index} className="flex items-center gap-2 text-sm">
            <span className="min-w-0 flex-1 break-words">{record.summary}</span>
            <Button small icon={Undo2} aria-label={`Undo: ${record.summary}`} onClick={() => undo(record)}>
              Undo
            </Button>
          </li>
        ))}
      </ul>
    </Section>
  );
}

import { Info } from 'lucide-react';
import type { ReactNode } from 'react';

/** A line that says what a pane leaves out, or how to read it. */
export function Notice({ children }: { children: ReactNode }): ReactNode {
  return (
    <div
      role="note"
      className="bg-accent-soft flex shrink-0 items-start gap-1.5 border-b px-2.5 py-1 text-sm"
    >
      <Info aria-hidden className="text-accent mt-0.5" />
      <div className="min-w-0 flex-1 break-words select-text">{children}</div>
    </div>
  );
}

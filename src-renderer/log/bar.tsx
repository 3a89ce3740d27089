import clsx from 'clsx';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface BarProps {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly isError?: boolean;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** A banner above the history. */
export function Bar({ label, icon: Icon, isError, actions, children }: BarProps): ReactNode {
  return (
    <section
      aria-label={label}
      className={clsx(
        'flex min-h-9 shrink-0 flex-wrap items-center gap-x-2 gap-y-1 border-b py-1 pr-1.5 pl-3.5',
        isError ? 'bg-danger-soft' : 'bg-accent-soft',
      )}
    >
      <Icon aria-hidden className={isError ? 'text-danger' : 'text-accent'} />
      <div
        aria-live="polite"
        tabIndex={isError ? 0 : undefined}
        className="max-h-24 min-w-56 flex-1 overflow-y-auto break-words select-text"
      >
        {children}
      </div>
      <div className="ml-auto flex items-center gap-1.5">{actions}</div>
    </section>
  );
}

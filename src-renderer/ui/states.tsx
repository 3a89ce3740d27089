import clsx from 'clsx';
import { CircleAlert, type LucideIcon } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { toFailure } from '../../src-shared/errors';
import type { Progress } from '../../src-shared/progress';
import { Button } from './button';
import { formatCount } from './format';

const CENTRED =
  'flex h-full min-h-0 flex-1 flex-col items-center justify-center gap-2 overflow-hidden p-6 text-center';

interface EmptyStateProps {
  readonly icon?: LucideIcon;
  readonly title: string;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, actions, children }: EmptyStateProps): ReactNode {
  return (
    <div className={CENTRED}>
      {Icon && <Icon aria-hidden className="text-muted size-7" strokeWidth={1.4} />}
      <p className="font-medium">{title}</p>
      {children && <div className="text-muted max-w-md break-words select-text">{children}</div>}
      {actions && <div className="mt-1 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}

export function ErrorState({
  error,
  title = 'This could not be shown',
  retry,
}: {
  error: unknown;
  title?: string;
  retry?: () => void;
}): ReactNode {
  return (
    <div role="alert" className="h-full min-h-0 flex-1">
      <EmptyState
        icon={CircleAlert}
        title={title}
        actions={retry && <Button onClick={retry}>Try again</Button>}
      >
        {toFailure(error).message}
      </EmptyState>
    </div>
  );
}

export function describeProgress({ label, done, total }: Progress): string {
  return `${label}… ${formatCount(done)}${total === null ? '' : ` of ${formatCount(total)}`}`;
}

/** Without a known total it slides to and fro. */
export function ProgressBar({
  progress,
  label = 'Working',
  className,
}: {
  progress?: Progress | null;
  label?: string;
  className?: string;
}): ReactNode {
  const percent = progress?.total
    ? Math.min(100, Math.round((100 * progress.done) / progress.total))
    : undefined;
  return (
    <div
      role="progressbar"
      aria-label={progress?.label ?? label}
      aria-valuenow={percent}
      className={clsx('bg-line h-0.5 overflow-hidden', className)}
    >
      <div
        className={clsx('bg-accent h-full', percent === undefined ? 'animate-slide' : 'transition-[width]')}
        style={{ width: `${percent ?? 25}%` }}
      />
    </div>
  );
}

/** Appears only after a moment, so that quick work does not flash. */
export function LoadingState({ label, progress }: { label: string; progress?: Progress | null }): ReactNode {
  return (
    <div className={clsx(CENTRED, 'animate-late')}>
      <p className="text-muted tabular-nums">{progress ? describeProgress(progress) : `${label}…`}</p>
      <ProgressBar label={label} progress={progress} className="w-44" />
    </div>
  );
}

/** Keeps a fault in one pane from blanking the window. */
export class Boundary extends Component<{ children: ReactNode }, { error: unknown }> {
  override state: { error: unknown } = { error: null };

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override componentDidCatch(error: unknown): void {
    reportError(error);
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? (
      <ErrorState error={error} retry={() => this.setState({ error: null })} />
    ) : (
      this.props.children
    );
  }
}

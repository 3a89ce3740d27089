import clsx from 'clsx';
import type { ReactNode } from 'react';
import type { Progress } from '../../src-shared/progress';
import { ProgressBar } from './states';
import { Tooltip } from './tooltip';

interface ToolbarProgressProps {
  readonly label: string;
  readonly progress: Progress;
  readonly tooltip: string;
  readonly className?: string;
}

/** Work that goes on while the window stays usable. */
export function ToolbarProgress({ label, progress, tooltip, className }: ToolbarProgressProps): ReactNode {
  return (
    <Tooltip text={tooltip}>
      <div className={clsx('flex w-14 shrink-0 flex-col gap-0.5', className)}>
        <span className="text-muted text-center text-xs">{label}</span>
        <ProgressBar progress={progress} />
      </div>
    </Tooltip>
  );
}

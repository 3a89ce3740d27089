import { type ReactNode, useState } from 'react';
import type { Progress } from '../../src-shared/progress';
import type { Feature } from '../shell/feature';
import { useAppEvent } from '../state/calls';
import { describeProgress, ProgressBar } from '../ui/states';
import { Tooltip } from '../ui/tooltip';

function IndexProgress(): ReactNode {
  const [progress, setProgress] = useState<Progress | null>(null);
  useAppEvent('indexing', (event) => setProgress(event.progress));
  if (!progress) return null;
  return (
    <Tooltip text={`${describeProgress(progress)}. Everything works meanwhile, and filters get quicker.`}>
      <div className="animate-late flex w-14 shrink-0 flex-col gap-0.5">
        <span className="text-muted text-center text-xs">Indexing</span>
        <ProgressBar progress={progress} />
      </div>
    </Tooltip>
  );
}

export const feature: Feature = { Toolbar: IndexProgress };

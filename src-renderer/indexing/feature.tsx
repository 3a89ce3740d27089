import { type ReactNode, useEffect, useState } from 'react';
import type { Progress } from '../../src-shared/progress';
import type { Feature } from '../shell/feature';
import { bridge } from '../bridge';
import { useAppEvent } from '../state/calls';
import { useCommands } from '../state/commands';
import { setPreferences, useSettings } from '../state/settings';
import { describeProgress } from '../ui/states';
import { ToolbarProgress } from '../ui/toolbar-progress';

/** It stands before the toolbar's buttons, so that none moves when it comes and goes. */
function IndexProgress(): ReactNode {
  const [progress, setProgress] = useState<Progress | null>(null);
  useAppEvent('indexing', (event) => setProgress(event.progress));
  if (!progress) return null;
  return (
    <ToolbarProgress
      label="Indexing"
      progress={progress}
      tooltip={`${describeProgress(progress)}. Everything works meanwhile, and filters get quicker.`}
      className="animate-late order-first"
    />
  );
}

/** Offers the switch for the index of changes, and tells the host when nobody is looking, so that it can rest. */
function BackgroundWork(): ReactNode {
  const isOn = useSettings(({ preferences }) => preferences.indexesChanges);
  useCommands([
    {
      id: 'index.changes',
      title: 'Index changes, to search inside them quickly',
      group: 'View',
      checked: isOn,
      run: () => setPreferences({ indexesChanges: !isOn }),
    },
  ]);
  useEffect(() => {
    const tell = (): void =>
      void bridge.call('repository.setHidden', { isHidden: document.hidden }).catch(() => {});
    document.addEventListener('visibilitychange', tell);
    return () => document.removeEventListener('visibilitychange', tell);
  }, []);
  return null;
}

export const feature: Feature = { Toolbar: IndexProgress, InRepository: BackgroundWork };

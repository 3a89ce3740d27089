import { type ReactNode, useEffect, useLayoutEffect } from 'react';
import { bridge } from '../bridge';
import { useCommands } from '../state/commands';
import { setPreferences, useSettings } from '../state/settings';
import { matchesShortcut } from '../ui/shortcuts';
import { toastError } from '../ui/toast';
import { useOfferedCommands } from './offered';

export const ZOOM_STEPS = [0.67, 0.75, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2];
/** Commands come and go in bursts, as the parts of a view mount. */
const MENU_AFTER_MS = 50;

function zoom(direction: 'in' | 'out'): void {
  const now = useSettings.getState().preferences.zoom;
  const next =
    direction === 'in' ? ZOOM_STEPS.find((step) => step > now) : ZOOM_STEPS.findLast((step) => step < now);
  if (next) setPreferences({ zoom: next });
}

/** Windows, zoom and a menu bar for Electron. A browser provides its own. */
export function NativeWindow(): ReactNode {
  useCommands([
    {
      id: 'app.new-window',
      title: 'New window',
      group: 'File',
      shortcut: 'Mod+Shift+N',
      run: () => void bridge.call('app.newWindow', {}).catch(toastError),
    },
    { id: 'zoom.in', title: 'Zoom in', group: 'View', shortcut: 'Mod+=', run: () => zoom('in') },
    { id: 'zoom.out', title: 'Zoom out', group: 'View', shortcut: 'Mod+-', run: () => zoom('out') },
    {
      id: 'zoom.reset',
      title: 'Actual size',
      group: 'View',
      shortcut: 'Mod+0',
      run: () => setPreferences({ zoom: 1 }),
    },
  ]);
  useLayoutEffect(() => {
    // The number pad, and many keyboards, have a plus key of its own.
    const onKeyDown = (event: KeyboardEvent): void => {
      if (!event.defaultPrevented && matchesShortcut('Mod+Plus', event)) zoom('in');
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  const offered = useOfferedCommands();
  useEffect(() => {
    const commands = offered.map(({ run, ...command }) => command);
    const timer = setTimeout(
      () => void bridge.call('app.setMenu', { commands }).catch(toastError),
      MENU_AFTER_MS,
    );
    return () => clearTimeout(timer);
  }, [offered]);
  return null;
}

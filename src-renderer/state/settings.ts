import { useCallback } from 'react';
import { create } from 'zustand';
import { defaultSettings, type Preferences, type Settings } from '../../src-shared/settings';
import { bridge } from '../bridge';
import { toastError } from '../ui/toast';

type LayoutValue = number | boolean | string;

const SAVE_AFTER_MS = 250;

export const useSettings = create<Settings>(defaultSettings);

/** What this window has set. It wins over the file, so that another window's panes do not move this one's. */
const ownLayout: Record<string, LayoutValue> = {};
const saveTimers = new Map<string, number>();

export function adoptSettings(settings: Settings): void {
  useSettings.setState({ ...settings, layout: { ...settings.layout, ...ownLayout } });
}

/** Takes the answer of any `settings.*` call: `storeSettings(bridge.call('settings.saveFilter', …))`. */
export function storeSettings(answer: Promise<Settings>): void {
  answer.then(adoptSettings, toastError);
}

export function setPreferences(change: Partial<Preferences>): void {
  const preferences = { ...useSettings.getState().preferences, ...change };
  useSettings.setState({ preferences });
  storeSettings(bridge.call('settings.setPreferences', change));
}

export function setLayout(name: string, value: LayoutValue): void {
  ownLayout[name] = value;
  adoptSettings(useSettings.getState());
  const save = (): void => void bridge.call('settings.setLayout', { name, value }).catch(toastError);
  clearTimeout(saveTimers.get(name));
  // A size changes many times in one drag.
  if (typeof value === 'number') saveTimers.set(name, setTimeout(save, SAVE_AFTER_MS));
  else save();
}

/** Like `useState`, for a size or a switch that comes back on the next start. */
export function useLayout(name: string, initial: number): [number, (value: number) => void];
export function useLayout(name: string, initial: boolean): [boolean, (value: boolean) => void];
export function useLayout(name: string, initial: string): [string, (value: string) => void];
export function useLayout(name: string, initial: LayoutValue): [LayoutValue, (value: never) => void] {
  const stored = useSettings(({ layout }) => layout[name]);
  const set = useCallback((value: LayoutValue) => setLayout(name, value), [name]);
  return [typeof stored === typeof initial ? (stored as LayoutValue) : initial, set];
}

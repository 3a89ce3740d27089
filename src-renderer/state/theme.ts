import { create } from 'zustand';
import type { Preferences } from '../../src-shared/settings';
import { useSettings } from './settings';

/** `high-contrast` is white on black. */
export type Theme = Exclude<Preferences['theme'], 'system'>;

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const prefersContrast = matchMedia('(prefers-contrast: more)');

function currentTheme(): Theme {
  const { theme } = useSettings.getState().preferences;
  if (theme !== 'system') return theme;
  if (!prefersDark.matches) return 'light';
  return prefersContrast.matches ? 'high-contrast' : 'dark';
}

/** The theme that shows, with `system` resolved. */
export const useTheme = create<Theme>(currentTheme);

export function followTheme(): void {
  const apply = (): void => {
    const theme = currentTheme();
    if (document.documentElement.dataset.theme !== theme) document.documentElement.dataset.theme = theme;
    useTheme.setState(theme, true);
  };
  useSettings.subscribe(apply);
  for (const preference of [prefersDark, prefersContrast]) preference.addEventListener('change', apply);
  apply();
}

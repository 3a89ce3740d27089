import type { Preferences } from '../../src-shared/settings';
import { type Command, useCommands } from '../state/commands';
import { setPreferences, useSettings } from '../state/settings';

export const THEMES: readonly (readonly [Preferences['theme'], string])[] = [
  ['system', 'follow the system'],
  ['light', 'light'],
  ['dark', 'dark'],
  ['high-contrast', 'high contrast'],
];

export function useAppearanceCommands(): void {
  const { theme, dates } = useSettings(({ preferences }) => preferences);
  useCommands([
    ...THEMES.map(([choice, title]): Command => ({
      id: `theme.${choice}`,
      title: `Theme: ${title}`,
      group: 'View',
      checked: theme === choice,
      run: () => setPreferences({ theme: choice }),
    })),
    {
      id: 'dates.absolute',
      title: 'Absolute dates',
      group: 'View',
      checked: dates === 'absolute',
      run: () => setPreferences({ dates: dates === 'absolute' ? 'relative' : 'absolute' }),
    },
  ]);
}

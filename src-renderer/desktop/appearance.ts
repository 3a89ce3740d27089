import type { Preferences } from '../../src-shared/settings';
import { type Command, useCommands } from '../state/commands';
import { setPreferences, useSettings } from '../state/settings';

const THEMES: readonly (readonly [Preferences['theme'], string])[] = [
  ['system', 'Theme: follow the system'],
  ['light', 'Theme: light'],
  ['dark', 'Theme: dark'],
  ['high-contrast', 'Theme: high contrast'],
];

export function useAppearanceCommands(): void {
  const { theme, dates } = useSettings(({ preferences }) => preferences);
  useCommands([
    ...THEMES.map(([choice, title]): Command => ({
      id: `theme.${choice}`,
      title,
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

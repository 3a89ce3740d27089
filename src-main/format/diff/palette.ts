import type { Config } from '../../store/config/config';
import { colorSetting, RESET } from '../text/color';

const DEFAULTS = {
  context: 'normal',
  meta: 'bold',
  frag: 'cyan',
  func: 'normal',
  old: 'red',
  new: 'green',
  whitespace: 'normal red',
};

/** The escape sequence of each `color.diff.<slot>`. */
export type Palette = Readonly<Record<keyof typeof DEFAULTS | 'reset', string>>;

export const NO_COLORS: Palette = {
  context: '',
  meta: '',
  frag: '',
  func: '',
  old: '',
  new: '',
  whitespace: '',
  reset: '',
};

export function readPalette(config: Config): Palette {
  const defaults = { ...DEFAULTS, context: config.string('color.diff.plain') ?? DEFAULTS.context };
  const slots = Object.entries(defaults).map(([slot, color]) => [
    slot,
    colorSetting(config, `color.diff.${slot}`, color),
  ]);
  return { ...(Object.fromEntries(slots) as Palette), reset: RESET };
}

import { z } from 'zod';

/** The name of a window's position and size in the settings' `layout`. */
export const WINDOW_STATE_KEY = 'window';
export const MIN_WINDOW_SIZE = { width: 800, height: 520 };

const DEFAULT_SIZE = { width: 1360, height: 860 };
const CASCADE = 28;

const windowStateSchema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int(),
  height: z.int(),
  maximized: z.boolean(),
});

export type WindowState = z.output<typeof windowStateSchema>;
type Area = Omit<WindowState, 'maximized'>;

/**
 * Where a new window goes: where the last one was, but wholly on a screen that is still there, and not exactly over
 * an open window. The first of `screens` is the main one.
 */
export function initialWindowState(
  stored: unknown,
  screens: readonly Area[],
  taken: readonly Area[],
): WindowState {
  const last = windowStateSchema.safeParse(stored).data;
  const [best] = last
    ? screens.filter((area) => overlap(area, last) > 0).sort((a, b) => overlap(b, last) - overlap(a, last))
    : [];
  const screen = best ?? screens[0]!;
  const width = clamp((last ?? DEFAULT_SIZE).width, MIN_WINDOW_SIZE.width, screen.width);
  const height = clamp((last ?? DEFAULT_SIZE).height, MIN_WINDOW_SIZE.height, screen.height);
  const [right, bottom] = [screen.x + screen.width - width, screen.y + screen.height - height];

  let { x, y } = last && best ? last : { x: (screen.x + right) >> 1, y: (screen.y + bottom) >> 1 };
  while (taken.some((other) => other.x === x && other.y === y)) [x, y] = [x + CASCADE, y + CASCADE];
  return {
    x: clamp(x, screen.x, right),
    y: clamp(y, screen.y, bottom),
    width,
    height,
    maximized: last?.maximized ?? false,
  };
}

function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

function overlap(a: Area, b: Area): number {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, across) * Math.max(0, down);
}

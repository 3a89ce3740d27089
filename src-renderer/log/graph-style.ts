import { EDGE, GHOST_COLOUR } from '../../src-shared/lanes';

export const ROW_HEIGHT = 24;
export const MIDDLE = ROW_HEIGHT / 2;
export const DASHES = { [EDGE.direct]: undefined, [EDGE.indirect]: '3 3', [EDGE.missing]: '1.5 2' };
/** The opacity of the lines that are not followed. */
export const DIMMED = 0.4;

export function paint(colour: number): string {
  return colour === GHOST_COLOUR ? 'var(--color-risk-line)' : `var(--color-lane-${colour})`;
}

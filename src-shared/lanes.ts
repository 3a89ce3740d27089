/** `indirect` passes over commits that are not shown. `missing` leads to nothing that is: it ends in its own row. */
export const EDGE = { direct: 0, indirect: 1, missing: 2 } as const;
export type EdgeKind = (typeof EDGE)[keyof typeof EDGE];

/**
 *   through   in     out
 *      │      │
 *      │      ╰─●    ●─╮
 *      │               │
 */
export const SHAPE = { through: 0, in: 1, out: 2 } as const;
export type Shape = (typeof SHAPE)[keyof typeof SHAPE];

/** Colour 0 is the current branch's, and the one after the last is for lost work. */
export const LANE_COLOURS = 8;
export const GHOST_COLOUR = LANE_COLOURS;

export interface Line {
  readonly shape: Shape;
  /** Where it crosses the row's top or bottom. */
  readonly column: number;
  readonly colour: number;
  readonly kind: EdgeKind;
  /** How many rows away the nearest other commit on this line is, up to `MAX_DISTANCE`. */
  readonly distance: number;
}

export const MAX_DISTANCE = 63;

/** All that is needed to paint one row of the graph. */
export interface RowLanes {
  readonly column: number;
  readonly colour: number;
  /** Each a packed `Line`: a page of a wide history has thousands. */
  readonly lines: readonly number[];
}

export function packLine(
  shape: Shape,
  column: number,
  colour: number,
  kind: EdgeKind,
  distance: number,
): number {
  return column * 2 ** 14 + (Math.min(MAX_DISTANCE, distance) << 8) + (colour << 4) + (kind << 2) + shape;
}

export function unpackLine(line: number): Line {
  return {
    shape: (line & 3) as Shape,
    kind: ((line >> 2) & 3) as EdgeKind,
    colour: (line >> 4) & 15,
    distance: (line >> 8) & MAX_DISTANCE,
    column: Math.floor(line / 2 ** 14),
  };
}

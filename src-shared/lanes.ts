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
  /** The line of development that the commit is on, and that of each of `lines`. They are numbers within one list. */
  readonly branch: number;
  readonly branches: readonly number[];
  readonly arrows: readonly Arrow[];
}

/** An edge that spans more rows than about a screen has is cut, and each of its ends is an arrow. */
export const MAX_EDGE_ROWS = 30;

/** One end of a cut edge. It lies within its row. */
export interface Arrow {
  /** `out` points to a parent, and `in` to children. */
  readonly shape: typeof SHAPE.in | typeof SHAPE.out;
  readonly column: number;
  readonly colour: number;
  readonly kind: EdgeKind;
  readonly branch: number;
  /** How many rows away each far end is, the nearest first. */
  readonly distances: readonly number[];
}

/** The columns in which a row paints anything. */
export function paintedColumns({ column, lines, arrows }: RowLanes): Set<number> {
  return new Set([
    column,
    ...lines.map((line) => unpackLine(line).column),
    ...arrows.map((arrow) => arrow.column),
  ]);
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

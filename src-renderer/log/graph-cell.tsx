import type { ReactNode } from 'react';
import type { LogRow } from '../../src-shared/contract/log';
import { EDGE, GHOST_COLOUR, type Line, type RowLanes, SHAPE, unpackLine } from '../../src-shared/lanes';

export const ROW_HEIGHT = 24;
const MIDDLE = ROW_HEIGHT / 2;
const PADDING = 14;
/** From the right edge to a commit whose lane does not fit. */
const EDGE_ROOM = 7;
/** Steps from one lane to the next. */
const [ROOMY, CROWDED, TIGHT] = [14, 9, 7];
const FADES = [0.85, 0.5, 0.22];
const FADE_ROWS = 4;
const DASHES = { [EDGE.direct]: undefined, [EDGE.indirect]: '3 3', [EDGE.missing]: '1.5 2' };

export interface GraphScale {
  readonly width: number;
  /** From one lane to the next. */
  readonly step: number;
}

/** Lanes close up before any is cut off. */
export function graphScale(columns: number, widest: number): GraphScale {
  const step = Math.max(
    TIGHT,
    Math.min(ROOMY, Math.floor((widest - 2 * PADDING) / Math.max(1, columns - 1))),
  );
  return { step, width: Math.min(widest, Math.max(58, 2 * PADDING + (columns - 1) * step)) };
}

export function columnsOf({ column, lines }: RowLanes): number {
  return 1 + lines.reduce((max, line) => Math.max(max, unpackLine(line).column), column);
}

function paint(colour: number): string {
  return colour === GHOST_COLOUR ? 'var(--color-risk-line)' : `var(--color-lane-${colour})`;
}

/** A line bends in a quarter circle, beside its commit or at the lane that it meets. */
function pathOf({ shape, kind }: Line, x: number, nodeX: number, height: number): string {
  if (shape === SHAPE.through) return `M${x} 0V${height}`;
  const [y, toward] = shape === SHAPE.in ? [0, -1] : [height, 1];
  if (kind === EDGE.missing) return `M${x} ${MIDDLE + toward * 5}v${toward * 6}`;
  if (x === nodeX) return `M${x} ${y}V${MIDDLE}`;
  const radius = Math.min(Math.abs(x - nodeX), MIDDLE - 2);
  return `M${x} ${y}V${MIDDLE + toward * radius}Q${x} ${MIDDLE} ${x + Math.sign(nodeX - x) * radius} ${MIDDLE}H${nodeX}`;
}

interface GraphCellProps extends GraphScale {
  readonly row: LogRow;
  readonly height: number;
  readonly isReversed: boolean;
  readonly isAtRisk: boolean;
}

/** In a crowd, lanes fade as they get far from any commit of theirs, so that those that matter here stand out. */
function opacityOf({ shape, column, distance }: Line, step: number): number {
  if (step > CROWDED || shape !== SHAPE.through || column === 0) return 1;
  return FADES[Math.min(FADES.length - 1, Math.floor(distance / FADE_ROWS))]!;
}

const flipped = (line: Line): Line =>
  line.shape === SHAPE.through ? line : { ...line, shape: line.shape === SHAPE.in ? SHAPE.out : SHAPE.in };

export function GraphCell({ row, width, step, height, isReversed, isAtRisk }: GraphCellProps): ReactNode {
  const { column, colour, lines } = row.lanes;
  // Commits beyond the last lane that fits share one place at the edge, and their lines run off to the right.
  const lastColumn = Math.floor((width - 2 * PADDING) / step);
  const isOutside = column > lastColumn;
  const nodeX = isOutside ? width - EDGE_ROOM : PADDING + column * step;
  const paths = new Map<string, Line & { d: string; opacity: number }>();
  for (const packed of lines) {
    const line = isReversed ? flipped(unpackLine(packed)) : unpackLine(packed);
    const isBeyond = line.column > lastColumn;
    if (isBeyond && line.shape === SHAPE.through) continue;
    const runsOff = isBeyond && !(line.column === column && line.distance <= 1);
    const d = runsOff
      ? `M${width} ${MIDDLE}H${nodeX}`
      : pathOf(line, isBeyond ? nodeX : PADDING + line.column * step, nodeX, height);
    const opacity = opacityOf(line, step);
    // One element for each stroke style. Passing lanes are drawn under the commit's own.
    const key = `${line.shape === SHAPE.through ? 0 : 1} ${line.colour} ${line.kind} ${opacity}`;
    paths.set(key, { ...line, opacity, d: (paths.get(key)?.d ?? '') + d });
  }
  return (
    <svg
      aria-hidden
      width={width}
      height={height}
      fill="none"
      strokeWidth={step > CROWDED ? 2 : 1.5}
      className="block"
    >
      {[...paths.keys()].sort().map((key) => {
        const line = paths.get(key)!;
        return (
          <path
            key={key}
            d={line.d}
            stroke={paint(line.colour)}
            strokeOpacity={line.opacity}
            strokeDasharray={DASHES[line.kind]}
            data-edge={line.kind}
          />
        );
      })}
      <Node
        row={row}
        x={nodeX}
        ink={paint(isAtRisk ? GHOST_COLOUR : colour)}
        size={step > CROWDED ? 4 : 3.5}
      />
    </svg>
  );
}

/** A commit is a dot, a merge a ring, a lost commit a diamond, a boundary a square; HEAD has a halo. */
function Node({ row, x, ink, size }: { row: LogRow; x: number; ink: string; size: number }): ReactNode {
  const hollow = { fill: 'var(--row, var(--color-surface))', stroke: ink };
  if (row.lanes.colour === GHOST_COLOUR) return <path d={`M${x} ${MIDDLE - 5}l5 5-5 5-5-5z`} {...hollow} />;
  if (row.mark === 'boundary') return <rect x={x - 3.5} y={MIDDLE - 3.5} width={7} height={7} {...hollow} />;
  return (
    <>
      {row.head && <circle cx={x} cy={MIDDLE} r={size + 2.75} {...hollow} strokeWidth={1.5} />}
      {row.parents.length > 1 ? (
        <circle cx={x} cy={MIDDLE} r={size - 0.75} {...hollow} />
      ) : (
        <circle cx={x} cy={MIDDLE} r={size} fill={ink} />
      )}
    </>
  );
}

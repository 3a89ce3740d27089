import type { ReactNode } from 'react';
import type { LogRow } from '../../src-shared/contract/log';
import { EDGE, GHOST_COLOUR, type Line, type RowLanes, SHAPE, unpackLine } from '../../src-shared/lanes';

export const ROW_HEIGHT = 24;
const MIDDLE = ROW_HEIGHT / 2;
const PADDING = 14;
const [ROOMY, TIGHT] = [14, 7];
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
  return 1 + lines.reduce((most, line) => Math.max(most, unpackLine(line).column), column);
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

export function GraphCell({ row, width, step, height, isReversed, isAtRisk }: GraphCellProps): ReactNode {
  const { column, colour, lines } = row.lanes;
  const lastColumn = Math.floor((width - 2 * PADDING) / step);
  const xOf = (at: number): number => (at > lastColumn ? width - 5 : PADDING + at * step);
  const nodeX = xOf(column);
  const paths = new Map<string, Line & { d: string }>();
  for (const packed of lines) {
    const line = unpackLine(packed);
    const isBeyond = line.column > lastColumn;
    if (isBeyond && (line.shape === SHAPE.through || column > lastColumn)) continue;
    const shape =
      isReversed && line.shape !== SHAPE.through
        ? line.shape === SHAPE.in
          ? SHAPE.out
          : SHAPE.in
        : line.shape;
    const d = isBeyond
      ? `M${width - 5} ${MIDDLE}H${nodeX}`
      : pathOf({ ...line, shape }, xOf(line.column), nodeX, height);
    // One element for each ink, and the passing lanes under the commit's own.
    const key = `${shape === SHAPE.through ? 0 : 1} ${line.colour} ${line.kind}`;
    paths.set(key, { ...line, d: (paths.get(key)?.d ?? '') + d });
  }
  const ink = paint(isAtRisk ? GHOST_COLOUR : colour);
  return (
    <svg
      aria-hidden
      width={width}
      height={height}
      fill="none"
      strokeWidth={step > 9 ? 2 : 1.5}
      className="block"
    >
      {[...paths].sort().map(([key, line]) => (
        <path
          key={key}
          d={line.d}
          stroke={paint(line.colour)}
          strokeDasharray={DASHES[line.kind]}
          data-edge={line.kind}
        />
      ))}
      {column > lastColumn ? (
        <path d={`M${width - 8} ${MIDDLE - 4}l4 4-4 4`} stroke={ink} strokeWidth={2} />
      ) : (
        <Node row={row} x={nodeX} ink={ink} size={step > 9 ? 4 : 3.25} />
      )}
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

import type { MouseEvent, ReactNode } from 'react';
import { create } from 'zustand';
import type { LogRow } from '../../src-shared/contract/log';
import {
  EDGE,
  GHOST_COLOUR,
  type Line,
  paintedColumns,
  type RowLanes,
  SHAPE,
  unpackLine,
} from '../../src-shared/lanes';
import { useView } from '../state/view';
import { visible } from '../ui/visible-text';
import { CutArrow } from './cut-arrow';
import { DASHES, DIMMED, MIDDLE, paint } from './graph-style';
import { selectedIndex, useRows } from './rows';

const PADDING = 14;
/** From one lane to the next, with room to spare and in a crowd. */
const [ROOMY, CROWDED] = [14, 9];
const MIN_WIDTH = 58;

export interface GraphScale {
  readonly width: number;
  /** From one lane to the next. */
  readonly step: number;
}

/** As wide as the lanes need. Past `widest` they close up, so that every one of them is inside. */
export function graphScale(columns: number, widest: number): GraphScale {
  const step = Math.max(0, Math.min(ROOMY, (widest - 2 * PADDING) / Math.max(1, columns - 1)));
  return {
    step: step < 2 ? step : Math.floor(step),
    width: Math.min(widest, Math.max(MIN_WIDTH, 2 * PADDING + (columns - 1) * step)),
  };
}

export function columnsOf(lanes: RowLanes): number {
  return 1 + Math.max(...paintedColumns(lanes));
}

/** A line bends in a quarter circle, beside its commit or at the lane that it meets. */
function pathOf(
  { shape, kind }: Pick<Line, 'shape' | 'kind'>,
  x: number,
  nodeX: number,
  height: number,
): string {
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
  /** The line from the uncommitted changes passes this row, or ends in it. */
  readonly isUnderUncommitted: boolean;
}

const flipped = (line: Line): Line =>
  line.shape === SHAPE.through ? line : { ...line, shape: line.shape === SHAPE.in ? SHAPE.out : SHAPE.in };

const useHovered = create<{ readonly branch: number | null }>(() => ({ branch: null }));

/** The line under the pointer, or else the selected commit's. */
function useLitBranch(): number | null {
  const selected = useView((view) => (view.uncommitted === null ? view.selected : null));
  const hovered = useHovered(({ branch }) => branch);
  return useRows(
    (state) => hovered ?? state.rows.get(selectedIndex(state, selected) ?? -1)?.lanes.branch ?? null,
  );
}

export function GraphCell({
  row,
  width,
  step,
  height,
  isReversed,
  isAtRisk,
  isUnderUncommitted,
}: GraphCellProps): ReactNode {
  const { column, colour, branch, branches, arrows } = row.lanes;
  const lit = useLitBranch();
  const name = useRows((state) => state.branchNames[lit ?? branch]);
  const xOf = (lane: number): number => PADDING + lane * step;
  const opacityOf = (owner: number): number => (lit === null || lit === owner ? 1 : DIMMED);
  const lines = row.lanes.lines
    .map((packed, at) => ({
      ...(isReversed ? flipped(unpackLine(packed)) : unpackLine(packed)),
      owner: branches[at]!,
    }))
    // Passing lanes are drawn under the commit's own, and the lit line over the rest.
    .sort(
      (a, b) =>
        Number(a.shape !== SHAPE.through) - Number(b.shape !== SHAPE.through) ||
        Number(a.owner === lit) - Number(b.owner === lit),
    );
  const ownerAt = ({ clientX, currentTarget }: MouseEvent): number => {
    const lane = Math.round((clientX - currentTarget.getBoundingClientRect().left - PADDING) / step);
    if (lane === column) return branch;
    return (
      lines.find((line) => line.column === lane)?.owner ??
      arrows.find((arrow) => arrow.column === lane)?.branch ??
      branch
    );
  };
  return (
    <svg
      aria-hidden
      width={width}
      height={height}
      fill="none"
      strokeWidth={step > CROWDED ? 2 : 1.5}
      className="block"
      onMouseMove={(event) => useHovered.setState({ branch: ownerAt(event) })}
      onMouseLeave={() => useHovered.setState({ branch: null })}
    >
      {name !== undefined && <title>{visible(name)}</title>}
      {isUnderUncommitted && (
        <path
          d={`M${xOf(0)} 0V${row.head ? MIDDLE : height}`}
          stroke={paint(0)}
          strokeOpacity={DIMMED}
          strokeDasharray="2 2"
        />
      )}
      {lines.map((line, at) => (
        <path
          key={at}
          d={pathOf(line, xOf(line.column), xOf(column), height)}
          stroke={paint(line.colour)}
          strokeOpacity={opacityOf(line.owner)}
          strokeDasharray={DASHES[line.kind]}
          data-edge={line.kind}
        />
      ))}
      {arrows.map((arrow, at) => (
        <CutArrow
          key={at}
          arrow={arrow}
          from={row}
          ends={row.farEnds[at]!}
          x={xOf(arrow.column)}
          nodeX={xOf(column)}
          pointsDown={(arrow.shape === SHAPE.out) !== isReversed}
          opacity={Math.max(0.6, opacityOf(arrow.branch))}
        />
      ))}
      <Node
        row={row}
        x={xOf(column)}
        ink={paint(isAtRisk ? GHOST_COLOUR : colour)}
        size={step > CROWDED ? 4 : 3.5}
      />
    </svg>
  );
}

/**
 * A commit is a dot, a merge a ring, a lost commit a diamond, a boundary or a stash a square; HEAD has a halo. What the
 * current branch lacks is pale inside.
 */
function Node({ row, x, ink, size }: { row: LogRow; x: number; ink: string; size: number }): ReactNode {
  const hollow = { fill: 'var(--row, var(--color-surface))', stroke: ink };
  if (row.lanes.colour === GHOST_COLOUR) return <path d={`M${x} ${MIDDLE - 5}l5 5-5 5-5-5z`} {...hollow} />;
  if (row.mark === 'boundary' || row.isStash)
    return <rect x={x - 3.5} y={MIDDLE - 3.5} width={7} height={7} rx={row.isStash ? 1.5 : 0} {...hollow} />;
  const isMerge = row.parents.length > 1;
  return (
    <>
      {row.head && <circle cx={x} cy={MIDDLE} r={size + 2.75} {...hollow} strokeWidth={1.5} />}
      <circle
        cx={x}
        cy={MIDDLE}
        r={size - (isMerge ? 0.75 : 0.5)}
        {...hollow}
        strokeWidth={isMerge && !row.isOffHead ? 2 : 1}
      />
      {!isMerge && <circle cx={x} cy={MIDDLE} r={size} fill={ink} fillOpacity={row.isOffHead ? 0.3 : 1} />}
    </>
  );
}

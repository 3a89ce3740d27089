import {
  type Arrow,
  EDGE,
  type EdgeKind,
  GHOST_COLOUR,
  LANE_COLOURS,
  MAX_EDGE_ROWS,
  packLine,
  type RowLanes,
  SHAPE,
  type Shape,
} from '../../src-shared/lanes';
import { checkpoint } from '../base/task';
import { CutEdges } from './cut-edges';
import { LaneSet, NO_LANE, type SavedLanes } from './lane-set';
import { NOWHERE, type RowGraph } from './row-graph';

export interface LayoutSettings {
  /** The level at which the current branch begins. It and its first parents have column 0 to themselves. */
  readonly trunk: number;
  readonly isGhost?: (level: number) => boolean;
  /** The line of development that a level is on. */
  readonly branchOf?: (level: number) => number;
  /** A longer edge is cut, unless it is the current branch's or can join a lane that is there anyway. */
  readonly maxEdgeRows?: number;
}

interface Checkpoint {
  readonly row: number;
  readonly trunk: number;
  readonly lanes: SavedLanes;
  readonly underArrows: readonly number[];
}

/** The row that is being painted. */
interface Paint {
  readonly lines: number[];
  readonly branches: number[];
  readonly arrows: Arrow[];
}

const CHECKPOINT_ROWS = 512;
const MAX_FAR_ENDS = 50;
const NO_COLUMNS: readonly number[] = [];

/**
 * Gives rows their lanes, from the top down and only as far as is asked. Checkpoints along the way let any
 * row be reached again in a few hundred steps.
 *
 *   ●─╮      An edge holds one column from its child to its parent. The current branch has column 0, and any other
 *   │ ▼      commit takes the leftmost lane that leads to it. A long edge holds no column at all: it is cut into two
 *   ┆        arrows, so that the graph is only as wide as what happens nearby. Nothing is put straight under an
 *   │ ▲      arrow that points down, where it would seem to be its target.
 *   │ ●
 */
export class Layout {
  /** How many rows have been stepped through, again or for the first time. */
  steps = 0;
  private readonly size: number;
  private readonly lanes: LaneSet;
  private readonly checkpoints: Checkpoint[];
  private row = 0;
  private trunk: number;
  /** The columns of the arrows that point down from the row above. */
  private underArrows = NO_COLUMNS;
  /** Those of the rows that have been stepped through. */
  private readonly cuts = new CutEdges();
  private furthest = 0;

  constructor(
    private readonly graph: RowGraph,
    private readonly settings: LayoutSettings,
  ) {
    this.size = graph.size;
    this.lanes = new LaneSet(graph.size);
    this.trunk = settings.trunk;
    this.checkpoints = [{ row: 0, trunk: this.trunk, lanes: this.lanes.save(), underArrows: NO_COLUMNS }];
  }

  /** Rows are counted from the top; `end` is one past the last. */
  rows(first: number, end: number): RowLanes[] {
    const start = this.checkpoints.findLast(({ row }) => row <= first)!;
    if (this.row > first || this.row < start.row) {
      this.lanes.restore(start.lanes);
      this.row = start.row;
      this.trunk = start.trunk;
      this.underArrows = start.underArrows;
    }
    while (this.row < first) this.step(null);
    const rows: RowLanes[] = [];
    while (this.row < end) rows.push(this.step({ lines: [], branches: [], arrows: [] })!);
    return rows;
  }

  /** Moves down one row, and paints it if given `paint` to fill. */
  private step(paint: Paint | null): RowLanes | null {
    const { lanes } = this;
    if (this.row % CHECKPOINT_ROWS === 0) this.keepCheckpoint();
    this.steps++;
    const level = this.size - 1 - this.row++;
    const isTrunk = level === this.trunk;
    const isGhost = this.settings.isGhost?.(level) ?? false;
    const arriving = lanes.first(level);
    const column = isTrunk ? 0 : arriving === NO_LANE ? this.freeColumn(this.underArrows) : arriving;
    const colour = isGhost ? GHOST_COLOUR : isTrunk ? 0 : this.colourFrom(arriving, column);

    if (paint) this.paintArrivals(level, column, colour, paint);
    lanes.close(level);
    for (let lane = 0; paint && lane < lanes.width; lane++) {
      if (lanes.isOpen(lane))
        this.paintLane(
          SHAPE.through,
          lane,
          Math.min(lanes.source(lane) - level, level - lanes.target(lane)),
          paint,
        );
    }
    this.leave(level, column, colour, paint);
    this.furthest = Math.max(this.furthest, this.row);
    return paint && { column, colour, branch: this.branchOf(level), ...paint };
  }

  private paintLane(shape: Shape, lane: number, distance: number, { lines, branches }: Paint): void {
    lines.push(packLine(shape, lane, this.lanes.colour(lane), this.lanes.kind(lane), distance));
    branches.push(this.branchOf(this.lanes.owner(lane)));
  }

  private paintArrivals(level: number, column: number, colour: number, paint: Paint): void {
    const { lanes } = this;
    for (let lane = lanes.first(level); lane !== NO_LANE; lane = lanes.next(lane))
      this.paintLane(SHAPE.in, lane, lanes.source(lane) - level, paint);
    const cuts = this.cuts.to(level);
    if (cuts.length === 0) return;
    const sources = cuts.map(({ source }) => source);
    // The line that goes on through this commit is the one that a reader follows, so it comes first.
    const branch = this.branchOf(level);
    const own = sources.filter((source) => this.branchOf(source) === branch);
    const isAbove = !lanes.isOpen(column) && !this.underArrows.includes(column);
    const arrowColumn = isAbove ? column : this.freeColumn([column, ...this.underArrows]);
    const isDirect = cuts.some(({ edge }) => this.graph.kinds[edge] === EDGE.direct);
    paint.arrows.push({
      shape: SHAPE.in,
      column: arrowColumn,
      colour: isAbove ? colour : this.colourFrom(NO_LANE, arrowColumn),
      kind: isDirect ? EDGE.direct : EDGE.indirect,
      branch: isAbove ? branch : this.branchOf(sources[0]!),
      distances: [...new Set([...own, ...sources])].slice(0, MAX_FAR_ENDS).map((source) => source - level),
    });
  }

  private leave(level: number, column: number, colour: number, paint: Paint | null): void {
    const { lanes } = this;
    const { starts, targets, kinds } = this.graph;
    const { maxEdgeRows = MAX_EDGE_ROWS } = this.settings;
    const isTrunk = level === this.trunk;
    const isGhost = colour === GHOST_COLOUR;
    let arrows = NO_COLUMNS;
    let isFirst = true;
    if (isTrunk) this.trunk = NOWHERE;
    for (let edge = starts[level]!; edge < starts[level + 1]!; edge++) {
      const target = targets[edge]!;
      const kind = kinds[edge] as EdgeKind;
      if (target === NOWHERE) {
        paint?.lines.push(packLine(SHAPE.out, column, colour, EDGE.missing, 0));
        paint?.branches.push(this.branchOf(level));
        continue;
      }
      const isOwnTrunk = isFirst && isTrunk;
      if (isOwnTrunk) this.trunk = target;
      const owner = isFirst ? level : target;
      const shared = isOwnTrunk
        ? NO_LANE
        : this.laneToShare(target, kind, isGhost, isFirst ? column : NO_LANE);
      const isCut = shared === NO_LANE && !isOwnTrunk && level - target > maxEdgeRows;
      const lane =
        shared !== NO_LANE
          ? shared
          : !isFirst
            ? this.freeColumn(arrows)
            : isCut
              ? column
              : this.columnBelow(column);
      const ink = isFirst || isGhost ? colour : this.colourFrom(shared, lane);
      if (isCut) {
        arrows = [...arrows, lane];
        if (this.row > this.furthest) this.cuts.add(target, level, edge);
        paint?.arrows.push({
          shape: SHAPE.out,
          column: lane,
          colour: ink,
          kind,
          branch: this.branchOf(owner),
          distances: [level - target],
        });
      } else {
        if (shared === NO_LANE) lanes.open(lane, target, ink, kind, owner);
        lanes.join(lane, level);
        paint?.lines.push(packLine(SHAPE.out, lane, ink, kind, level - target));
        paint?.branches.push(this.branchOf(owner));
      }
      isFirst = false;
    }
    this.underArrows = arrows;
  }

  private branchOf(level: number): number {
    return this.settings.branchOf?.(level) ?? 0;
  }

  private freeColumn(spared: readonly number[]): number {
    return this.lanes.free(this.trunk !== NOWHERE, spared);
  }

  /**
   * An open lane that already leads to the target. A first parent, whose child stands in column `from`, shares
   * only one to its left and never the current branch's: a fork should be seen at the commit where it is.
   */
  private laneToShare(target: number, kind: EdgeKind, isGhost: boolean, from: number): number {
    const { lanes } = this;
    for (let lane = lanes.first(target); lane !== NO_LANE; lane = lanes.next(lane)) {
      if (lanes.kind(lane) !== kind || (lanes.colour(lane) === GHOST_COLOUR) !== isGhost) continue;
      if (from === NO_LANE || (lane < from && (lane > 0 || target !== this.trunk))) return lane;
    }
    return NO_LANE;
  }

  /** A line goes straight on, unless the graph has thinned and left it far out on the right. */
  private columnBelow(column: number): number {
    const free = this.freeColumn(NO_COLUMNS);
    return 2 * free + 2 < column ? free : column;
  }

  /** The colour of `lane`, if there is one to take it from; else the column's own, which no neighbour has. */
  private colourFrom(lane: number, column: number): number {
    if (lane !== NO_LANE && this.lanes.colour(lane) !== GHOST_COLOUR) return this.lanes.colour(lane);
    return column === 0 ? 0 : 1 + ((column - 1) % (LANE_COLOURS - 1));
  }

  private keepCheckpoint(): void {
    checkpoint();
    // Spaced by the width, so that together they take a few bytes a row.
    if (this.row - this.checkpoints.at(-1)!.row < Math.max(CHECKPOINT_ROWS, 4 * this.lanes.width)) return;
    this.checkpoints.push({
      row: this.row,
      trunk: this.trunk,
      lanes: this.lanes.save(),
      underArrows: this.underArrows,
    });
  }
}

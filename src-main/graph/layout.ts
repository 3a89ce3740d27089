import {
  EDGE,
  type EdgeKind,
  GHOST_COLOUR,
  LANE_COLOURS,
  packLine,
  type RowLanes,
  SHAPE,
} from '../../src-shared/lanes';
import { checkpoint } from '../base/task';
import { LaneSet, NO_LANE, type SavedLanes } from './lane-set';
import { NOWHERE, type RowGraph } from './row-graph';

export interface LayoutSettings {
  /** The level at which the current branch begins. It and its first parents have column 0 to themselves. */
  readonly trunk: number;
  readonly isGhost?: (level: number) => boolean;
  /** Lanes that only pass a row are left out from this column on. */
  readonly drawnColumns: number;
}

interface Checkpoint {
  readonly row: number;
  readonly trunk: number;
  readonly lanes: SavedLanes;
}

const CHECKPOINT_ROWS = 512;

/**
 * Gives rows their lanes, from the top down and only as far as is asked. Checkpoints along the way let any
 * row be reached again in a few hundred steps.
 */
export class Layout {
  /** How many rows have been stepped through, again or for the first time. */
  steps = 0;
  private readonly size: number;
  private readonly lanes: LaneSet;
  private readonly checkpoints: Checkpoint[];
  private row = 0;
  private trunk: number;

  constructor(
    private readonly graph: RowGraph,
    private readonly settings: LayoutSettings,
  ) {
    this.size = graph.size;
    this.lanes = new LaneSet(graph.size);
    this.trunk = settings.trunk;
    this.checkpoints = [{ row: 0, trunk: this.trunk, lanes: this.lanes.save() }];
  }

  /** Rows are counted from the top; `end` is one past the last. */
  rows(first: number, end: number): RowLanes[] {
    const start = this.checkpoints.findLast(({ row }) => row <= first)!;
    if (this.row > first || this.row < start.row) {
      this.lanes.restore(start.lanes);
      this.row = start.row;
      this.trunk = start.trunk;
    }
    while (this.row < first) this.step(null);
    const rows: RowLanes[] = [];
    while (this.row < end) rows.push(this.step([])!);
    return rows;
  }

  /** Moves down one row, and paints it if given `lines` to fill. */
  private step(lines: number[] | null): RowLanes | null {
    const { lanes } = this;
    if (this.row % CHECKPOINT_ROWS === 0) this.keepCheckpoint();
    this.steps++;
    const level = this.size - 1 - this.row++;
    const isTrunk = level === this.trunk;
    const isGhost = this.settings.isGhost?.(level) ?? false;
    const arriving = lanes.first(level);
    const column = isTrunk ? 0 : arriving === NO_LANE ? lanes.free(this.trunk !== NOWHERE) : arriving;
    const colour = isGhost ? GHOST_COLOUR : isTrunk ? 0 : this.colourFrom(arriving, column);

    for (let lane = arriving; lines && lane !== NO_LANE; lane = lanes.next(lane)) {
      lines.push(packLine(SHAPE.in, lane, lanes.colour(lane), lanes.kind(lane), lanes.source(lane) - level));
    }
    lanes.close(level);
    for (let lane = 0; lines && lane < Math.min(lanes.width, this.settings.drawnColumns); lane++) {
      if (!lanes.isOpen(lane)) continue;
      const distance = Math.min(lanes.source(lane) - level, level - lanes.target(lane));
      lines.push(packLine(SHAPE.through, lane, lanes.colour(lane), lanes.kind(lane), distance));
    }
    this.leave(level, column, colour, lines);
    return lines && { column, colour, lines };
  }

  private leave(level: number, column: number, colour: number, lines: number[] | null): void {
    const { lanes } = this;
    const { starts, targets, kinds } = this.graph;
    const isTrunk = level === this.trunk;
    const isGhost = colour === GHOST_COLOUR;
    let isFirst = true;
    if (isTrunk) this.trunk = NOWHERE;
    for (let edge = starts[level]!; edge < starts[level + 1]!; edge++) {
      const target = targets[edge]!;
      const kind = kinds[edge] as EdgeKind;
      if (target === NOWHERE) {
        lines?.push(packLine(SHAPE.out, column, colour, EDGE.missing, 0));
        continue;
      }
      if (isFirst && isTrunk) this.trunk = target;
      const shared =
        isFirst && isTrunk ? NO_LANE : this.laneToShare(target, kind, isGhost, isFirst ? column : NO_LANE);
      const lane =
        shared !== NO_LANE ? shared : isFirst ? this.columnBelow(column) : lanes.free(this.trunk !== NOWHERE);
      const ink = isFirst || isGhost ? colour : this.colourFrom(shared, lane);
      if (shared === NO_LANE) lanes.open(lane, target, ink, kind);
      lanes.join(lane, level);
      lines?.push(packLine(SHAPE.out, lane, ink, kind, level - target));
      isFirst = false;
    }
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
    const free = this.lanes.free(this.trunk !== NOWHERE);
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
    this.checkpoints.push({ row: this.row, trunk: this.trunk, lanes: this.lanes.save() });
  }
}

import type { CommitId } from '../../history/commit-table';

/** A vertical line of the graph, on its way down to a commit. Lane `n` is drawn in column `2n`. */
export interface Lane {
  readonly commit: CommitId;
  readonly color: number;
}

export const NO_LINE = -1;

/**
 * How the lanes change around one commit.
 *
 *     | * |      `above` has three lanes, and the commit is `at` the second.
 *     | |\ \     Its parents fan out and push their neighbours aside. `lines` says where each line is now
 *     | |/ /     and which lane of `below` it is bound for, and they slide left until they are there.
 *     |/| |
 */
export class Junction {
  readonly below: Lane[] = [];
  /** One past the last lane if no lane leads to the commit. */
  readonly at: number;
  /** For each parent, its lane in `below`. */
  readonly parentLanes: number[] = [];
  /** For each column, the lane that the line there is bound for. */
  readonly lines: number[];
  /** A merge whose first parent already has a lane further left sends its first line that way. */
  leansLeft = false;
  /** How many lanes to the right a merge pushes its neighbours; -1 if its last line joins the nearest. */
  push = 0;
  /** In columns. Every row of the commit is this wide, so that the text beside them lines up. */
  width = 0;

  /** `laneOf` is scratch space by commit, in which anything may be left over. */
  constructor(
    readonly above: readonly Lane[],
    commit: CommitId,
    parents: readonly CommitId[],
    private readonly laneOf: Int32Array,
    pickColor: (isNewLine: boolean) => number,
  ) {
    const found = above.findIndex((lane) => lane.commit === commit);
    this.at = found < 0 ? above.length : found;
    this.lines = new Array<number>(2 * (above.length + parents.length + 1)).fill(NO_LINE);

    for (let lane = 0; lane < this.at; lane++) this.addLine(this.carry(above[lane]!));
    for (const parent of parents) {
      const color = pickColor(parents.length > 1 || found < 0);
      const target = this.carry(above.find((lane) => lane.commit === parent) ?? { commit: parent, color });
      if (this.parentLanes.push(target) === 1 && parents.length > 1) this.startFan(target, parents.length);
      else this.addLine(target);
    }
    if (parents.length === 0) this.width += 2;
    for (let lane = this.at + 1; lane < above.length; lane++) this.addLine(this.carry(above[lane]!));
    while (this.lines.at(-1) === NO_LINE) this.lines.pop();
  }

  get isMerge(): boolean {
    return this.parentLanes.length > 1;
  }

  /** How many of an octopus's parents hang from a row of dashes. */
  get dashes(): number {
    return Math.max(0, this.parentLanes.length - (this.leansLeft ? 3 : 2));
  }

  /** Lines to one commit share a lane below. */
  private carry(lane: Lane): number {
    const known = this.laneOf[lane.commit]!;
    if (known < this.below.length && this.below[known]!.commit === lane.commit) return known;
    return (this.laneOf[lane.commit] = this.below.push(lane) - 1);
  }

  private startFan(target: number, parentCount: number): void {
    this.leansLeft = target < this.at;
    this.push = parentCount - (this.leansLeft ? 2 : 1);
    // Leaning left, the line runs level, under the lanes between, and leaves the last of them to slide over.
    if (this.leansLeft) this.lines[Math.min(2 * target + 3, 2 * this.at - 1)] = target;
    else this.addLine(target);
  }

  private addLine(target: number): void {
    if (this.push > 0 && this.width >= 2 && this.lines[this.width - 2] === target) this.push = -1;
    else {
      this.lines[this.width] = target;
      this.width += 2;
    }
  }
}

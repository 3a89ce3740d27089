import { withRoom } from '../../history/columns';
import type { CommitId } from '../../history/commit-table';
import { Junction, NO_LINE } from './junction';
import { Row } from './row';
import { isSettled, slideLeft } from './slide';

/**
 * A commit's rows, in their order. Each but `commit` is drawn only where it is needed.
 *
 *     ...         gap: the commit before was hidden, so its rows were never drawn
 *     | \         room: the lanes beside an octopus make way for its dashes
 *     |  \
 *     *-. \       commit
 *     |\ \ \      fan: a merge's lines part
 *     | |/ /      slide: lines move left to their lanes
 *     | | |       straight: as many as the text beside them needs
 */
type RowKind = 'gap' | 'room' | 'commit' | 'fan' | 'slide' | 'straight';

/** The picture that `--graph` draws, a row at a time. */
export class AsciiGraph {
  private readonly row: Row;
  private laneOf = new Int32Array(1);
  private color = -1;
  private junction: Junction | null = null;
  private earlier: Junction | null = null;
  private mark = '*';
  private next: RowKind = 'straight';
  /** A line that slants in the row above goes on slanting in the next commit's first row. */
  private last: RowKind = 'straight';
  private roomRows = 0;
  private lines: readonly number[] = [];
  private earlierLines: readonly number[] = [];

  /** An empty palette draws without colour, and a `laneLimit` of zero draws every lane. */
  constructor(
    private readonly palette: readonly string[],
    private readonly laneLimit: number = 0,
  ) {
    this.row = new Row(palette);
  }

  get width(): number {
    return Math.min(this.junction?.width ?? 0, this.laneLimit > 0 ? 2 * this.laneLimit + 2 : Infinity);
  }

  /** Whether the commit's rows are all drawn, so that any more are straight lines. */
  get isFinished(): boolean {
    return this.next === 'straight';
  }

  get isAtCommit(): boolean {
    return this.next === 'commit';
  }

  /** Moves on to a commit. `parents` are those that the graph leads on to. */
  advance(commit: CommitId, parents: readonly CommitId[], mark: string): void {
    this.laneOf = withRoom(this.laneOf, parents.reduce((most, parent) => Math.max(most, parent), 0) + 1);
    this.earlier = this.junction;
    this.earlierLines = this.lines;
    this.junction = new Junction(this.earlier?.below ?? [], commit, parents, this.laneOf, (isNewLine) =>
      isNewLine && this.palette.length > 0
        ? (this.color = (this.color + 1) % this.palette.length)
        : this.color,
    );
    this.lines = this.junction.lines;
    this.mark = mark;
    this.roomRows = 0;
    this.next = this.isFinished ? this.rowBeforeCommit() : 'gap';
  }

  nextRow(): string {
    const junction = this.startRow();
    const kind = this.next;
    if (kind === 'straight') junction.below.forEach(({ color }, lane) => this.row.put(2 * lane, '|', color));
    else if (kind === 'gap') for (const column of [0, 1, 2]) this.row.put(column, '.');
    else if (kind === 'room') this.drawRoom(junction);
    else if (kind === 'commit') this.drawCommit(junction);
    else if (kind === 'fan') this.drawFan(junction);
    else this.lines = slideLeft(this.row, this.lines, junction.below);

    if (kind === 'gap' || kind === 'room') this.next = this.rowBeforeCommit();
    else if (kind === 'commit' && junction.isMerge && !this.isPastLimit(junction.parentLanes[0]!))
      this.next = 'fan';
    else if (kind !== 'straight') this.next = isSettled(this.lines) ? 'straight' : 'slide';
    if (kind !== 'straight') this.last = kind;
    return this.finishRow(kind);
  }

  /** The row beside a line that is no part of a commit's text. It is never the commit's own row. */
  spacerRow(): string {
    if (!this.isAtCommit) return this.nextRow();
    const { above, at, parentLanes } = this.startRow();
    const extra = 2 * Math.max(0, parentLanes.length - 2);
    let column = 0;
    above.forEach(({ color }, lane) => {
      this.row.put(column, '|', color);
      column += lane === at && extra > 0 ? extra + 1 : 2;
    });
    this.row.reach(column);
    this.last = 'straight';
    return this.finishRow('straight');
  }

  /** A commit in the first lane past the limit keeps its mark. */
  private finishRow(kind: RowKind): string {
    const { row, laneLimit } = this;
    if (laneLimit > 0 && kind !== 'gap') {
      const { at, push, leansLeft, parentLanes } = this.junction!;
      const isWhole = (kind === 'commit' && at === laneLimit) || row.isBlankFrom(2 * laneLimit);
      // Below a merge, the mark moves with the line that it stands for.
      const isFan = kind === 'fan' && at < laneLimit && parentLanes.length === 2;
      const shift = !isFan ? 0 : at < laneLimit - 1 || leansLeft ? -Number(push < 0) : Number(push > 0);
      row.cut(2 * laneLimit + 2, isWhole ? null : 2 * laneLimit + shift);
    }
    return row.text();
  }

  private isPastLimit(lane: number): boolean {
    return this.laneLimit > 0 && lane >= this.laneLimit;
  }

  private startRow(): Junction {
    const junction = this.junction!;
    this.row.start(junction.width, 2 * junction.above.length + 4 * junction.parentLanes.length + 4);
    return junction;
  }

  private rowBeforeCommit(): RowKind {
    const { above, at, dashes } = this.junction!;
    return !this.isPastLimit(at) && at < above.length - 1 && this.roomRows < 2 * dashes ? 'room' : 'commit';
  }

  private followsFanOver(lane: number): boolean {
    return this.last === 'fan' && this.earlier!.at < lane;
  }

  private drawRoom({ above, at }: Junction): void {
    const shift = this.roomRows++;
    above.forEach(({ color }, lane) => {
      if (lane <= at) this.row.put(2 * lane, '|', color);
      else this.row.put(2 * lane + shift, shift > 0 || this.followsFanOver(lane) ? '\\' : '|', color);
    });
    this.row.reach(2 * above.length + shift);
  }

  private drawCommit({ above, below, at, dashes, push, lines }: Junction): void {
    const { row } = this;
    for (let lane = 0; lane < above.length; lane++) {
      if (lane === at) continue;
      let char = '|';
      if (lane > at && push > 0) {
        if (push > 1 || (this.followsFanOver(lane) && this.earlier!.push > 0)) char = '\\';
      } else if (this.last === 'slide' && this.earlierLines[2 * lane + 1] === lane) {
        if ((lines[2 * lane] ?? NO_LINE) < lane) char = '/';
      }
      row.put(2 * (lane > at ? lane + dashes : lane), char, above[lane]!.color);
    }
    row.put(2 * at, this.mark);
    for (let dash = 1; dash <= dashes; dash++) {
      const color = below[lines[2 * (at + dash + 1)] ?? NO_LINE]?.color;
      row.put(2 * (at + dash) - 1, '-', color);
      row.put(2 * (at + dash), dash === dashes ? '.' : '-', color);
    }
    row.reach(2 * (Math.max(above.length, at + 1) + dashes));
  }

  private drawFan({ above, below, at, parentLanes, leansLeft, push }: Junction): void {
    const { row } = this;
    const first = parentLanes[0]!;
    for (let lane = 0; lane < at; lane++) {
      row.put(2 * lane, '|', above[lane]!.color);
      if (lane > first && lane < at - 1) row.put(2 * lane + 1, '_', above[first]!.color);
    }
    const upright = leansLeft ? 1 : 0;
    parentLanes.forEach((lane, index) => {
      const step = index - upright;
      const column = step > 0 ? 2 * (at + step) - 1 : 2 * at + step;
      row.put(column, step < 0 ? '/' : step === 0 ? '|' : '\\', below[lane]!.color);
    });
    const fanned = parentLanes.length - 1 - upright;
    let column = 2 * (at + fanned) + (push > 0 ? 1 : push === 0 ? 2 : 0);
    for (let lane = at + 1; lane < above.length; lane++, column += 2) {
      row.put(column, push > 0 ? '\\' : '|', above[lane]!.color);
    }
    row.reach(column);
  }
}

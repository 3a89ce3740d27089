import { withRoom } from '../../history/columns';
import { RESET } from '../text/color';

const PLAIN = -1;
const SPACE = 0x20;

/** One row of the graph while it is drawn. A wide history has millions of cells, so they are bytes. */
export class Row {
  private cells: Buffer = Buffer.alloc(0);
  private colors = new Int32Array(0);
  private length = 0;

  /** An empty palette draws without colour. */
  constructor(private readonly palette: readonly string[]) {}

  /** Blanks the row, to at least this many columns. */
  start(width: number, room: number): void {
    this.cells = withRoom(this.cells, room).fill(SPACE, 0, room);
    if (this.palette.length > 0) this.colors = withRoom(this.colors, room).fill(PLAIN, 0, room);
    this.length = width;
  }

  put(column: number, char: string, color: number = PLAIN): void {
    this.cells[column] = char.charCodeAt(0);
    if (this.palette.length > 0) this.colors[column] = color;
    this.reach(column + 1);
  }

  /** Makes the row at least this long. */
  reach(length: number): void {
    if (length > this.length) this.length = length;
  }

  /** Ends the row at `width`. From `mark` on, what is drawn gives way to a `~` and a space. */
  cut(width: number, mark: number | null): void {
    this.length = Math.min(this.length, width);
    if (this.length === width && mark !== width - 1) this.put(width - 1, ' ');
    if (mark === null) return;
    for (let column = mark; column < Math.max(width, mark + 2); column++)
      this.put(column, column === mark ? '~' : ' ');
  }

  isBlankFrom(column: number): boolean {
    return this.cells.subarray(column, this.length).every((cell) => cell === SPACE);
  }

  text(): string {
    const plain = this.cells.toString('latin1', 0, this.length);
    if (this.palette.length === 0) return plain;
    let text = '';
    for (let column = 0; column < plain.length; column++) {
      const color = this.colors[column]!;
      text += color === PLAIN ? plain[column] : this.palette[color]! + plain[column] + RESET;
    }
    return text;
  }
}

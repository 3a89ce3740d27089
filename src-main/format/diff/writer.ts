import { checkpoint } from '../../base/task';
import { encodeText } from '../../base/text';
import { viewOf } from '../../diff/bytes';
import type { Lines } from '../../diff/lines/lines';

/** Must be done with the bytes when it returns. */
export type ByteSink = (bytes: Buffer) => void;

const CAPACITY = 16 * 1024;

/** Gathers a diff's many small pieces. A file's lines pass through as bytes, and never become strings. */
export class DiffWriter {
  /** What stands before every line: the graph, and `--line-prefix`. */
  prefix = '';
  private readonly buffer = Buffer.allocUnsafeSlow(CAPACITY);
  private readonly view = viewOf(this.buffer);
  private filled = 0;

  constructor(private readonly sink: ByteSink) {}

  text(text: string): void {
    if (this.filled + text.length > CAPACITY) this.flush();
    const { buffer, filled } = this;
    let at = 0;
    if (text.length <= CAPACITY) {
      for (let code; at < text.length && (code = text.charCodeAt(at)) < 0x80; at++)
        buffer[filled + at] = code;
    }
    this.filled += at;
    if (at < text.length) this.bytes(encodeText(text.slice(at)));
  }

  /** A whole line, after the prefix. */
  line(text: string): void {
    this.text(`${this.prefix}${text}\n`);
  }

  bytes(bytes: Buffer): void {
    if (this.filled + bytes.length > CAPACITY) this.flush();
    if (bytes.length > CAPACITY) return this.sink(bytes);
    this.buffer.set(bytes, this.filled);
    this.filled += bytes.length;
  }

  /** The bytes between two offsets of a file. Most lines are too short to be worth a native copy. */
  slice({ data, view: source }: Lines, from: number, to: number): void {
    if (to - from > 256) return this.bytes(data.subarray(from, to));
    if (this.filled + to - from > CAPACITY) this.flush();
    const { buffer, view } = this;
    let { filled } = this;
    let at = from;
    for (; at + 4 <= to; at += 4, filled += 4) view.setInt32(filled, source.getInt32(at, true), true);
    while (at < to) buffer[filled++] = data[at++]!;
    this.filled = filled;
  }

  flush(): void {
    checkpoint();
    const { filled } = this;
    this.filled = 0;
    if (filled > 0) this.sink(this.buffer.subarray(0, filled));
  }
}

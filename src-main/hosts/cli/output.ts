import { encodeText } from '../../base/text';
import type { Output } from './command';

/** Takes bytes before it returns. Throws `ReaderGone` once nobody reads them. */
export type Sink = (bytes: Uint8Array) => void;

/** The pipe or pager was closed, as by `| head`. */
export class ReaderGone extends Error {}

const FLUSH_LENGTH = 32 * 1024;
/** A slow search shows each find as it comes. */
const FLUSH_AFTER_MS = 30;

export class BufferedOutput implements Output {
  private text = '';
  private chunks: Uint8Array[] = [];
  private chunkBytes = 0;
  private flushedAt = 0;
  private isScheduled = false;

  constructor(private readonly sink: Sink) {}

  write(data: string | Uint8Array): void {
    if (typeof data === 'string') this.text += data;
    else {
      this.sealText();
      // The caller may reuse its buffer.
      this.chunks.push(data.length < FLUSH_LENGTH ? Buffer.from(data) : data);
      this.chunkBytes += data.length;
    }
    if (this.text.length + this.chunkBytes >= FLUSH_LENGTH || Date.now() - this.flushedAt > FLUSH_AFTER_MS) {
      this.flush();
    } else if (!this.isScheduled) this.flushWhenIdle();
  }

  flush(): void {
    this.sealText();
    const { chunks } = this;
    this.chunks = [];
    this.chunkBytes = 0;
    if (chunks.length > 0) this.sink(chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks));
    this.flushedAt = Date.now();
  }

  private sealText(): void {
    if (this.text === '') return;
    const bytes = encodeText(this.text);
    this.text = '';
    this.chunks.push(bytes);
    this.chunkBytes += bytes.length;
  }

  /** A command that waits, like `serve`, has its lines shown meanwhile. */
  private flushWhenIdle(): void {
    this.isScheduled = true;
    queueMicrotask(() => {
      this.isScheduled = false;
      try {
        this.flush();
      } catch {
        // The next write meets the same failure, inside the command.
      }
    });
  }
}

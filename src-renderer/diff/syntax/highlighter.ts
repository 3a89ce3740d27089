import type { Language } from './languages';
import type { HighlightReply, HighlightRequest, Tokens } from './protocol';

const CHUNK = 64;
/** Exact highlighting reads a file from its top. Beyond this line it starts `LEAD_IN` lines above, and may be wrong. */
const MAX_EXACT_LINES = 10_000;
const LEAD_IN = 32;
const MAX_HIGHLIGHT_LENGTH = 1000;
/** A grammar that has not answered by now is backtracking for ever. */
const STUCK_AFTER_MS = 20_000;

let worker: Worker | null = null;
let queue: Promise<unknown> = Promise.resolve();
let nextFile = 0;

function ask(request: HighlightRequest): Promise<HighlightReply> {
  return new Promise((resolve) => {
    const asked = (worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    const settle = (reply: HighlightReply): void => {
      clearTimeout(timer);
      resolve(reply);
    };
    const abandon = (): void => {
      asked.terminate();
      worker = null;
      settle(null);
    };
    const timer = setTimeout(abandon, STUCK_AFTER_MS);
    asked.onmessage = ({ data }: MessageEvent<HighlightReply>) => settle(data);
    asked.onerror = abandon;
    asked.postMessage(request);
  });
}

/**
 * The colours of one file, worked out as its lines come into view. Those lines are guessed at first, and
 * put right once the grammar has read down to them.
 */
export class Highlighter {
  private readonly file = nextFile++;
  private readonly chunks = new Map<number, readonly Tokens[]>();
  private wanted: readonly number[] = [];
  private exactChunks = 0;
  private state: 'idle' | 'queued' | 'failed' = 'idle';

  constructor(
    private readonly language: Language,
    private readonly lines: readonly string[],
    private readonly onHighlighted: () => void,
  ) {}

  tokens(line: number): Tokens | undefined {
    return this.chunks.get(Math.floor(line / CHUNK))?.[line % CHUNK];
  }

  /** Names the lines in view. With none, work stops. */
  want(lines: readonly number[]): void {
    this.wanted = [...new Set(lines.map((line) => Math.floor(line / CHUNK)))];
    this.schedule();
  }

  private schedule(): void {
    if (this.state !== 'idle' || this.nextChunk() === null) return;
    this.state = 'queued';
    queue = queue.then(() => this.highlightNext());
  }

  private nextChunk(): number | null {
    const isProvisional = (chunk: number): boolean =>
      chunk >= this.exactChunks && chunk * CHUNK < MAX_EXACT_LINES;
    return (
      this.wanted.find((chunk) => !this.chunks.has(chunk)) ??
      (this.wanted.some(isProvisional) ? this.exactChunks : null)
    );
  }

  private async highlightNext(): Promise<void> {
    const chunk = this.nextChunk();
    if (chunk !== null) {
      const isExact = chunk === this.exactChunks;
      const leadIn = isExact ? 0 : LEAD_IN;
      const lines = this.lines
        .slice(chunk * CHUNK - leadIn, (chunk + 1) * CHUNK)
        .map((line) => (line.length > MAX_HIGHLIGHT_LENGTH ? '' : line));
      const reply = await ask({ language: this.language, lines, file: isExact ? this.file : null });
      if (!reply) return void (this.state = 'failed');
      this.chunks.set(chunk, reply.slice(leadIn));
      if (isExact) this.exactChunks++;
      if (this.wanted.includes(chunk)) this.onHighlighted();
    }
    this.state = 'idle';
    this.schedule();
  }
}

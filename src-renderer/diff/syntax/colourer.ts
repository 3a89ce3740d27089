import type { Language } from './languages';
import type { ColourReply, ColourRequest, Tokens } from './protocol';

const CHUNK = 64;
/** A grammar must read a file from its top to be sure. Beyond this line it only guesses, from a little above. */
const LAST_SURE_LINE = 10_000;
const LEAD_IN = 32;
const MAX_HIGHLIGHT_LENGTH = 1000;
/** A grammar that has not answered by now is backtracking for ever. */
const STUCK_AFTER_MS = 20_000;

let worker: Worker | null = null;
let queue: Promise<unknown> = Promise.resolve();
let nextFile = 0;

function ask(request: ColourRequest): Promise<ColourReply> {
  return new Promise((resolve) => {
    const asked = (worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    const settle = (reply: ColourReply): void => {
      clearTimeout(timer);
      resolve(reply);
    };
    const abandon = (): void => {
      asked.terminate();
      worker = null;
      settle(null);
    };
    const timer = setTimeout(abandon, STUCK_AFTER_MS);
    asked.onmessage = ({ data }: MessageEvent<ColourReply>) => settle(data);
    asked.onerror = abandon;
    asked.postMessage(request);
  });
}

/**
 * The colours of one file, worked out as its lines come into view. Those lines are guessed at first, and
 * put right once the grammar has read down to them.
 */
export class Colourer {
  private readonly file = nextFile++;
  private readonly chunks = new Map<number, readonly Tokens[]>();
  private wanted: readonly number[] = [];
  private sureChunks = 0;
  private state: 'idle' | 'queued' | 'failed' = 'idle';

  constructor(
    private readonly language: Language,
    private readonly lines: readonly string[],
    private readonly onColoured: () => void,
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
    queue = queue.then(() => this.colourNext());
  }

  private nextChunk(): number | null {
    const isUnsure = (chunk: number): boolean => chunk >= this.sureChunks && chunk * CHUNK < LAST_SURE_LINE;
    return (
      this.wanted.find((chunk) => !this.chunks.has(chunk)) ??
      (this.wanted.some(isUnsure) ? this.sureChunks : null)
    );
  }

  private async colourNext(): Promise<void> {
    const chunk = this.nextChunk();
    if (chunk !== null) {
      const isSure = chunk === this.sureChunks;
      const leadIn = isSure ? 0 : LEAD_IN;
      const lines = this.lines
        .slice(chunk * CHUNK - leadIn, (chunk + 1) * CHUNK)
        .map((line) => (line.length > MAX_HIGHLIGHT_LENGTH ? '' : line));
      const reply = await ask({ language: this.language, lines, file: isSure ? this.file : null });
      if (!reply) return void (this.state = 'failed');
      this.chunks.set(chunk, reply.slice(leadIn));
      if (isSure) this.sureChunks++;
      if (this.wanted.includes(chunk)) this.onColoured();
    }
    this.state = 'idle';
    this.schedule();
  }
}

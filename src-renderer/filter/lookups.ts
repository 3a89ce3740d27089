import type { LineContext, WordKind } from '../../src-shared/filter/context';
import { type ParsedLine, parseLine } from '../../src-shared/filter/line';
import { bridge } from '../bridge';
import { useApp } from '../state/app';

/** What a line means so far, and how to learn what the repository has not been asked yet. */
export interface Attempt {
  read(): ParsedLine;
  /** Null if nothing was unknown. */
  readonly learn: ((signal: AbortSignal) => Promise<unknown>) | null;
  /** All that is unknown is whether some word is a revision. */
  readonly isGuessable: boolean;
}

/** What the repository has said of the words of filter lines, since it last changed. */
export class Lookups {
  readonly kinds = new Map<string, WordKind>();
  private readonly expansions = new Map<string, readonly string[]>();

  constructor(private readonly moment?: number) {}

  attempt(line: string): Attempt {
    const words = new Set<string>();
    const asks = new Map<string, (signal: AbortSignal) => Promise<unknown>>();
    const context: LineContext = {
      now: new Date(),
      locale: useApp.getState().locale,
      kindOf: (word) => this.kinds.get(word) ?? (this.kinds.has(word) || words.add(word), null),
      expand: (kind, name) => {
        const key = `${kind} ${name}`;
        if (!this.expansions.has(key))
          asks.set(key, async (signal) =>
            this.expansions.set(
              key,
              await bridge.call('log.expand', { kind, name, moment: this.moment }, { signal }),
            ),
          );
        return this.expansions.get(key);
      },
    };
    const read = attemptOnce(() => parseLine(line, context));
    const askKinds = async (signal: AbortSignal): Promise<void> => {
      const kinds =
        words.size > 0
          ? await bridge.call('log.words', { words: [...words], moment: this.moment }, { signal })
          : [];
      [...words].forEach((word, at) => this.kinds.set(word, kinds[at]!));
    };
    const learn = (signal: AbortSignal): Promise<unknown> =>
      Promise.all([askKinds, ...asks.values()].map((ask) => ask(signal)));
    return { read, learn: words.size + asks.size > 0 ? learn : null, isGuessable: asks.size === 0 };
  }

  async parse(line: string, signal: AbortSignal): Promise<ParsedLine> {
    const { read, learn } = this.attempt(line);
    return learn ? learn(signal).then(() => this.parse(line, signal)) : read();
  }
}

/** Runs now, and gives its result, or throws its error, when asked. */
function attemptOnce<T>(work: () => T): () => T {
  try {
    const result = work();
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

import type { Lines } from '../../diff/lines/lines';
import { markByPatience } from '../../diff/lines/patience';
import type { LineRange } from '../../diff/lines/ranges';
import type { Sequence } from '../../diff/lines/sequence';
import { groupBy } from '../../diff/renames/pairing';

/** Some lines as one stream of words and punctuation, without white space. Each array has an entry per token. */
export interface Tokens {
  /** Equal for equal tokens. Even for a word, odd for punctuation. */
  readonly symbols: Int32Array;
  readonly lines: Int32Array;
}

export const UNPAIRED = -1;

/** A shorter line says too little to be recognised out of its place. */
const MIN_LINE_WORDS = 3;
/** A line whose start is more common than this is not searched for, which keeps the work linear. */
const MAX_CANDIDATES = 64;

/** Words are cut at underscores and humps, so that `max_size` and `maxSize` have the same tokens. */
const TOKEN = /(\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|\p{N}+|\p{L})|[^\s_]/gu;

export function isWord(symbol: number): boolean {
  return symbol % 2 === 0;
}

/** Case and the kind of quote are dropped. Streams that are to be aligned must share one `vocabulary`. */
export function tokenize(file: Lines, ranges: readonly LineRange[], vocabulary: Map<string, number>): Tokens {
  const symbols: number[] = [];
  const lines: number[] = [];
  for (const { start, end } of ranges) {
    for (let line = start; line < end; line++) {
      for (const [text, word] of file.text(line).matchAll(TOKEN)) {
        const key = word?.toLowerCase() ?? (text === "'" || text === '`' ? '"' : text);
        if (!vocabulary.has(key)) vocabulary.set(key, 2 * vocabulary.size + (word ? 0 : 1));
        symbols.push(vocabulary.get(key)!);
        lines.push(line);
      }
    }
  }
  return { symbols: Int32Array.from(symbols), lines: Int32Array.from(lines) };
}

/**
 * For each new token, the index of the old token that it was, or `UNPAIRED`. No old token is used twice.
 * The surest evidence is used first: whole lines, wherever they went; then order; then single words that moved.
 */
export function alignTokens(before: Tokens, after: Tokens): Int32Array {
  const alignment = new Alignment(before, after);
  alignment.pairWholeLines();
  alignment.pairInOrder();
  alignment.pairMovedWords();
  return alignment.after.partners;
}

/** One of the two texts. A position counts its words, and leaves out the punctuation. */
class Side {
  /** For each token, its index on the other side. */
  readonly partners: Int32Array;
  /** For each position, the index of its token. */
  readonly words: number[] = [];
  /** The positions at which each run of `MIN_LINE_WORDS` words begins. */
  private readonly starts: Map<string, number[]>;

  constructor(readonly tokens: Tokens) {
    this.partners = new Int32Array(tokens.symbols.length).fill(UNPAIRED);
    tokens.symbols.forEach((symbol, at) => isWord(symbol) && this.words.push(at));
    this.starts = groupBy(this.words.keys(), (start) => this.run(start, MIN_LINE_WORDS).join());
  }

  isFree(at: number): boolean {
    return this.partners[at] === UNPAIRED;
  }

  run(start: number, length: number): number[] {
    return this.words.slice(start, start + length).map((at) => this.tokens.symbols[at]!);
  }

  /** The position of a run of unpaired words, if it has exactly one. */
  findOnly(run: readonly number[]): number | undefined {
    const candidates = this.starts.get(run.slice(0, MIN_LINE_WORDS).join()) ?? [];
    if (candidates.length > MAX_CANDIDATES) return undefined;
    const found = candidates.filter((start) =>
      run.every((symbol, offset) => {
        const at = this.words[start + offset];
        return at !== undefined && this.isFree(at) && this.tokens.symbols[at] === symbol;
      }),
    );
    return found.length === 1 ? found[0] : undefined;
  }

  /** The words of each line that has enough of them to be told from others. */
  longLines(): number[][] {
    return [...groupBy(this.words, (at) => this.tokens.lines[at]).values()]
      .filter((line) => line.length >= MIN_LINE_WORDS)
      .map((line) => line.map((at) => this.tokens.symbols[at]!));
  }

  freeWords(): Map<number, number[]> {
    return groupBy(
      this.words.filter((at) => this.isFree(at)),
      (at) => this.tokens.symbols[at]!,
    );
  }
}

class Alignment {
  readonly before: Side;
  readonly after: Side;

  constructor(before: Tokens, after: Tokens) {
    this.before = new Side(before);
    this.after = new Side(after);
  }

  /** Pairs the words of each line, old or new, that both texts have just once. The longest go first. */
  pairWholeLines(): void {
    const { before, after } = this;
    for (const run of [...before.longLines(), ...after.longLines()].sort((a, b) => b.length - a.length)) {
      const [from, to] = [before.findOnly(run), after.findOnly(run)];
      if (from === undefined || to === undefined) continue;
      run.forEach((_, offset) => this.pair(before.words[from + offset]!, after.words[to + offset]!));
    }
  }

  /** A patience diff, in which each pair so far has a symbol of its own, and so is an anchor. */
  pairInOrder(): void {
    const { before, after } = this;
    const sequence = (side: Side, oldIndex: (at: number) => number): Sequence => ({
      symbols: side.tokens.symbols.map((symbol, at) => (side.isFree(at) ? 2 * symbol : 2 * oldIndex(at) + 1)),
      changed: new Uint8Array(side.partners.length),
    });
    const [a, b] = [sequence(before, (at) => at), sequence(after, (at) => after.partners[at]!)];
    markByPatience(a, b, () => false);
    for (let at = 0, old = 0; at < b.changed.length; at++) {
      if (b.changed[at]) continue;
      while (a.changed[old]) old++;
      this.pair(old++, at);
    }
  }

  /** A word that is left over equally often on both sides has moved, with the equal tokens around it. */
  pairMovedWords(): void {
    const { before, after } = this;
    const oldPlaces = before.freeWords();
    const rarestFirst = [...after.freeWords()]
      .filter(([symbol, places]) => oldPlaces.get(symbol)?.length === places.length)
      .sort(([, a], [, b]) => a.length - b.length);
    for (const [symbol, places] of rarestFirst) {
      const sources = oldPlaces.get(symbol)!.filter((old) => before.isFree(old));
      for (const [index, at] of places.filter((at) => after.isFree(at)).entries()) {
        const old = sources[index]!;
        if (!this.pair(old, at)) continue;
        for (let step = 1; this.pair(old + step, at + step);) step++;
        for (let step = 1; this.pair(old - step, at - step);) step++;
      }
    }
  }

  /** Does nothing, and gives false, unless the tokens are equal and both unpaired. */
  private pair(old: number, at: number): boolean {
    const { before, after } = this;
    if (!before.isFree(old) || !after.isFree(at)) return false;
    if (before.tokens.symbols[old] !== after.tokens.symbols[at]) return false;
    before.partners[old] = at;
    after.partners[at] = old;
    return true;
  }
}

import { foldText } from '../../../src-shared/pattern/folded';
import { decodeText, encodeText } from '../../base/text';
import type { MessagePattern } from '../messages';

/*
 * Every three bytes in a row of a message, with ASCII letters folded, set one of 2,048 bits: its signature.
 * The signatures are bit-sliced: stored as one slice for each bit with one bit for each message.
 * To find the messages that may hold a text, AND the few slices that its own bytes name.
 *
 * A search begins with one letter and then two, which hold no trigram. So each of those has a slice to itself.
 * A message with accents or other capitals is signed a second time without them, so one index serves both kinds of search.
 */
const SLICE_BITS = 11;
const LETTERS = 26;
const FIRST_LETTER_SLICE = 2 ** SLICE_BITS;
const FIRST_PAIR_SLICE = FIRST_LETTER_SLICE + LETTERS;
export const SLICE_COUNT = FIRST_PAIR_SLICE + LETTERS * LETTERS + 2;
/** Marks the messages that were signed twice. */
export const FOLDED_SLICE = SLICE_COUNT - 2;
/** The last slice marks messages that hold ſ or K (the kelvin sign), which match `s` and `k` when case is ignored. */
export const LOOKALIKE_SLICE = SLICE_COUNT - 1;

/** More slices than this rule out next to nothing more. */
const MAX_SLICES_PER_TEXT = 16;

const FOLDED = Uint8Array.from({ length: 256 }, (_, byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));

/** 0 for `a`, and -1 for what is no letter. */
const LETTER = Int8Array.from(FOLDED, (byte) => (byte >= 97 && byte <= 122 ? byte - 97 : -1));

const pairSlice = (first: number, second: number): number => FIRST_PAIR_SLICE + first * LETTERS + second;
const sliceOf = (trigram: number): number => Math.imul(trigram, 0x9e3779b1) >>> (32 - SLICE_BITS);

export const wordsFor = (count: number): number => (count + 31) >>> 5;

/** Message `n` lies in `text` from `starts[n]` up to `starts[n + 1]`. */
export function buildSlices(text: Buffer, starts: Uint32Array): Int32Array {
  const count = starts.length - 1;
  const words = wordsFor(count);
  const slices = new Int32Array(SLICE_COUNT * words);
  // Thirty-two messages at a time, so that the bits being set stay in the processor's cache.
  const column = new Int32Array(SLICE_COUNT);
  for (let word = 0; word < words; word++) {
    for (let row = word * 32; row < Math.min(count, word * 32 + 32); row++) {
      const [start, end] = [starts[row]!, starts[row + 1]!];
      if (sign(text, start, end, column, 1 << row)) continue;
      const message = decodeText(text, start, end);
      const folded = foldText(message);
      if (folded === message.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase())) continue;
      const bytes = encodeText(folded);
      sign(bytes, 0, bytes.length, column, 1 << row);
      column[FOLDED_SLICE]! |= 1 << row;
    }
    for (let slice = 0; slice < SLICE_COUNT; slice++) slices[slice * words + word] = column[slice]!;
    column.fill(0);
  }
  return slices;
}

/** Says whether the text was all ASCII. */
function sign(text: Buffer, start: number, end: number, column: Int32Array, bit: number): boolean {
  let isAscii = true;
  let trigram = 0;
  let last = -1;
  for (let at = start; at < end; at++) {
    const byte = FOLDED[text[at]!]!;
    trigram = ((trigram << 8) | byte) & 0xffffff;
    column[sliceOf(trigram)]! |= bit;
    const letter = LETTER[byte]!;
    if (letter >= 0) {
      column[FIRST_LETTER_SLICE + letter]! |= bit;
      if (last >= 0) column[pairSlice(last, letter)]! |= bit;
    }
    last = letter;
    if (byte < 128) continue;
    isAscii = false;
    if ((trigram & 0xffff) === 0xc5bf || trigram === 0xe284aa) column[LOOKALIKE_SLICE]! |= bit;
  }
  return isAscii;
}

/** The messages that the signatures cannot rule out, one bit each. */
export function findCandidates(
  { needs, ignoreCase, isFolded }: MessagePattern,
  count: number,
  readSlice: (slice: number) => Int32Array,
): Int32Array {
  const everything = (): Int32Array => new Int32Array(wordsFor(count)).fill(-1);
  const holding = (text: string): Int32Array =>
    slicesOf(text, ignoreCase && !isFolded)
      .map(readSlice)
      .reduce(and, everything());
  const candidates = needs.map((texts) => texts.map(holding).reduce(or)).reduce(and, everything());
  return ignoreCase ? or(candidates, readSlice(LOOKALIKE_SLICE)) : candidates;
}

/** Whether a pattern's candidates all match it, those that were signed twice apart. */
export function hasExactSlices({ isLiteral, ignoreCase, needs }: MessagePattern): boolean {
  return isLiteral && ignoreCase && needs[0]?.every((text) => /^[a-zA-Z]{1,2}$/.test(text)) === true;
}

function slicesOf(text: string, ignoreCase: boolean): number[] {
  // Only ASCII is folded, so with case ignored a letter beyond it says nothing of the message's bytes.
  const runs = ignoreCase ? text.split(/[^\p{ASCII}\P{Cased}]/u) : [text];
  const [slices, weaker] = [new Set<number>(), new Set<number>()];
  for (const bytes of runs.map(encodeText)) {
    const letters = Array.from(bytes, (byte) => LETTER[byte]!);
    for (const [at, letter] of letters.entries()) {
      const last = letters[at - 1] ?? -1;
      if (letter >= 0) weaker.add(last >= 0 ? pairSlice(last, letter) : FIRST_LETTER_SLICE + letter);
    }
    for (let at = 2; at < bytes.length; at++) {
      slices.add(
        sliceOf((FOLDED[bytes[at - 2]!]! << 16) | (FOLDED[bytes[at - 1]!]! << 8) | FOLDED[bytes[at]!]!),
      );
    }
  }
  return [...slices, ...weaker].slice(0, MAX_SLICES_PER_TEXT);
}

function and(into: Int32Array, other: Int32Array): Int32Array {
  for (let word = 0; word < into.length; word++) into[word]! &= other[word]!;
  return into;
}

function or(into: Int32Array, other: Int32Array): Int32Array {
  for (let word = 0; word < into.length; word++) into[word]! |= other[word]!;
  return into;
}

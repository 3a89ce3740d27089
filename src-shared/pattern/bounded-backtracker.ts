import type { Program, Step } from './program';
import { patternLimit } from './tree';

const BASE_STEPS = 3_000_000;
const STEPS_PER_CHARACTER = 50;
const MAX_MEMORY_BITS = 2 ** 28;
const MAX_LOOK_BEHIND_LENGTH = 255;

/**
 * Searches one line by backtracking, for the patterns that JavaScript's engine cannot be trusted with.
 * It never takes a fork twice at one position, so it needs linear time. A backreference makes that memory
 * unsound; then, as for any search, a count of steps ends it.
 */
export class BoundedBacktracker {
  private readonly slots: Int32Array;
  private readonly tried: Uint8Array | null;
  private readonly maxSteps: number;
  private steps = 0;

  constructor(
    private readonly program: Program,
    private readonly line: string,
    /** POSIX takes the longest match at a place, where Perl takes the first that it finds. */
    private readonly wantsLongest: boolean = false,
  ) {
    const bits = program.forks * (line.length + 1);
    this.slots = new Int32Array(program.slots);
    this.tried = program.hasBackreference || bits > MAX_MEMORY_BITS ? null : new Uint8Array((bits + 7) >>> 3);
    this.maxSteps = BASE_STEPS + STEPS_PER_CHARACTER * line.length;
  }

  /** The first match at or after `from`. */
  find(from: number): [start: number, end: number] | null {
    const { line, program } = this;
    // The forks taken where the last match ended led to it, not to a failure.
    for (let fork = 0; from > 0 && this.tried && fork < program.forks; fork++) {
      const bit = from * program.forks + fork;
      this.tried[bit >>> 3]! &= ~(1 << (bit & 7));
    }
    this.slots.fill(-1);
    for (let start = from; start <= line.length; start += line.codePointAt(start)! > 0xffff ? 2 : 1) {
      const end = this.run(program.steps, start, this.tried, -1);
      if (end >= 0) return [start, end];
    }
    return null;
  }

  /** What a group took in the last match; null if it took no part. Not with `wantsLongest`. */
  group(number: number): string | null {
    const end = this.slots[2 * number + 1] ?? -1;
    return end < 0 ? null : this.line.slice(this.slots[2 * number], end);
  }

  /** Where the steps stop matching, or -1. Unless `mustEndAt` is -1, only that end counts. */
  private run(steps: readonly Step[], start: number, tried: Uint8Array | null, mustEndAt: number): number {
    const { slots } = this;
    // Pairs: a step and a place to go back to, or a slot's complement and the value to put back.
    const undo = [0, start];
    let longest = -1;
    while (undo.length > 0) {
      let at = undo.pop()!;
      let next = undo.pop()!;
      if (next < 0) slots[~next] = at;
      while (next >= 0 && at >= 0) {
        if (++this.steps > this.maxSteps) throw patternLimit('backtracking steps in a line', this.maxSteps);
        const step = steps[next++];
        if (!step) {
          if (this.wantsLongest) longest = Math.max(longest, at);
          else if (mustEndAt < 0 || at === mustEndAt) return at;
          break;
        }
        if (step.op === 'fork') {
          if (tried) {
            const bit = at * this.program.forks + step.number;
            if (tried[bit >>> 3]! & (1 << (bit & 7))) break;
            tried[bit >>> 3]! |= 1 << (bit & 7);
          }
          undo.push(step.second, at);
          next = step.first;
        } else if (step.op === 'save') {
          undo.push(~step.slot, slots[step.slot]!);
          slots[step.slot] = at;
        } else if (step.op === 'jump') next = step.to;
        else if (step.op === 'leave-if-still') next = slots[step.slot] === at ? step.to : next;
        else at = this.advance(step, at);
      }
    }
    return longest;
  }

  private advance(step: Step & { op: 'take' | 'backreference' | 'look' | 'atomic' }, at: number): number {
    const { line, slots } = this;
    switch (step.op) {
      case 'take':
        step.sticky.lastIndex = at;
        return step.sticky.test(line) ? step.sticky.lastIndex : -1;
      case 'backreference': {
        if (slots[step.slot + 1]! < 0) return -1;
        const earlier = line.slice(slots[step.slot], slots[step.slot + 1]);
        const here = line.slice(at, at + earlier.length);
        this.steps += earlier.length >>> 4;
        const isSame = step.ignoreCase ? here.toLowerCase() === earlier.toLowerCase() : here === earlier;
        return isSame ? at + earlier.length : -1;
      }
      case 'atomic':
        return this.run(step.inner, at, null, -1);
      case 'look': {
        let holds = false;
        const earliest = step.behind ? Math.max(0, at - MAX_LOOK_BEHIND_LENGTH) : at;
        for (let from = at; from >= earliest && !holds; from--) {
          holds = this.run(step.inner, from, null, step.behind ? at : -1) >= 0;
        }
        return holds === step.negated ? -1 : at;
      }
    }
  }
}

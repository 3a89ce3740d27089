import type { BySide, LineEdit, WordRanges, Side } from '../../../src-shared/contract/changes';
import { bridge } from '../../bridge';
import { MAX_SHOWN_LENGTH, markMiddle } from './line-layout';
import type { LineRow } from './rows';

/** A long edit is compared in blocks of this many lines, so that only what is in view costs anything. */
const BLOCK = 40;

interface Block {
  readonly starts: BySide<number>;
  readonly lines: BySide<string[]>;
}

/** The changed words of a diff, asked for as its rows come into view. */
export class WordMarks {
  private readonly marks = { before: new Map<number, WordRanges>(), after: new Map<number, WordRanges>() };
  private readonly asked = new Set<string>();

  constructor(
    private readonly lines: BySide<readonly string[]>,
    private readonly edits: readonly LineEdit[],
    private readonly onMarked: () => void,
  ) {}

  of(side: Side, line: number): WordRanges | undefined {
    return this.marks[side].get(line);
  }

  want(rows: readonly LineRow[]): void {
    const blocks = rows.flatMap((row) => this.newBlock(row) ?? []);
    const isLong = ({ lines }: Block): boolean =>
      [...lines.before, ...lines.after].some(({ length }) => length > MAX_SHOWN_LENGTH);
    for (const block of blocks.filter(isLong)) {
      const { before, after } = block.lines;
      const pairs = before.slice(0, after.length).map((line, index) => markMiddle(line, after[index]!));
      this.store(block, { before: pairs.map((pair) => pair.before), after: pairs.map((pair) => pair.after) });
    }
    const short = blocks.filter((block) => !isLong(block));
    if (short.length === 0) return;
    bridge.call('changes.words', { blocks: short.map(({ lines }) => lines) }).then(
      (answers) => answers.forEach((answer, index) => this.store(short[index]!, answer)),
      // The diff is whole without its marks. They are asked for again when the view next moves.
      () => this.asked.clear(),
    );
  }

  private newBlock({ edit, before, after }: LineRow): Block | null {
    if (edit < 0) return null;
    const [oldStart, oldEnd, newStart, newEnd] = this.edits[edit]!;
    const offset = Math.floor((before >= 0 ? before - oldStart : after - newStart) / BLOCK) * BLOCK;
    const starts = { before: oldStart + offset, after: newStart + offset };
    const key = `${edit} ${offset}`;
    if (starts.before >= oldEnd || starts.after >= newEnd || this.asked.has(key)) return null;
    this.asked.add(key);
    const take = (side: Side, end: number): string[] =>
      this.lines[side].slice(starts[side], Math.min(end, starts[side] + BLOCK));
    return { starts, lines: { before: take('before', oldEnd), after: take('after', newEnd) } };
  }

  private store({ starts }: Block, answer: BySide<readonly WordRanges[]>): void {
    for (const side of ['before', 'after'] as const) {
      answer[side].forEach((marks, index) => this.marks[side].set(starts[side] + index, marks));
    }
    this.onMarked();
  }
}

import { onTestFinished } from 'vitest';
import { type Engine, openEngine } from '../../src-main/service/engine';
import { logHandlers } from '../../src-main/service/log/handlers';
import { type LogRow, MAX_ROWS } from '../../src-shared/contract/log';
import { parseLine } from '../../src-shared/filter/line';
import { EDGE, type RowLanes, SHAPE, unpackLine } from '../../src-shared/lanes';
import type { Fixture } from '../support/fixture';

/** The log's methods on this thread, with filter lines read as the window reads them. */
export class Log {
  engine: Engine;

  constructor(private readonly repo: Fixture) {
    this.engine = openEngine(repo.dir, repo.env, null);
    onTestFinished(() => this.engine.commits.release());
  }

  /** As after a change on disk. */
  reopen() {
    this.engine = openEngine(this.repo.dir, this.repo.env, this.engine);
  }

  call(method: keyof typeof logHandlers, input: object = {}, emit = (_part) => {}) {
    return logHandlers[method](input, this.engine, emit);
  }

  read(line: string, now = new Date(), locale?: string) {
    const kindOf = (word: string) => this.call('log.words', { words: [word] })[0];
    return parseLine(line, {
      now,
      locale,
      kindOf,
      expand: (kind, name) => this.call('log.expand', { kind, name }),
    });
  }

  page(line: string, request: object = {}, emit?: (part) => void) {
    return this.call('log.rows', { ...this.read(line), first: 0, count: MAX_ROWS, ...request }, emit);
  }

  subjects(line: string): string[] {
    return this.page(line).rows.map(({ subject }: LogRow) => subject.text);
  }

  /** Each row as `c: b ~a`: its subject, and where its lanes lead. `~` is dashed, and `?` leads nowhere. */
  edges(line: string): string[] {
    const { rows } = this.page(line);
    const lanes = rows.map((row: LogRow) => row.lanes);
    const name = ({ row, kind }) =>
      row === null ? '?' : (kind === EDGE.indirect ? '~' : '') + rows[row].subject.text;
    return rows.map(({ subject }: LogRow, row: number) =>
      [`${subject.text}:`, ...followLines(lanes, row).map(name)].join(' '),
    );
  }
}

/**
 * Follows each line that leaves a row with a finger, as a reader would, and says in which rows they end. After the
 * lines come the arrows, each of which must be answered by one that points back.
 */
export function followLines(rows: readonly RowLanes[], from: number) {
  const leaving = rows[from]!.lines.map(unpackLine).filter(({ shape }) => shape === SHAPE.out);
  const drawn = leaving.map(({ column, kind }) => {
    if (kind === EDGE.missing) return { row: null, kind };
    for (let row = from + 1; ; row++) {
      const met = rows[row]!.lines.map(unpackLine).filter(
        (line) => line.column === column && line.shape !== SHAPE.out,
      );
      if (met.length !== 1 || met[0]!.kind !== kind)
        throw new Error(`the line from row ${from} breaks in row ${row}`);
      if (met[0]!.shape === SHAPE.in) return { row, kind };
    }
  });
  const arrows = (row: number, way: number) => rows[row]!.arrows.filter(({ shape }) => shape === way);
  const cut = arrows(from, SHAPE.out).map(({ distances: [distance], kind }) => {
    const row = from + distance!;
    if (!arrows(row, SHAPE.in).some(({ distances }) => distances.includes(distance!)))
      throw new Error(`row ${row} does not point back to row ${from}`);
    return { row, kind };
  });
  return [...drawn, ...cut];
}

import clsx from 'clsx';
import type { ReactNode } from 'react';
import type { LineRange, Side } from '../../../src-shared/contract/changes';
import type { TextDocument } from '../document';
import { GAP_HEIGHT, GapCell, LineCell } from './code-row';
import { LINE_HEIGHT } from './line-layout';
import type { LineRow, Row } from './rows';
import type { CodeInput } from './use-code-input';
import type { CodeLayout } from './use-code-layout';
import type { Cursor } from './use-cursor';
import type { LineDecorator } from './use-line-decorator';

interface GridRowProps {
  readonly id: string;
  readonly index: number;
  readonly document: TextDocument;
  readonly cursor: Cursor;
  readonly layout: CodeLayout;
  readonly decorator: LineDecorator;
  readonly traced: readonly LineRange[];
  readonly renderMargin: (line: number) => ReactNode;
  readonly handlers: ReturnType<CodeInput['ofRow']>;
}

function sidesOf(row: LineRow, isSplit: boolean): Side[] {
  return isSplit ? ['before', 'after'] : [row.after < 0 ? 'before' : 'after'];
}

/** In pixels. Where lines wrap, the taller side decides. */
export function rowHeight(row: Row, isSplit: boolean, decorator: LineDecorator): number {
  if (row.kind === 'gap') return GAP_HEIGHT;
  const counts = sidesOf(row, isSplit).map((side) =>
    row[side] < 0 ? 1 : decorator.pieces(side, row[side]).length,
  );
  return LINE_HEIGHT * Math.max(...counts);
}

/** One row of a code view: a folded gap, or a line of each side that shows. */
export function GridRow(props: GridRowProps): ReactNode {
  const { id, index, document, cursor, layout, decorator, traced, renderMargin, handlers } = props;
  const { isSplit, gutters, width } = layout;
  const row = cursor.rows.at(index);
  const isSelected = index >= cursor.first && index <= cursor.last;
  return (
    <div
      id={id}
      role="row"
      aria-rowindex={index + 1}
      aria-selected={isSelected}
      style={{ width, height: rowHeight(row, isSplit, decorator) }}
      className={clsx(
        'sticky left-0 flex',
        index === cursor.head && 'outline-accent -outline-offset-1 group-focus:z-10 group-focus:outline',
      )}
      {...handlers}
    >
      {row.kind === 'gap' && <GapCell document={document} gap={row} onOpen={cursor.open} />}
      {row.kind === 'lines' && renderMargin(row.after)}
      {row.kind === 'lines' &&
        sidesOf(row, isSplit).map((side) => (
          <LineCell
            key={side}
            {...{ document, row, side, gutters, decorator }}
            numbered={isSplit ? [side] : gutters.numbered}
            isSelected={isSelected && (!isSplit || side === cursor.lines?.side)}
            isTraced={
              side === 'after' && traced.some(({ start, end }) => row.after >= start && row.after < end)
            }
          />
        ))}
    </div>
  );
}

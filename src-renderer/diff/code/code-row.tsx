import clsx from 'clsx';
import { ArrowDownToLine, ArrowUpToLine, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LineRange, Side } from '../../../src-shared/contract/changes';
import { plural } from '../../ui/format';
import { visible } from '../../ui/visible-text';
import type { TextDocument } from '../document';
import { COLUMN_WIDTH } from './line-layout';
import { LineText } from './line-text';
import type { GapRow, LineRow } from './rows';
import type { LineDecorator } from './use-line-decorator';

export const GAP_HEIGHT = 25;
/** How many lines one step unfolds. */
export const UNFOLDED = 20;
const MAX_HEADING_LENGTH = 200;

/** The widths of what stands left of the text, in pixels. */
export interface Gutters {
  readonly number: number;
  readonly sign: number;
  /** The sides whose numbers a unified row shows. */
  readonly numbered: readonly Side[];
}

export function guttersOf({ lines, signs, isDiff }: TextDocument): Gutters {
  const digits = String(Math.max(99, lines.before.length, lines.after.length)).length;
  const [someSigns = ' '] = signs ? [...Object.values(signs.after), ...Object.values(signs.before)] : [];
  const has = (side: Side): boolean => lines[side].length > 0 && !(signs && side === 'before');
  return {
    number: Math.ceil(digits * COLUMN_WIDTH) + 14,
    sign: Math.ceil((isDiff ? someSigns.length : 0) * COLUMN_WIDTH) + 12,
    numbered: (['before', 'after'] as const).filter(has),
  };
}

interface CellProps {
  readonly document: TextDocument;
  readonly row: LineRow;
  readonly side: Side;
  /** The sides whose line numbers it shows. */
  readonly numbered: readonly Side[];
  readonly gutters: Gutters;
  readonly decorator: LineDecorator;
  readonly isSelected: boolean;
  /** One of the lines that a history of lines follows. */
  readonly isTraced: boolean;
}

/** One line, with its numbers and its sign. */
export function LineCell(props: CellProps): ReactNode {
  const { document, row, side, numbered, gutters, decorator, isSelected, isTraced } = props;
  const line = row[side];
  const half = 'flex min-w-0 flex-1 basis-0 [[data-side]+&]:border-l';
  if (line < 0) return <div role="gridcell" data-side={side} className={clsx(half, 'code-absent')} />;
  const isOld = side === 'before';
  const change = row.edit < 0 ? undefined : isOld ? 'removed' : 'added';
  const sign = change && (document.signs?.[side][line] ?? (isOld ? '-' : '+')).replaceAll('-', '−');
  return (
    <div
      role="gridcell"
      data-side={side}
      data-change={change}
      className={clsx(
        half,
        change === 'added' && 'bg-added-soft',
        change === 'removed' && 'bg-removed-soft',
        isSelected && !change && 'bg-accent-soft',
      )}
    >
      {numbered.map((numberedSide) => (
        <span
          key={numberedSide}
          data-number={numberedSide}
          style={{ width: gutters.number }}
          className={clsx(
            'shrink-0 pr-1.5 text-right',
            isSelected ? 'bg-selected text-fg' : isTraced ? 'text-accent font-bold' : 'text-muted',
          )}
        >
          {row[numberedSide] >= 0 && !(document.signs && numberedSide === 'before') && row[numberedSide] + 1}
        </span>
      ))}
      <span
        style={{ width: gutters.sign }}
        className={clsx(
          'shrink-0 border-l-2 text-center whitespace-pre',
          isOld ? 'text-removed' : 'text-added',
          isTraced ? 'border-accent' : 'border-transparent',
        )}
      >
        {sign}
      </span>
      <div className="min-w-0 flex-1 cursor-text overflow-clip select-text group-data-dragging:select-none">
        <LineText line={decorator.decorate(side, line)} isOld={isOld} />
      </div>
    </div>
  );
}

interface GapProps {
  readonly document: TextDocument;
  readonly gap: GapRow;
  readonly onOpen: (range: LineRange) => void;
}

export function GapCell({ document, gap: { start, end }, onOpen }: GapProps): ReactNode {
  const { lines, headings } = document;
  const heading =
    end < lines.after.length ? (lines.after[headings.findLast((line) => line < end) ?? -1] ?? '') : '';
  const isLong = end - start > UNFOLDED;
  const step = (Icon: LucideIcon, label: string, range: LineRange): ReactNode => (
    <button
      type="button"
      tabIndex={-1}
      aria-label={label}
      title={label}
      className="hover:bg-hover hover:text-accent flex h-full w-7 shrink-0 items-center justify-center"
      onClick={() => onOpen(range)}
    >
      <Icon aria-hidden />
    </button>
  );
  return (
    <div role="gridcell" className="bg-panel text-muted flex min-w-0 flex-1 items-center border-y pl-1">
      <span className="flex h-full w-14 shrink-0 justify-end">
        {isLong &&
          start > 0 &&
          step(ArrowDownToLine, `Show the next ${UNFOLDED} lines`, { start, end: start + UNFOLDED })}
        {isLong &&
          end < lines.after.length &&
          step(ArrowUpToLine, `Show the previous ${UNFOLDED} lines`, { start: end - UNFOLDED, end })}
      </span>
      <button
        type="button"
        tabIndex={-1}
        className="hover:bg-hover hover:text-accent h-full shrink-0 px-2 font-sans"
        onClick={() => onOpen({ start, end })}
      >
        Show {plural(end - start, 'line')}
      </button>
      <span className="truncate pl-2">{visible(heading.slice(0, MAX_HEADING_LENGTH).trim())}</span>
    </div>
  );
}

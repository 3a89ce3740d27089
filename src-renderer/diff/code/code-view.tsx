import clsx from 'clsx';
import {
  type ReactNode,
  type Ref,
  useCallback,
  useEffect,
  useEffectEvent,
  useId,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { LineRange, Side } from '../../../src-shared/contract/changes';
import { useWidth } from '../../files/use-width';
import { useSettings } from '../../state/settings';
import { matchesShortcut } from '../../ui/shortcuts';
import { VirtualList, type VirtualListHandle } from '../../ui/virtual-list';
import type { TextDocument } from '../document';
import { useTabWidth } from '../options-menu';
import { GAP_HEIGHT, GapCell, guttersOf, LineCell, UNFOLDED } from './code-row';
import './code.css';
import type { Match } from './find';
import { COLUMN_WIDTH, columnsOf, LINE_HEIGHT, MAX_SHOWN_LENGTH, shownPart } from './line-layout';
import type { LineRow, Place, Row } from './rows';
import { useCodeInput } from './use-code-input';
import { type SelectedLines, useCursor } from './use-cursor';
import { useDresser } from './use-dresser';
import { useFind } from './use-find';

export interface CodeViewHandle {
  /** False if there is no change that way. */
  goToChange(step: 1 | -1): boolean;
  find(): void;
  focus(): void;
}

export interface CodeViewProps {
  readonly ref?: Ref<CodeViewHandle>;
  readonly document: TextDocument;
  readonly label: string;
  readonly isWhole?: boolean;
  /** The line to open at. */
  readonly target?: Place;
  /** Lines of the new file to unfold and flag. */
  readonly traced?: readonly LineRange[];
  /** A column on the left. `isTop` is set for the first line in view. */
  readonly margin?: { readonly width: number; render(line: number, isTop: boolean): ReactNode };
  readonly menu?: (lines: SelectedLines) => ReactNode;
  readonly onSelect?: (lines: SelectedLines | null) => void;
  /** Enter on a line. */
  readonly onActivate?: (lines: SelectedLines) => void;
}

const SCROLLBAR = 12;
/** Room after the longest line, for a remark. */
const SPARE_COLUMNS = 28;
/** Side by side, a side with fewer columns than this wraps its lines: most changes would lie out of view. */
const NARROW_SIDE = 50;
const NO_RANGES: readonly LineRange[] = [];

/** A diff in one column or two, or a single file. Only the rows in view exist. */
export function CodeView(props: CodeViewProps): ReactNode {
  const {
    ref,
    document,
    label,
    isWhole,
    target,
    traced = NO_RANGES,
    margin,
    menu,
    onSelect,
    onActivate,
  } = props;
  const { diffLayout, diffContext, diffWrap } = useSettings(({ preferences }) => preferences);
  const { lines, isDiff } = document;
  const isSplit = diffLayout === 'split' && lines.before.length > 0 && lines.after.length > 0;
  const [tabWidth] = useTabWidth();
  const id = useId();
  const list = useRef<VirtualListHandle>(null);
  const [frame, outerWidth] = useWidth();
  const context = isWhole || !isDiff ? Infinity : diffContext;
  const cursor = useCursor(document, list, { isSplit, context, opened: traced });
  const { rows } = cursor;

  const gutters = useMemo(() => guttersOf(document), [document]);
  const width = outerWidth - SCROLLBAR;
  const textWidth = isSplit
    ? width / 2 - gutters.number - gutters.sign
    : width - gutters.numbered.length * gutters.number - gutters.sign - (margin?.width ?? 0);
  const fitting = Math.max(8, Math.floor(textWidth / COLUMN_WIDTH) - 1);
  const wraps = diffWrap || (isSplit && fitting < NARROW_SIDE);
  const hasRemark =
    document.columns > MAX_SHOWN_LENGTH || (isDiff && Object.values(document.lacksNewline).includes(true));
  const overflow =
    Math.min(document.columns + document.tabs * (tabWidth - 1), 2 * MAX_SHOWN_LENGTH) +
    (hasRemark ? SPARE_COLUMNS : 0) -
    fitting;

  const scroller = (): HTMLElement | null => window.document.getElementById(id);
  const showMatch = (match: Match): void => {
    cursor.goTo(match);
    const text = lines[match.side][match.line]!;
    const column = columnsOf(text.slice(shownPart(text, match.start)[0], match.start), tabWidth);
    scroller()?.scrollTo({ left: column < fitting * 0.7 ? 0 : (column - fitting / 2) * COLUMN_WIDTH });
  };
  const find = useFind(document, cursor, showMatch, () => list.current?.focus());

  const [[top, bottom], setRange] = useState([0, 0] as readonly [number, number]);
  const onRange = useCallback((first: number, end: number) => setRange([first, end]), []);
  const shown = useMemo(() => {
    const count = Math.max(0, Math.min(rows.count, bottom + UNFOLDED) - top);
    return Array.from({ length: count }, (_, n) => rows.at(top + n)).filter((row) => row.kind === 'lines');
  }, [rows, top, bottom]);
  const dresser = useDresser(document, {
    ...find,
    shown,
    isSplit,
    tabWidth,
    columns: wraps ? fitting : Infinity,
  });

  const goToTarget = useEffectEvent(() => target && lines[target.side].length > 0 && cursor.goTo(target));
  useLayoutEffect(() => void goToTarget(), [target?.side, target?.line]);
  const tellSelection = useEffectEvent(() => onSelect?.(cursor.lines));
  useEffect(() => void tellSelection(), [cursor.lines?.side, cursor.lines?.start, cursor.lines?.end]);

  const isHeadInView = cursor.head >= top && cursor.head < bottom;
  useImperativeHandle(ref, () => ({
    goToChange: (step) => {
      const index = rows.editBeyond(isHeadInView ? cursor.head : step > 0 ? top - 1 : top, step);
      if (index !== null) cursor.moveTo(index, { align: 'center' });
      return index !== null;
    },
    find: find.open,
    focus: () => list.current?.focus(),
  }));

  const sidesOf = (row: LineRow): Side[] =>
    isSplit ? ['before', 'after'] : [row.after < 0 ? 'before' : 'after'];
  const heightOf = (row: Row): number => {
    if (row.kind === 'gap') return GAP_HEIGHT;
    const counts = sidesOf(row).map((side) => (row[side] < 0 ? 1 : dresser.pieces(side, row[side]).length));
    return LINE_HEIGHT * Math.max(...counts);
  };

  const input = useCodeInput({
    document,
    cursor,
    list,
    isSplit,
    top,
    menu,
    onActivate,
    headId: `${id}-${cursor.head}`,
  });

  const renderRow = (index: number): ReactNode => {
    const row = rows.at(index);
    const isSelected = index >= cursor.first && index <= cursor.last;
    return (
      <div
        key={index}
        id={`${id}-${index}`}
        role="row"
        aria-rowindex={index + 1}
        aria-selected={isSelected}
        style={{ width, height: heightOf(row) }}
        className={clsx(
          'sticky left-0 flex',
          index === cursor.head && 'outline-accent -outline-offset-1 group-focus:z-10 group-focus:outline',
        )}
        {...input.ofRow(index)}
      >
        {row.kind === 'gap' && <GapCell document={document} gap={row} onOpen={cursor.open} />}
        {row.kind === 'lines' && margin?.render(row.after, index === top)}
        {row.kind === 'lines' &&
          sidesOf(row).map((side) => (
            <LineCell
              key={side}
              {...{ document, row, side, gutters, dresser }}
              numbered={isSplit ? [side] : gutters.numbered}
              isSelected={isSelected && (!isSplit || side === cursor.lines?.side)}
              isTraced={
                side === 'after' && traced.some(({ start, end }) => row.after >= start && row.after < end)
              }
            />
          ))}
      </div>
    );
  };

  return (
    <div
      ref={frame}
      className="flex min-h-0 flex-1 flex-col"
      onKeyDown={(event) => {
        if (!matchesShortcut('Mod+F', event.nativeEvent)) return;
        event.preventDefault();
        find.open();
      }}
    >
      {find.bar}
      <VirtualList
        ref={list}
        id={id}
        role="grid"
        aria-label={label}
        aria-rowcount={rows.count}
        aria-multiselectable
        aria-readonly
        active={{ index: cursor.head, id: `${id}-${cursor.head}` }}
        style={{ tabSize: tabWidth }}
        className="group overflow-y-scroll font-mono text-sm leading-[19px] outline-none"
        count={rows.count}
        rowHeight={LINE_HEIGHT}
        heightOf={isDiff || wraps ? (index) => heightOf(rows.at(index)) : undefined}
        contentWidth={wraps || overflow <= 0 ? undefined : width + overflow * COLUMN_WIDTH}
        renderRow={renderRow}
        onRange={onRange}
        {...input.ofList}
        onScrollCapture={({ currentTarget }) =>
          currentTarget.style.setProperty('--shift', String(currentTarget.scrollLeft))
        }
      />
    </div>
  );
}

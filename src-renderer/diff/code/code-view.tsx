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
import type { LineRange } from '../../../src-shared/contract/changes';
import { useWidth } from '../../files/use-width';
import { useSettings } from '../../state/settings';
import { matchesShortcut } from '../../ui/shortcuts';
import { VirtualList, type VirtualListHandle } from '../../ui/virtual-list';
import type { TextDocument } from '../document';
import { UNFOLDED } from './code-row';
import './code.css';
import type { Match } from './find';
import { GridRow, rowHeight } from './grid-row';
import { COLUMN_WIDTH, columnsOf, LINE_HEIGHT, shownPart } from './line-layout';
import type { Place } from './rows';
import { useCodeInput } from './use-code-input';
import { useCodeLayout } from './use-code-layout';
import { type SelectedLines, useCursor } from './use-cursor';
import { useLineDecorator } from './use-line-decorator';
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
  const diffContext = useSettings(({ preferences }) => preferences.diffContext);
  const { lines, isDiff } = document;
  const id = useId();
  const list = useRef<VirtualListHandle>(null);
  const [frame, outerWidth] = useWidth();
  const layout = useCodeLayout(document, outerWidth, margin?.width ?? 0);
  const { isSplit, tabWidth, fitting, wraps } = layout;
  const context = isWhole || !isDiff ? Infinity : diffContext;
  const cursor = useCursor(document, list, { isSplit, context, opened: traced });
  const { rows } = cursor;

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
  const decorator = useLineDecorator(document, {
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

  const renderRow = (index: number): ReactNode => (
    <GridRow
      key={index}
      id={`${id}-${index}`}
      {...{ index, document, cursor, layout, decorator, traced }}
      renderMargin={(line) => margin?.render(line, index === top)}
      handlers={input.ofRow(index)}
    />
  );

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
        heightOf={isDiff || wraps ? (index) => rowHeight(rows.at(index), isSplit, decorator) : undefined}
        contentWidth={layout.contentWidth}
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

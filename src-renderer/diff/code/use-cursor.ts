import { type RefObject, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { LineRange, Side } from '../../../src-shared/contract/changes';
import type { VirtualListHandle } from '../../ui/virtual-list';
import type { TextDocument } from '../document';
import { type Place, Rows } from './rows';

export interface SelectedLines extends LineRange {
  readonly side: Side;
}

type Align = 'nearest' | 'center' | 'start';

interface Selection {
  readonly anchor: Place;
  readonly head: Place;
  /** In two columns, the one that the user is in, even on a row where it has no line. */
  readonly side: Side;
}

export interface Cursor {
  readonly rows: Rows;
  /** Row numbers; -1 before the user has been anywhere. */
  readonly head: number;
  readonly first: number;
  readonly last: number;
  readonly side: Side;
  /** Null on a gap. */
  readonly lines: SelectedLines | null;
  /** Puts the cursor on a row, or stretches the selection to it. */
  moveTo(index: number, how?: { side?: Side; extend?: boolean; align?: Align }): void;
  /** Unfolds a line if need be, and goes to it. */
  goTo(place: Place): void;
  selectAll(): void;
  open(range: LineRange): void;
}

interface CursorOptions {
  readonly isSplit: boolean;
  readonly context: number;
  /** Lines to unfold from the start. */
  readonly opened: readonly LineRange[];
}

const AROUND_TARGET = 3;

/** What is unfolded, and where the user is. Both are kept as lines, so they outlive a change of layout. */
export function useCursor(
  { edits, lines }: TextDocument,
  list: RefObject<VirtualListHandle | null>,
  { isSplit, context, opened: openedAtFirst }: CursorOptions,
): Cursor {
  const [opened, setOpened] = useState(openedAtFirst);
  const [selection, setSelection] = useState<Selection | null>(null);
  const [scroll, setScroll] = useState<{ place: Place; align: Align } | null>(null);
  const rows = useMemo(
    () => new Rows(edits, lines.after.length, { isSplit, context, opened }),
    [edits, lines, isSplit, context, opened],
  );

  // When the layout changes, the line at the top stays there.
  const shown = useRef({ rows, opened, scroll });
  useLayoutEffect(() => {
    const earlier = shown.current;
    shown.current = { rows, opened, scroll };
    const top = Math.floor(list.current?.position() ?? 0);
    if (scroll && scroll !== earlier.scroll)
      list.current?.scrollToIndex(rows.indexOf(scroll.place), scroll.align);
    else if (earlier.rows !== rows && earlier.opened === opened && top > 0 && top < earlier.rows.count)
      list.current?.scrollToIndex(rows.indexOf(earlier.rows.placeAt(top)), 'start');
  }, [list, rows, opened, scroll]);

  const isPlaced = selection !== null && rows.count > 0;
  const [anchor, head] = isPlaced ? [rows.indexOf(selection.anchor), rows.indexOf(selection.head)] : [-1, -1];
  const [first, last] = [Math.min(anchor, head), Math.max(anchor, head)];
  const side = (isSplit && selection?.side) || 'after';
  const selectedLines = (): SelectedLines | null => {
    if (!isPlaced || (first === last && rows.at(first).kind === 'gap')) return null;
    const sides = [side, side === 'after' ? 'before' : 'after'] as const;
    const ranges = sides.map((each) => ({ side: each, ...rows.linesIn(first, last, each) }));
    return ranges.find(({ start, end }) => start < end) ?? null;
  };
  const open = (range: LineRange): void => setOpened((ranges) => [...ranges, range]);

  return {
    rows,
    head,
    first,
    last,
    side,
    lines: selectedLines(),
    open,
    moveTo: (index, { side: wanted = side, extend = false, align = 'nearest' } = {}) => {
      const place = rows.placeAt(index, wanted);
      setSelection(
        extend && selection ? { ...selection, head: place } : { anchor: place, head: place, side: wanted },
      );
      setScroll({ place, align });
    },
    goTo: (place) => {
      const hidden = rows.hiddenLine(place);
      if (hidden !== null) open({ start: hidden - AROUND_TARGET, end: hidden + AROUND_TARGET + 1 });
      setSelection({ anchor: place, head: place, side: place.side });
      setScroll({ place, align: 'center' });
    },
    selectAll: () =>
      setSelection({ anchor: rows.placeAt(0, side), head: rows.placeAt(rows.count - 1, side), side }),
  };
}

import clsx from 'clsx';
import {
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
  type Ref,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { RowGeometry } from './row-geometry';

/** Well below the height at which browsers cut an element short, at any zoom. */
const MAX_SCROLL_HEIGHT = 4_000_000;

export interface VirtualListHandle {
  scrollToIndex(index: number, align?: 'nearest' | 'center' | 'start'): void;
  /** In rows, with a fraction. */
  position(): number;
  scrollToPosition(position: number): void;
  /** The row to which an arrow, Page, Home or End key leads from `index`; null for any other key. */
  indexAfterKey(event: KeyboardEvent, index: number): number | null;
  focus(): void;
}

interface VirtualListProps extends Omit<ComponentProps<'div'>, 'ref' | 'children'> {
  readonly ref?: Ref<VirtualListHandle>;
  readonly count: number;
  readonly rowHeight: number;
  /** Where rows differ in height. It is asked only about rows near the view, or near the end. */
  readonly heightOf?: (index: number) => number;
  /** One element with a `key`, exactly as high as its row. `isTop` is for the first row that is not cut off. */
  readonly renderRow: (index: number, isTop: boolean) => ReactNode;
  /** Told which rows show; `end` is one past the last. */
  readonly onRange?: (first: number, end: number) => void;
  /** The row that the keys are on, and its element's id. It is named to a screen reader only while it exists. A row of the header has no index. */
  readonly active?: { readonly index: number | null; readonly id: string } | null;
  /** Stays above the rows, and is as high as `headerRows` of them. */
  readonly header?: ReactNode;
  readonly headerRows?: number;
  /** For rows that are wider than the list, which then scrolls sideways. */
  readonly contentWidth?: number | string;
}

/**
 * A list of any length, of which only the visible rows exist. They stay in place while an empty element
 * scrolls behind them, so the scrollbar can stand for more rows than a browser could lay out.
 */
export function VirtualList({
  ref,
  count,
  rowHeight,
  heightOf,
  renderRow,
  onRange,
  active,
  header,
  headerRows = 1,
  contentWidth,
  className,
  ...rest
}: VirtualListProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  // A new object each time that the list is resized, or is shown again after being hidden.
  const [size, setSize] = useState({ height: 0 });
  const { height } = size;
  const [wanted, setWanted] = useState(0);
  const headerHeight = header ? headerRows * rowHeight : 0;
  const geometryAt = (outer: number): RowGeometry =>
    new RowGeometry(count, Math.max(0, outer - headerHeight), heightOf ?? (() => rowHeight));
  const geometry = geometryAt(height);
  const position = geometry.clamp(wanted);
  const travel = Math.min(MAX_SCROLL_HEIGHT, Math.ceil(geometry.last * rowHeight));
  const isToScale = !heightOf && travel < MAX_SCROLL_HEIGHT;
  const { first, end, cut } = geometry.visible(position);

  useLayoutEffect(() => {
    const element = scroller.current!;
    const measure = (): void => void (element.clientHeight > 0 && setSize({ height: element.clientHeight }));
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  // The position last synced with the scrollbar, so that the two do not update each other in a loop.
  const synced = useRef({ position: 0, travel: 0, size, scrollTop: 0 });
  useLayoutEffect(() => {
    const last = synced.current;
    if (last.position === position && last.travel === travel && last.size === size) return;
    scroller.current!.scrollTop = travel > 0 ? (position / geometry.last) * travel : 0;
    synced.current = { position, travel, size, scrollTop: scroller.current!.scrollTop };
  });
  const onScroll = (): void => {
    const { scrollTop, clientHeight } = scroller.current!;
    if (clientHeight === 0 || scrollTop === synced.current.scrollTop) return;
    const reached = scrollTop >= travel - 1 ? geometry.last : (scrollTop / travel) * geometry.last;
    synced.current = { position: reached, travel, size, scrollTop };
    setWanted(reached);
  };

  useEffect(() => {
    if (isToScale) return;
    const element = scroller.current!;
    const onWheel = (event: WheelEvent): void => {
      if (event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : rowHeight);
      setWanted((from) => geometry.moved(geometry.clamp(from), pixels));
    };
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  });

  useLayoutEffect(() => onRange?.(first, end), [onRange, first, end]);

  useImperativeHandle(ref, () => ({
    scrollToIndex: (index, align = 'nearest') => {
      const measured = geometryAt(scroller.current!.clientHeight || height);
      setWanted((from) => measured.showing(measured.clamp(from), index, align));
    },
    position: () => position,
    scrollToPosition: setWanted,
    indexAfterKey: (event, index) => {
      const page = Math.max(1, end - first - 2);
      const steps: Record<string, number> = {
        ArrowDown: 1,
        ArrowUp: -1,
        PageDown: page,
        PageUp: -page,
        Home: -count,
        End: count,
      };
      const step = steps[event.key];
      if (step === undefined || event.altKey || count === 0) return null;
      event.preventDefault();
      return Math.max(0, Math.min(count - 1, index + step));
    },
    focus: () => scroller.current!.focus(),
  }));

  return (
    <div
      ref={scroller}
      tabIndex={0}
      aria-activedescendant={
        active && (active.index === null || (active.index >= first && active.index < end))
          ? active.id
          : undefined
      }
      className={clsx(
        'min-h-0 flex-1 overflow-y-auto [contain:strict] [overflow-anchor:none]',
        contentWidth === undefined && 'overflow-x-hidden',
        className,
      )}
      onScroll={onScroll}
      {...rest}
    >
      <div style={{ height: height + travel, minWidth: contentWidth }}>
        {/* Without `flow-root` the rows' negative margin would pass to this element, which stays at the top. */}
        <div className="sticky top-0 flow-root overflow-y-clip" style={{ height }}>
          {header && <div className="relative z-10">{header}</div>}
          <div style={{ marginTop: -cut }}>
            {Array.from({ length: end - first }, (_, n) => renderRow(first + n, n === Number(cut > 0)))}
          </div>
        </div>
      </div>
    </div>
  );
}

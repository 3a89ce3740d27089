import clsx from 'clsx';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from 'react';
import { useLayout } from '../state/settings';

/** The edge of the resized thing on which its handle lies. */
type Edge = 'left' | 'right' | 'top' | 'bottom';

const PLACES: Readonly<Record<Edge, string>> = {
  left: 'inset-y-0 -left-[3px] w-[5px] cursor-col-resize',
  right: 'inset-y-0 -right-[3px] w-[5px] cursor-col-resize',
  top: 'inset-x-0 -top-[3px] h-[5px] cursor-row-resize',
  bottom: 'inset-x-0 -bottom-[3px] h-[5px] cursor-row-resize',
};
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -16,
  ArrowUp: -16,
  ArrowRight: 16,
  ArrowDown: 16,
};
const MAX_SIZE = 4000;

interface SplitterProps {
  readonly label: string;
  readonly edge: Edge;
  readonly size: number;
  readonly min: number;
  readonly onResize: (size: number) => void;
  readonly onReset: () => void;
}

/** A handle on one edge of its parent, which must be positioned. Drag it, or use the arrows; a double click resets. */
export function Splitter({ label, edge, size, min, onResize, onReset }: SplitterProps): ReactNode {
  const isUpright = edge === 'left' || edge === 'right';
  const grabbed = useRef({ at: 0, size });
  const along = (event: PointerEvent): number => (isUpright ? event.clientX : event.clientY);
  // A small window may have made the parent smaller than was asked.
  const measure = ({ parentElement }: Element): number =>
    parentElement![isUpright ? 'offsetWidth' : 'offsetHeight'];
  const resize = (from: number, by: number): void =>
    onResize(
      Math.round(
        Math.min(MAX_SIZE, Math.max(min, from + (edge === 'right' || edge === 'bottom' ? by : -by))),
      ),
    );
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    resize(measure(event.currentTarget), step);
  };
  return (
    <div
      role="separator"
      tabIndex={0}
      aria-label={`Resize ${label}`}
      aria-orientation={isUpright ? 'vertical' : 'horizontal'}
      aria-valuenow={size}
      aria-valuemin={min}
      aria-valuemax={MAX_SIZE}
      className={clsx(
        'hover:bg-accent focus-visible:bg-accent active:bg-accent absolute z-10 touch-none outline-none hover:delay-200 hover:transition-colors',
        PLACES[edge],
      )}
      onKeyDown={onKeyDown}
      onDoubleClick={onReset}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        grabbed.current = { at: along(event), size: measure(event.currentTarget) };
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId))
          resize(grabbed.current.size, along(event) - grabbed.current.at);
      }}
    />
  );
}

interface PaneProps {
  /** Its size is kept in the settings under this name. */
  readonly name: string;
  readonly label: string;
  readonly edge: Edge;
  readonly initial: number;
  readonly min: number;
  /** The most that it takes of its parent, as `40%`. */
  readonly max: string;
  readonly className?: string;
  readonly children: ReactNode;
}

const BORDERS: Readonly<Record<Edge, string>> = {
  left: 'border-l',
  right: 'border-r',
  top: 'border-t',
  bottom: 'border-b',
};

/** A resizable child of a flex row or column. */
export function Pane({ name, label, edge, initial, min, max, className, children }: PaneProps): ReactNode {
  const [size, setSize] = useLayout(name, initial);
  const style =
    edge === 'left' || edge === 'right' ? { width: size, maxWidth: max } : { height: size, maxHeight: max };
  return (
    <div
      className={clsx('relative flex min-h-0 min-w-0 shrink-0 flex-col', BORDERS[edge], className)}
      style={style}
    >
      {children}
      <Splitter
        label={label}
        edge={edge}
        size={size}
        min={min}
        onResize={setSize}
        onReset={() => setSize(initial)}
      />
    </div>
  );
}

import { bisectRight } from 'd3-array';
import { scaleSqrt, scaleTime } from 'd3-scale';
import { type KeyboardEvent, memo, type PointerEvent, type ReactNode, useState } from 'react';
import type { Activity, LogView } from '../../src-shared/contract/log';
import { describeBounds } from '../../src-shared/filter/days';
import { isDatePart } from '../../src-shared/filter/edit';
import { bridge } from '../bridge';
import { editFilter } from '../filter/parsed-filter';
import { useTimesInView } from '../log/rows';
import { reveal } from '../state/view';
import { formatCount, formatDay, plural } from '../ui/format';
import { toastError } from '../ui/toast';

interface HistogramProps {
  readonly view: LogView;
  /** The start of each bar, and the end of the last. */
  readonly edges: readonly number[];
  readonly activity: Activity;
}

/** The bars from one to another, in either order. */
type Brush = readonly [anchor: number, cursor: number];

const MAX_TICKS = 9;
const YEARS = new Intl.DateTimeFormat('en-GB', { year: 'numeric' });
const DAYS = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });
const percent = (part: number): string => `${(100 * part).toFixed(2)}%`;
const sum = (counts: readonly number[]): number => counts.reduce((a, b) => a + b, 0);
const barAt = (edges: readonly number[], time: number): number =>
  bisectRight(edges, time, 1, edges.length - 1) - 1;

/** From 0 at the left to 1. */
function placeOf(edges: readonly number[], time: number): number {
  const bar = barAt(edges, time);
  const within = Math.max(0, Math.min(1, (time - edges[bar]!) / (edges[bar + 1]! - edges[bar]!)));
  return (bar + within) / (edges.length - 1);
}

export const Histogram = memo(function Histogram({ view, edges, activity }: HistogramProps): ReactNode {
  const count = edges.length - 1;
  const [chosen, setBrush] = useState<Brush | null>(null);
  const brush = chosen && Math.max(...chosen) < count ? chosen : null;
  const [from, to] = [Math.min(...(brush ?? [count - 1])), Math.max(...(brush ?? [count - 1]))];

  const describe = (): string => {
    const [matching, all] = [activity.matching, activity.all].map((counts) =>
      sum(counts.slice(from, to + 1)),
    );
    const days = describeBounds({
      first: new Date(edges[from]! * 1000),
      last: new Date((edges[to + 1]! - 1) * 1000),
    });
    const names = activity.releases
      .filter(({ time }) => time >= edges[from]! && time < edges[to + 1]!)
      .map(({ name }) => name);
    const releases = names.length > 3 ? [`${names[0]} to ${names.at(-1)}`] : names;
    return [
      `${days}: ${matching === all ? '' : `${formatCount(matching!)} of `}${plural(all!, 'commit')}`,
      ...releases,
    ].join(' · ');
  };
  const apply = (): void => {
    if (from < to)
      editFilter(isDatePart, [`since:${formatDay(edges[from]!)}`, `until:${formatDay(edges[to + 1]! - 1)}`]);
    else
      bridge
        .call('log.before', { ...view, time: edges[to + 1]! })
        .then((oid) => oid && reveal(oid), toastError);
    setBrush([brush?.[1] ?? to, brush?.[1] ?? to]);
  };
  const barUnder = ({ clientX, currentTarget }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return Math.max(0, Math.min(count - 1, Math.floor(((clientX - left) / width) * count)));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1, PageUp: 12, PageDown: -12, Home: -count, End: count }[
      event.key
    ];
    const [anchor, cursor] = brush ?? [to, to];
    const next = Math.max(0, Math.min(count - 1, cursor + (step ?? 0)));
    if (step !== undefined && !event.altKey) setBrush([event.shiftKey ? anchor : next, next]);
    else if (event.key === 'Enter' || event.key === ' ') apply();
    else return;
    event.preventDefault();
  };
  const isDragging = ({ currentTarget, pointerId }: PointerEvent): boolean =>
    currentTarget.hasPointerCapture(pointerId);

  return (
    <div
      role="slider"
      tabIndex={0}
      aria-label="Commits over time"
      aria-description="Enter goes there. Shift with the arrows, then Enter, sets the dates."
      aria-valuemin={0}
      aria-valuemax={count - 1}
      aria-valuenow={brush?.[1] ?? to}
      aria-valuetext={describe()}
      data-matching={sum(activity.matching)}
      className="outline-accent relative h-full cursor-crosshair touch-none -outline-offset-1 focus-visible:outline"
      onKeyDown={onKeyDown}
      onFocus={() => setBrush(brush ?? [to, to])}
      onBlur={() => setBrush(null)}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setBrush([barUnder(event), barUnder(event)]);
      }}
      onPointerMove={(event) =>
        setBrush([isDragging(event) && brush ? brush[0] : barUnder(event), barUnder(event)])
      }
      onPointerUp={(event) => isDragging(event) && apply()}
      onPointerLeave={() => setBrush(null)}
    >
      <Bars edges={edges} activity={activity} />
      <ScrollMark edges={edges} />
      {brush && (
        <>
          <div
            className="bg-accent/20 absolute top-0 h-8 min-w-0.5"
            style={{ left: percent(from / count), width: percent((to + 1 - from) / count) }}
          />
          <div
            className="bg-surface absolute inset-x-0 bottom-px truncate text-xs leading-3.5"
            style={{ textAlign: to < count / 3 ? 'left' : from > (2 * count) / 3 ? 'right' : 'center' }}
          >
            {describe()}
          </div>
        </>
      )}
    </div>
  );
});

/** Each series has a scale of its own, or a few matches would not show. Roots keep a busy month from flattening the rest. */
const Bars = memo(function Bars({
  edges,
  activity: { all, matching, releases },
}: Omit<HistogramProps, 'view'>): ReactNode {
  const outline = (counts: readonly number[]): string => {
    const height = scaleSqrt([0, Math.max(1, ...counts)], [0, 1]);
    return counts
      .map((count, bar) =>
        count > 0 ? `M${bar + 0.08} 1v${-Math.max(0.08, height(count)).toFixed(3)}h0.84V1z` : '',
      )
      .join('');
  };
  const scale = scaleTime([new Date(edges[0]! * 1000), new Date(edges.at(-1)! * 1000)], [0, 1]);
  const isYears = edges.at(-1)! - edges[0]! > 5 * 365 * 86_400;
  const format = isYears ? YEARS : DAYS;
  const ticks = scale
    .ticks(Math.min(all.length, isYears ? MAX_TICKS : MAX_TICKS / 2))
    .filter((date) => date.getHours() === 0 && scale(date) < (isYears ? 0.94 : 0.88));
  const released = new Set(
    releases
      .filter(({ time }) => time >= edges[0]! && time < edges.at(-1)!)
      .map(({ time }) => barAt(edges, time)),
  );
  return (
    <>
      <svg
        aria-hidden
        viewBox={`0 0 ${all.length} 1.12`}
        preserveAspectRatio="none"
        className="absolute top-1 h-7 w-full"
      >
        <path d={outline(all)} className="fill-strong opacity-50" />
        <path
          d={outline(matching)}
          className={sum(matching) === sum(all) ? 'fill-accent opacity-35' : 'fill-accent'}
        />
        <path
          d={[...released].map((bar) => `M${bar + 0.5} 1.03v0.09`).join('')}
          className="stroke-fg"
          strokeWidth={1.5}
          vectorEffect="non-scaling-stroke"
        />
      </svg>
      {ticks.map((date) => (
        <span
          key={+date}
          aria-hidden
          className="text-muted absolute bottom-px border-l pl-1 text-xs leading-3.5 whitespace-nowrap"
          style={{ left: percent(placeOf(edges, +date / 1000)) }}
        >
          {format.format(date)}
        </span>
      ))}
    </>
  );
});

/** Where the list is scrolled to. */
function ScrollMark({ edges }: Pick<HistogramProps, 'edges'>): ReactNode {
  const times = useTimesInView();
  if (!times) return null;
  const [left, right] = [placeOf(edges, times.first), placeOf(edges, times.last)];
  return (
    <div
      data-scroll-mark
      className="border-fg/70 absolute top-0.5 h-7.5 min-w-1 -translate-x-0.5 rounded-xs border"
      style={{ left: percent(left), width: percent(right - left) }}
    />
  );
}

import clsx from 'clsx';
import { type ReactNode, useMemo } from 'react';
import type { Blame, BlameOrigin, BlameRun } from '../../src-shared/contract/changes';
import type { CodeViewProps } from '../diff/code/code-view';
import { formatDay, shortId } from '../ui/format';
import { visible } from '../ui/visible-text';

const MIN_OPACITY = 0.1;

export function runAt({ runs }: Blame, line: number): BlameRun | undefined {
  let low = 0;
  for (let high = runs.length - 1; low < high;) {
    const middle = (low + high) >>> 1;
    if (runs[middle]!.end <= line) low = middle + 1;
    else high = middle;
  }
  return runs[low];
}

/** `newness` runs from 0 to 1. */
function Shade({ newness, className }: { newness: number; className: string }): ReactNode {
  return (
    <span
      className={clsx('bg-accent shrink-0', className)}
      style={{ opacity: MIN_OPACITY + newness * (1 - MIN_OPACITY) }}
    />
  );
}

export function AgeLegend(): ReactNode {
  return (
    <span aria-hidden className="text-muted flex items-center gap-0.5 text-xs">
      <span className="pr-1">Older</span>
      {[0, 0.25, 0.5, 0.75, 1].map((newness) => (
        <Shade key={newness} newness={newness} className="h-2.5 w-2" />
      ))}
      <span className="pl-1">Newer</span>
    </span>
  );
}

/** The column that names each run's commit. Shades go by rank, so that one ancient line does not flatten the rest. */
export function useBlameMargin(
  blame: Blame | undefined,
  chosen: BlameOrigin | undefined,
  pageWidth: number,
): CodeViewProps['margin'] {
  const newness = useMemo(() => {
    const times = [...new Set(blame?.origins.map(({ commit }) => commit.time))].sort((a, b) => a - b);
    return new Map(times.map((time, rank) => [time, times.length > 1 ? rank / (times.length - 1) : 1]));
  }, [blame]);
  const width = Math.round(Math.min(520, pageWidth * 0.36));

  const render = (line: number, isTop: boolean): ReactNode => {
    const run = blame && runAt(blame, line);
    const origin = run && blame.origins[run.origin]!;
    if (!origin) return <div role="gridcell" style={{ width }} className="bg-panel shrink-0 border-r" />;
    const { oid, author, time, subject } = origin.commit;
    const isFirst = line === run.start;
    const note = run.isIgnored ? '\nAn ignored commit changed this later.' : '';
    return (
      <div
        role="gridcell"
        data-commit={oid}
        title={`${shortId(oid)} ${visible(subject)}\n${visible(author)}, ${formatDay(time)}${note}`}
        style={{ width }}
        className={clsx(
          'flex shrink-0 gap-2 pl-2.5 font-sans whitespace-nowrap',
          isFirst && 'shadow-[inset_0_1px_var(--color-line)]',
          oid === chosen?.commit.oid ? 'bg-selected' : 'bg-panel',
        )}
      >
        {(isFirst || isTop) && (
          <>
            <span className="text-muted shrink-0 font-mono text-xs leading-[19px]">{formatDay(time)}</span>
            <bdi className="w-[24%] shrink-0 truncate">{visible(author)}</bdi>
            <bdi className="text-muted min-w-0 truncate">
              {run.isIgnored && '* '}
              {visible(subject)}
            </bdi>
          </>
        )}
        <Shade newness={newness.get(time)!} className="ml-auto w-1" />
      </div>
    );
  };
  return { width, render };
}

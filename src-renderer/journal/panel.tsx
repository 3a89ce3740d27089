import clsx from 'clsx';
import { History, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useCallback, useEffect, useRef, useState } from 'react';
import type { Input } from '../../src-shared/contract/contract';
import { requestOf } from '../../src-shared/filter/line';
import type { JournalEntry } from '../../src-shared/journal';
import { bridge } from '../bridge';
import { EMPTY_FILTER } from '../filter/parsed-filter';
import { Problems } from '../safety/parts';
import { actions } from '../shell/slot';
import { useCall } from '../state/calls';
import { setJournalOpen } from '../state/view';
import { Button, IconButton } from '../ui/button';
import { formatDay, formatTime } from '../ui/format';
import { EmptyState, ErrorState, LoadingState } from '../ui/states';
import { toastError } from '../ui/toast';
import { VirtualList, type VirtualListHandle } from '../ui/virtual-list';
import { visible } from '../ui/visible-text';
import { choose, returnToPresent, useChosenIndex } from './chosen';
import { EntryMoves } from './entry-moves';

const ROW_HEIGHT = 44;
/** Entries are asked for in steps of this many, with a step to spare on either side. */
const STEP = 20;
/** The day-to-day ones are quiet, so that what rewrote or moved a branch stands out. */
const QUIET: readonly JournalEntry['kind'][] = ['commit', 'checkout', 'branch', 'stash'];

const THIS_YEAR = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short' });
const OTHER_YEAR = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', year: '2-digit' });

function nameDay(time: number): string {
  const [today, yesterday] = [0, 86_400].map((ago) => formatDay(Date.now() / 1000 - ago));
  const [day, date] = [formatDay(time), new Date(time * 1000)];
  if (Number.isNaN(date.getTime())) return day;
  if (day === today || day === yesterday) return day === today ? 'Today' : 'Yesterday';
  return (today!.startsWith(day.slice(0, 4)) ? THIS_YEAR : OTHER_YEAR).format(date);
}

/** The history's thread reads the reflogs too, and a first step is the slowest. Both can be over before one is asked for. */
function useReadyToStep(total: number): void {
  const rowsAt = (moment: number): Input<'log.rows'> | null =>
    moment < 0 ? null : { ...requestOf(EMPTY_FILTER), moment, first: 0, count: 1 };
  useCall('log.rows', rowsAt(total - 2));
  useCall('log.rows', rowsAt(total - 1));
  useCall('journal.entry', total > 0 ? { index: total - 1 } : null);
}

/** What was done to the repository, newest first. */
export function JournalPanel(): ReactNode {
  const list = useRef<VirtualListHandle>(null);
  const [top, setTop] = useState(0);
  const first = Math.max(0, Math.floor(top / STEP) - 1) * STEP;
  const { data, error, progress, retry } = useCall(
    'journal.entries',
    { first, count: 4 * STEP },
    { keepPrevious: true },
  );
  useReadyToStep(data?.total ?? 0);
  const onRange = useCallback((row: number) => setTop(row), []);
  const chosen = useChosenIndex();
  const total = data?.total ?? 0;
  const position = chosen === null ? -1 : total - 1 - chosen;
  const entryAt = (row: number): JournalEntry | undefined => data?.entries[row - data.first];
  const hasEntries = total > 0;
  useEffect(() => void (hasEntries && list.current?.focus()), [hasEntries]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape' || (event.key === 'ArrowUp' && position === 0)) return returnToPresent();
    const next = list.current!.indexAfterKey(event, position);
    if (next === null) return;
    list.current!.scrollToIndex(next);
    if (entryAt(next)) choose(entryAt(next)!);
    else
      bridge
        .call('journal.entries', { first: next, count: 1 })
        .then(({ entries: [entry] }) => entry && choose(entry), toastError);
  };
  const renderRow = (row: number, isTop: boolean): ReactNode => {
    const [entry, above] = [entryAt(row), entryAt(row - 1)];
    if (!entry) return <div key={row} style={{ height: ROW_HEIGHT }} />;
    const startsDay = row > 0 && above !== undefined && formatDay(above.time) !== formatDay(entry.time);
    return (
      <div
        key={row}
        id={`journal-${row}`}
        role="option"
        aria-selected={row === position}
        aria-posinset={row + 1}
        aria-setsize={total}
        title={entry.summary}
        style={{ height: ROW_HEIGHT }}
        className={clsx(
          'flex items-center gap-2 border-t px-3 text-sm leading-4',
          !startsDay && 'border-transparent',
          row === position ? 'bg-selected' : 'hover:bg-hover',
        )}
        onMouseDown={() => choose(entry)}
      >
        <span className="text-muted w-16 shrink-0 text-xs tabular-nums">
          {(startsDay || isTop) && <b className="text-fg block font-semibold">{nameDay(entry.time)}</b>}
          {formatTime(entry.time).slice(-5)}
        </span>
        <span
          className={clsx(
            'line-clamp-2 min-w-0 break-words',
            QUIET.includes(entry.kind) ? 'text-muted' : 'font-medium',
          )}
        >
          {visible(entry.summary)}
        </span>
      </div>
    );
  };

  const body = (): ReactNode => {
    if (error) return <ErrorState error={error} title="The reflogs could not be read" retry={retry} />;
    if (!data) return <LoadingState label="Reading the reflogs" progress={progress} />;
    if (total === 0)
      return (
        <EmptyState icon={History} title="Nothing is recorded">
          The journal is made of reflogs. Git keeps none in a bare repository, and old entries expire.
        </EmptyState>
      );
    return (
      <VirtualList
        ref={list}
        role="listbox"
        aria-label="Operations"
        active={entryAt(position) && { index: position, id: `journal-${position}` }}
        data-pane
        className={clsx(position >= 0 && 'outline-none')}
        count={total}
        rowHeight={ROW_HEIGHT}
        renderRow={renderRow}
        onRange={onRange}
        onKeyDown={onKeyDown}
      />
    );
  };
  return (
    <section aria-label="Journal" className="flex min-h-0 flex-1 flex-col">
      <div className="flex h-9 shrink-0 items-center gap-1 border-b pr-1.5 pl-3">
        <h2 className="flex-1 font-semibold">Journal</h2>
        <Button small variant="quiet" icon={History} onClick={() => actions.openReflog('HEAD')}>
          Reflog
        </Button>
        <IconButton small icon={X} label="Close the journal" onClick={() => setJournalOpen(false)} />
      </div>
      {data && data.problems.length > 0 && (
        <div className="border-b p-2">
          <Problems title="This could not be read:" problems={data.problems} />
        </div>
      )}
      {body()}
      <EntryMoves />
    </section>
  );
}

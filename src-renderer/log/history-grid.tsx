import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useCallback,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { picksByContent } from '../../src-shared/filter/other-options';
import { MatchMarks } from '../filter/find';
import { useFromFilter } from '../filter/parsed-filter';
import { useCommands } from '../state/commands';
import { closePage } from '../state/pages';
import { useLayout } from '../state/settings';
import { countFiles, useUncommitted } from '../state/uncommitted';
import { compareWith, reveal, showUncommitted, useView } from '../state/view';
import { showContextMenu } from '../ui/menu';
import { matchesShortcut } from '../ui/shortcuts';
import { copyText } from '../ui/toast';
import { VirtualList, type VirtualListHandle } from '../ui/virtual-list';
import { ColumnHeaders, useColumns } from './columns';
import { CommitMenu } from './commit-menu';
import { setMergesOpen } from './folds';
import { columnsOf } from './graph-cell';
import { ROW_HEIGHT } from './graph-style';
import { expandedHeight, HistoryRow } from './history-row';
import type { RowLoader } from './row-loader';
import { moveCursor, type Rows, selectedIndex, selectedRow, useRows, useTimesInView } from './rows';
import { stepTo } from './steps';
import { UNCOMMITTED_ROW_ID, UncommittedRow } from './uncommitted-row';
import { FULL_MESSAGES } from './use-row-loader';

function indexUnder({ target }: MouseEvent): number | null {
  const index = (target as Element).closest<HTMLElement>('[data-index]')?.dataset.index;
  return index === undefined ? null : Number(index);
}

const NARROW_AFTER_MS = 500;

/** The most lanes among the rows in view. It falls only once scrolling rests, or the subjects would jump about. */
function useLaneCount({ summary, rows }: Rows, { first, end }: { first: number; end: number }): number {
  let needed = 1;
  for (let index = first; index < end; index++)
    if (rows.has(index)) needed = Math.max(needed, columnsOf(rows.get(index)!.lanes));
  const [held, hold] = useState({ version: summary?.version, count: needed });
  if (needed > held.count || held.version !== summary?.version)
    hold({ version: summary?.version, count: needed });
  useEffect(() => {
    if (needed >= held.count) return;
    const timer = setTimeout(() => hold({ ...held, count: needed }), NARROW_AFTER_MS);
    return () => clearTimeout(timer);
  }, [needed, held, first]);
  return Math.max(needed, held.count);
}

export function HistoryGrid({ loader }: { loader: RowLoader }): ReactNode {
  const list = useRef<VirtualListHandle>(null);
  const frame = useRef<HTMLDivElement>(null);
  const state = useRows();
  const { summary, rows, scroll, isLoading } = state;
  const selected = useView((view) => view.selected);
  const compared = useView((view) => view.compared);
  const atRisk = useView((view) => view.atRisk);
  const hasPage = useView(({ pages }) => pages.length > 0);
  const [isExpanded] = useLayout(FULL_MESSAGES, false);
  const [width, setWidth] = useState(innerWidth);
  const [range, setRange] = useState({ first: 0, end: 0 });
  const onRange = useCallback(
    (first: number, end: number) => {
      setRange({ first, end });
      loader.onRange(first, end);
    },
    [loader],
  );
  const columns = useColumns(width, useLaneCount(state, range));
  const shownWorktree = useView((view) => view.uncommitted);
  const current = shownWorktree === null ? selectedIndex(state, selected) : null;
  const isDefault = useFromFilter((parsed) => parsed.isDefault);
  const isReversed = useFromFilter(({ query }) => query.reverse);
  const isByContent = useFromFilter(({ query, changeArguments }) => picksByContent(query, changeArguments));
  const changes = useUncommitted().data;
  const headRow = summary?.headRow ?? null;
  const isPast = useView((view) => view.moment !== undefined);
  const hasUncommitted =
    !isPast &&
    Boolean(changes && countFiles(changes) > 0) &&
    (isDefault || headRow !== null) &&
    !isReversed &&
    (Boolean(summary?.matchMarks) || !isByContent);

  useLayoutEffect(() => {
    loader.position = () => list.current?.position() ?? 0;
    const observer = new ResizeObserver(
      ([entry]) => entry!.contentRect.width > 0 && setWidth(entry!.contentRect.width),
    );
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, [loader]);
  useLayoutEffect(() => {
    if (scroll && 'center' in scroll) list.current!.scrollToIndex(scroll.center, 'center');
    else if (scroll) list.current!.scrollToPosition(scroll.position);
  }, [scroll]);
  useEffect(
    () => void (!hasPage && document.activeElement === document.body && list.current!.focus()),
    [hasPage],
  );

  const [top, bottom] = [
    rows.get(range.first)?.time,
    rows.get(Math.min(range.end, summary?.rowCount ?? 0) - 1)?.time,
  ];
  useEffect(() => {
    const times = [top, bottom].filter((time) => time !== undefined);
    useTimesInView.setState(
      times.length > 0 ? { first: Math.min(...times), last: Math.max(...times) } : null,
      true,
    );
  }, [top, bottom]);

  const moveTo = (index: number): void => {
    moveCursor(index);
    list.current!.scrollToIndex(index);
  };
  const focus = (): void => {
    if (hasPage) return closePage();
    list.current!.focus();
    if (current === null && rows.size > 0) moveTo(Math.ceil(list.current!.position()));
  };
  useCommands([
    { id: 'history.focus', title: 'Go to the history', group: 'Go', shortcut: 'Mod+1', run: focus },
  ]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return;
    const from = selectedIndex(useRows.getState(), useView.getState().selected);
    const isAbove = useView.getState().uncommitted !== null;
    const next = list.current!.indexAfterKey(
      event,
      isAbove ? -1 : (from ?? Math.ceil(list.current!.position()) - 1),
    );
    if (hasUncommitted && event.key === 'ArrowUp' && !event.altKey && (isAbove || from === 0))
      return showUncommitted();
    if (next !== null) return moveTo(next);
    const row = selectedRow();
    const pressed = (shortcut: string): boolean => matchesShortcut(shortcut, event.nativeEvent);
    if (pressed('Enter')) document.querySelector<HTMLElement>('[data-pane-focus]')?.focus();
    else if (pressed('Mod+C') && row) copyText(row.oid, 'the commit id');
    else if (pressed('Right') && row?.nesting?.fold && !row.nesting.fold.isOpen)
      setMergesOpen([row.oid], true);
    else if (pressed('Left') && row?.nesting?.fold?.isOpen) setMergesOpen([row.oid], false);
    else if (pressed('Left') && row?.nesting?.depth) stepTo('merge');
    else if (pressed('Left') && row?.parents[0]) reveal(row.parents[0]);
    else if (pressed('Right') && row?.parents[1] && !row.isStash) reveal(row.parents[1]);
    else return;
    event.preventDefault();
  };
  const onMouseDown = (event: MouseEvent): void => {
    const index = indexUnder(event);
    if (index === null || event.button !== 0) return;
    const { oid } = rows.get(index)!;
    if ((event.ctrlKey || event.metaKey || event.shiftKey) && selected && oid !== selected)
      compareWith(oid === compared ? null : oid);
    else moveCursor(index);
  };
  const onDoubleClick = (event: MouseEvent): void => {
    const row = rows.get(indexUnder(event) ?? -1);
    if (row?.nesting?.fold && !(event.target as Element).closest('button'))
      setMergesOpen([row.oid], !row.nesting.fold.isOpen);
  };
  const onContextMenu = (event: MouseEvent): void => {
    const isKey = event.target === event.currentTarget;
    const index = isKey ? current : indexUnder(event);
    const row = rows.get(index ?? -1);
    if (row)
      showContextMenu(
        event,
        <CommitMenu row={row} />,
        isKey ? document.getElementById(`history-${index}`) : null,
      );
  };

  const renderRow = (index: number): ReactNode => {
    const row = rows.get(index);
    if (!row) return <PendingRow key={index} index={index} indent={columns.graph.width} />;
    return (
      <HistoryRow
        key={index}
        index={index}
        row={row}
        columns={columns}
        isSelected={index === current}
        isCompared={row.oid === compared}
        isExpanded={isExpanded}
        isReversed={summary!.isReversed}
        isAtRisk={atRisk.has(row.oid)}
        isUnderUncommitted={hasUncommitted && headRow !== null && index <= headRow}
      />
    );
  };

  return (
    <div ref={frame} className="flex min-h-0 flex-1 flex-col">
      <VirtualList
        ref={list}
        role="grid"
        aria-label="History"
        aria-multiselectable
        aria-busy={isLoading}
        aria-rowcount={summary?.total === null || !summary ? -1 : summary.rowCount + 1}
        active={
          hasUncommitted && shownWorktree === ''
            ? { index: null, id: UNCOMMITTED_ROW_ID }
            : current !== null && rows.has(current)
              ? { index: current, id: `history-${current}` }
              : null
        }
        data-pane
        className="group/grid overflow-y-scroll outline-none"
        count={summary?.rowCount ?? 0}
        rowHeight={ROW_HEIGHT}
        heightOf={isExpanded ? (index) => expandedHeight(rows.get(index)) : undefined}
        header={
          <>
            <ColumnHeaders columns={columns} time={top} />
            {hasUncommitted && (
              <UncommittedRow
                changes={changes!}
                graphWidth={columns.graph.width}
                isSelected={shownWorktree === ''}
              />
            )}
          </>
        }
        headerRows={hasUncommitted ? 2 : 1}
        renderRow={renderRow}
        onRange={onRange}
        onKeyDown={onKeyDown}
        onMouseDown={onMouseDown}
        onDoubleClick={onDoubleClick}
        onContextMenu={onContextMenu}
      />
      {summary?.matchMarks && <MatchMarks marks={summary.matchMarks} />}
    </div>
  );
}

function PendingRow({ index, indent }: { index: number; indent: number }): ReactNode {
  return (
    <div
      aria-hidden
      data-pending
      className="flex items-center"
      style={{ height: ROW_HEIGHT, paddingLeft: indent + 6 }}
    >
      <div className="bg-hover h-2 rounded-full" style={{ width: `${25 + ((index * 37) % 30)}%` }} />
    </div>
  );
}

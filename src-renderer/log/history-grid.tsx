import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { useCommands } from '../state/commands';
import { closePage } from '../state/pages';
import { useLayout } from '../state/settings';
import { compareWith, reveal, useView } from '../state/view';
import { showContextMenu } from '../ui/menu';
import { matchesShortcut } from '../ui/shortcuts';
import { copyText } from '../ui/toast';
import { VirtualList, type VirtualListHandle } from '../ui/virtual-list';
import { ColumnHeaders, useColumns } from './columns';
import { CommitMenu } from './commit-menu';
import { columnsOf, ROW_HEIGHT } from './graph-cell';
import { expandedHeight, HistoryRow } from './history-row';
import type { RowLoader } from './row-loader';
import { moveCursor, type Rows, selectedIndex, selectedRow, useRows } from './rows';
import { FULL_MESSAGES } from './use-row-loader';

function indexUnder({ target }: MouseEvent): number | null {
  const index = (target as Element).closest<HTMLElement>('[data-index]')?.dataset.index;
  return index === undefined ? null : Number(index);
}

/** The most lanes met in this list so far. It never falls, or the subjects would move about while scrolling. */
function useLaneCount({ summary, rows }: Rows): number {
  const [widest, setWidest] = useState({ version: summary?.version, rows, count: 1 });
  if (widest.rows === rows) return widest.count;
  let count = widest.version === summary?.version ? widest.count : 1;
  for (const [index, row] of rows)
    if (widest.rows.get(index) !== row) count = Math.max(count, columnsOf(row.lanes));
  setWidest({ version: summary?.version, rows, count });
  return count;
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
  const columns = useColumns(width, useLaneCount(state));
  const current = selectedIndex(state, selected);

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
    const next = list.current!.indexAfterKey(event, from ?? Math.ceil(list.current!.position()) - 1);
    if (next !== null) return moveTo(next);
    const row = selectedRow();
    const pressed = (shortcut: string): boolean => matchesShortcut(shortcut, event.nativeEvent);
    if (pressed('Enter')) document.querySelector<HTMLElement>('[data-pane-focus]')?.focus();
    else if (pressed('Mod+C') && row) copyText(row.oid, 'the commit id');
    else if (pressed('Left') && row?.parents[0]) reveal(row.parents[0]);
    else if (pressed('Right') && row?.parents[1]) reveal(row.parents[1]);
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
        active={current !== null && rows.has(current) ? { index: current, id: `history-${current}` } : null}
        data-pane
        className="group/grid overflow-y-scroll outline-none"
        count={summary?.rowCount ?? 0}
        rowHeight={ROW_HEIGHT}
        heightOf={isExpanded ? (index) => expandedHeight(rows.get(index)) : undefined}
        header={<ColumnHeaders columns={columns} />}
        renderRow={renderRow}
        onRange={loader.onRange}
        onKeyDown={onKeyDown}
        onMouseDown={onMouseDown}
        onContextMenu={onContextMenu}
      />
    </div>
  );
}

function PendingRow({ index, indent }: { index: number; indent: number }): ReactNode {
  return (
    <div aria-hidden className="flex items-center" style={{ height: ROW_HEIGHT, paddingLeft: indent + 6 }}>
      <div className="bg-hover h-2 rounded-full" style={{ width: `${25 + ((index * 37) % 30)}%` }} />
    </div>
  );
}

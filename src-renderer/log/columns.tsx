import clsx from 'clsx';
import { type ReactNode, useMemo } from 'react';
import { setLayout, useLayout, useSettings } from '../state/settings';
import { useView } from '../state/view';
import { formatMonth } from '../ui/format';
import { MenuItem, showContextMenu } from '../ui/menu';
import { Splitter } from '../ui/splitter';
import { type GraphScale, graphScale } from './graph-cell';
import { ROW_HEIGHT } from './graph-style';

/** The columns after the subject. As the list narrows, they give way in the order of `hideOrder`. */
const TRAILING = [
  { id: 'author', title: 'Author', initial: 140, hideOrder: 4 },
  { id: 'date', title: 'Committed', initial: 116, hideOrder: 5 },
  { id: 'files', title: 'Files', initial: 48, hideOrder: 2 },
  { id: 'lines', title: '+/−', initial: 104, hideOrder: 3 },
  { id: 'id', title: 'Commit', initial: 82, hideOrder: 1 },
] as const;

export type ColumnId = (typeof TRAILING)[number]['id'];

export interface Columns {
  readonly graph: GraphScale;
  readonly trailing: readonly { readonly id: ColumnId; readonly title: string; readonly width: number }[];
}

const MIN_WIDTH = 40;
const SUBJECT_WIDTH = 300;
const GRAPH_WIDTH = 300;
const GRAPH_SHARE = 0.26;
const ABSOLUTE_DATE_WIDTH = 132;

/** The columns that fit in `width`, for a graph of so many lanes. */
export function useColumns(width: number, lanes: number): Columns {
  const layout = useSettings((settings) => settings.layout);
  const isAbsolute = useSettings(({ preferences }) => preferences.dates === 'absolute');
  const stored = (id: string): number | undefined => {
    const value = layout[`column.${id}`];
    return typeof value === 'number' && value >= MIN_WIDTH ? value : undefined;
  };
  const chosen = stored('graph');
  const widest = Math.floor(
    Math.min(
      chosen ?? Math.min(GRAPH_WIDTH, width * GRAPH_SHARE),
      Math.max(MIN_WIDTH, width - SUBJECT_WIDTH),
    ),
  );
  const graph = { ...graphScale(lanes, widest), ...(chosen && { width: widest }) };
  let trailing = TRAILING.filter(({ id }) => layout[`column.${id}.hidden`] !== true).map((column) => ({
    ...column,
    width: stored(column.id) ?? (column.id === 'date' && isAbsolute ? ABSOLUTE_DATE_WIDTH : column.initial),
  }));
  for (let turn = 1; turn < TRAILING.length; turn++) {
    const used = trailing.reduce((sum, column) => sum + column.width, graph.width);
    const needed = turn < 4 ? SUBJECT_WIDTH + 60 : SUBJECT_WIDTH - 60;
    if (width - used < needed) trailing = trailing.filter(({ hideOrder }) => hideOrder !== turn);
  }
  // The same object while nothing changes, or every row would render again.
  const key = JSON.stringify({ graph, trailing });
  return useMemo(() => JSON.parse(key) as Columns, [key]);
}

export const isNumeric = (id: ColumnId): boolean => id === 'files' || id === 'lines';

export function ColumnHeaders({
  columns: { graph, trailing },
  time,
}: {
  columns: Columns;
  /** Of the top row in view. */ time: number | undefined;
}): ReactNode {
  const handle = (id: string, title: string, edge: 'left' | 'right', size: number): ReactNode => (
    <Splitter
      label={`the ${title} column`}
      edge={edge}
      size={size}
      min={MIN_WIDTH}
      onResize={(to) => setLayout(`column.${id}`, to)}
      onReset={() => setLayout(`column.${id}`, 0)}
    />
  );
  const isByAuthor = useView(({ query }) => query.authorDates !== undefined);
  const titleOf = (id: ColumnId, title: string): string => (id === 'date' && isByAuthor ? 'Authored' : title);
  return (
    <div
      role="row"
      aria-rowindex={1}
      className="bg-surface text-muted flex border-b text-xs leading-[23px] font-medium"
      style={{ height: ROW_HEIGHT }}
      onContextMenu={(event) => showContextMenu(event, <ColumnItems />)}
    >
      <div
        role="columnheader"
        aria-label="Graph"
        className="relative shrink-0 pl-2.5"
        style={{ width: graph.width }}
      >
        Graph
        {handle('graph', 'Graph', 'right', graph.width)}
      </div>
      <div
        role="columnheader"
        aria-label="Subject"
        className="flex min-w-0 flex-1 justify-between border-l pr-2 pl-1.5"
      >
        Subject
        <span className="text-fg truncate" title="Where the list is scrolled to">
          {time !== undefined && formatMonth(time)}
        </span>
      </div>
      {trailing.map(({ id, title, width }) => (
        <div
          key={id}
          role="columnheader"
          aria-label={titleOf(id, title)}
          title={id === 'date' ? 'The commit date, which the date filter goes by' : undefined}
          className={clsx('relative shrink-0 border-l px-2', isNumeric(id) && 'text-right')}
          style={{ width }}
        >
          <div className="truncate">{titleOf(id, title)}</div>
          {handle(id, title, 'left', width)}
        </div>
      ))}
    </div>
  );
}

export function ColumnItems(): ReactNode {
  return TRAILING.map(({ id, title }) => <ColumnItem key={id} id={id} title={title} />);
}

function ColumnItem({ id, title }: { id: ColumnId; title: string }): ReactNode {
  const [isHidden, setHidden] = useLayout(`column.${id}.hidden`, false);
  return (
    <MenuItem checked={!isHidden} onSelect={() => setHidden(!isHidden)}>
      {title}
    </MenuItem>
  );
}

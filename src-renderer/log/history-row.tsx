import clsx from 'clsx';
import { Equal, Minus, MoveLeft, MoveRight, TriangleAlert } from 'lucide-react';
import { Fragment, memo, type ReactNode } from 'react';
import type { BisectRole, LogRow, MarkedText } from '../../src-shared/contract/log';
import { GHOST_COLOUR, paintedColumns } from '../../src-shared/lanes';
import { pairWithRemotes, RefBadge } from '../refs/ref-badge';
import { Slot } from '../shell/slot';
import { Badge, type Tone } from '../ui/badge';
import { formatCount, shortId } from '../ui/format';
import { Time } from '../ui/time';
import { visibleLines } from '../ui/visible-text';
import { type ColumnId, type Columns, isNumeric } from './columns';
import { FoldSummary, FoldToggle } from './fold-cells';
import { GraphCell } from './graph-cell';
import { ROW_HEIGHT } from './graph-style';

const BODY_LINE_HEIGHT = 18;
/** The characters that fit the Author column at its usual width. */
const MAX_VISIBLE_NAME = 17;
const MAX_BADGES = 3;

export const MARKS = {
  left: [MoveLeft, 'Only on the left side'],
  right: [MoveRight, 'Only on the right side'],
  equivalent: [Equal, 'The same change is on both sides'],
  boundary: [Minus, 'Boundary: just outside the range'],
} as const;

const BISECT_BADGES: Readonly<Record<BisectRole, readonly [Tone, string]>> = {
  bad: ['danger', 'bad'],
  good: ['added', 'good'],
  skipped: ['neutral', 'skipped'],
  suspect: ['neutral', 'suspect'],
  midpoint: ['solid', 'test next'],
};

/** A whole number of dashes, so that a dashed lane runs on evenly into the next row. */
export function expandedHeight(row: LogRow | undefined): number {
  return row?.body ? ROW_HEIGHT + 6 + row.body.text.split('\n').length * BODY_LINE_HEIGHT : ROW_HEIGHT;
}

function Marked({ value: { text, marks } }: { value: MarkedText }): ReactNode {
  if (marks.length === 0) return visibleLines(text);
  return (
    <>
      {marks.map(([start, end], index) => (
        <Fragment key={start}>
          {visibleLines(text.slice(marks[index - 1]?.[1] ?? 0, start))}
          <mark>{visibleLines(text.slice(start, end))}</mark>
        </Fragment>
      ))}
      {visibleLines(text.slice(marks.at(-1)![1]))}
    </>
  );
}

/** A long name is cut at its end, so one that matches late is shown from the word that matches. */
function fromMatch(name: MarkedText): MarkedText {
  const { text, marks } = name;
  const [start = 0, end = 0] = marks[0] ?? [];
  const word = text.lastIndexOf(' ', start);
  if (end <= MAX_VISIBLE_NAME || word < 0) return name;
  return { text: `…${text.slice(word)}`, marks: marks.map(([from, to]) => [from - word + 1, to - word + 1]) };
}

function Badges({ row, isAtRisk }: { row: LogRow; isAtRisk: boolean }): ReactNode {
  const { refs, refCount, head, reflog, bisect, isShallow } = row;
  const badges = pairWithRemotes(refs);
  const more =
    refCount - badges.slice(0, MAX_BADGES).reduce((sum, { remotes }) => sum + 1 + remotes.length, 0);
  return (
    <span className="flex max-w-[55%] shrink-0 gap-1 empty:hidden">
      {bisect && (
        <Badge tone={BISECT_BADGES[bisect][0]} className="shrink-0">
          {BISECT_BADGES[bisect][1]}
        </Badge>
      )}
      {head === 'detached' && (
        <Badge tone="solid" className="shrink-0">
          HEAD
        </Badge>
      )}
      {isAtRisk && (
        <Badge tone="risk" icon={TriangleAlert}>
          on no branch
        </Badge>
      )}
      {row.lanes.colour === GHOST_COLOUR && <Badge tone="risk">lost</Badge>}
      {reflog && <Badge className="shrink-0">{reflog.selector}</Badge>}
      {badges.slice(0, MAX_BADGES).map((badge) => (
        <RefBadge key={badge.gitRef.name} {...badge} />
      ))}
      {more > 0 && (
        <Badge
          className="shrink-0"
          title={badges
            .slice(MAX_BADGES)
            .map(({ gitRef }) => gitRef.shortName)
            .join('\n')}
        >
          +{formatCount(more)}
        </Badge>
      )}
      {isShallow && <Badge title="Its parents were not fetched">shallow</Badge>}
    </span>
  );
}

function Subject({
  row,
  columns,
  isExpanded,
  isAtRisk,
}: Pick<HistoryRowProps, 'row' | 'columns' | 'isExpanded' | 'isAtRisk'>): ReactNode {
  const { subject, body, mark, reflog, head, nesting, isOffHead } = row;
  const [MarkIcon, meaning] = mark ? MARKS[mark] : [];
  const isDim =
    mark === 'boundary' ||
    mark === 'equivalent' ||
    (row.matchNumber === null ? isOffHead : row.matchNumber === 0) ||
    nesting?.isMatch === false ||
    subject.text === '';
  return (
    <div role="gridcell" className="min-w-0 flex-1 pr-2 pl-1.5">
      <div className="flex h-6 items-center gap-1.5 overflow-hidden">
        {nesting && <FoldToggle oid={row.oid} nesting={nesting} />}
        {MarkIcon && (
          <span
            role="img"
            aria-label={meaning}
            title={meaning}
            className={mark === 'left' ? 'text-lane-0' : mark === 'right' ? 'text-lane-1' : 'text-muted'}
          >
            <MarkIcon aria-hidden strokeWidth={2.5} />
          </span>
        )}
        <Badges row={row} isAtRisk={isAtRisk} />
        <span
          dir="auto"
          title={subject.text}
          className={clsx('truncate', isDim && 'text-muted', head && 'font-semibold')}
        >
          {subject.text === '' ? '(no message)' : <Marked value={subject} />}
        </span>
        {nesting?.fold && <FoldSummary fold={nesting.fold} subject={subject.text} />}
        {(reflog ?? (body && !isExpanded)) && (
          <span className="text-muted min-w-[25%] flex-1 truncate text-sm">
            {reflog ? reflog.message : <Marked value={body!} />}
          </span>
        )}
      </div>
      {body && isExpanded && (
        <div
          className="text-muted absolute right-2 overflow-hidden pl-1.5 text-sm text-ellipsis whitespace-pre"
          style={{ left: columns.graph.width }}
        >
          <Marked value={body} />
        </div>
      )}
    </div>
  );
}

const CELLS: Readonly<Record<ColumnId, (row: LogRow) => ReactNode>> = {
  author: ({ author, email }) => (
    <bdi title={`${author.text} <${email}>`}>
      <Marked value={fromMatch(author)} />
    </bdi>
  ),
  date: ({ time }) => <Time time={time} className="tabular-nums" />,
  files: ({ oid }) => <Slot name="FilesCell" oid={oid} />,
  lines: ({ oid }) => <Slot name="LinesCell" oid={oid} />,
  id: ({ oid }) => <code className="text-xs">{shortId(oid)}</code>,
};

function describeNode({ isStash, parents, isOffHead }: LogRow): string | undefined {
  if (isStash) return 'Stash';
  return (
    [parents.length > 1 && 'Merge', isOffHead && 'Not on the current branch'].filter(Boolean).join('. ') ||
    undefined
  );
}

interface HistoryRowProps {
  readonly index: number;
  readonly row: LogRow;
  readonly columns: Columns;
  readonly isSelected: boolean;
  readonly isCompared: boolean;
  readonly isExpanded: boolean;
  readonly isReversed: boolean;
  readonly isAtRisk: boolean;
  readonly isUnderUncommitted: boolean;
}

export const HistoryRow = memo(function HistoryRow({
  index,
  row,
  columns,
  isSelected,
  isCompared,
  isExpanded,
  isReversed,
  isAtRisk,
  isUnderUncommitted,
}: HistoryRowProps): ReactNode {
  const height = isExpanded ? expandedHeight(row) : ROW_HEIGHT;
  const isSuspect = row.bisect !== null && row.bisect !== 'good';
  return (
    <div
      role="row"
      id={`history-${index}`}
      aria-rowindex={index + 2}
      aria-selected={isSelected || isCompared}
      data-oid={row.oid}
      data-index={index}
      data-match={row.matchNumber || undefined}
      data-off-head={row.isOffHead || undefined}
      className={clsx(
        'flex bg-(--row) contain-strict',
        isSelected || isCompared
          ? '[--row:var(--color-selected)]'
          : isSuspect
            ? '[--row:var(--color-danger-soft)]'
            : row.matchNumber
              ? '[--row:color-mix(in_srgb,var(--color-mark)_35%,var(--color-surface))]'
              : '[--row:var(--color-surface)] hover:[--row:var(--color-panel)]',
        isSelected &&
          'outline-accent shadow-[inset_2px_0_var(--color-accent)] -outline-offset-1 group-focus-visible/grid:outline forced-colors:outline',
      )}
      style={{ height }}
    >
      <div
        role="gridcell"
        aria-label={describeNode(row)}
        data-lanes={paintedColumns(row.lanes).size}
        className="shrink-0"
      >
        <GraphCell
          row={row}
          height={height}
          isReversed={isReversed}
          isAtRisk={isAtRisk}
          isUnderUncommitted={isUnderUncommitted}
          {...columns.graph}
        />
      </div>
      <Subject row={row} columns={columns} isExpanded={isExpanded} isAtRisk={isAtRisk} />
      {columns.trailing.map(({ id, width }) => (
        <div
          key={id}
          role="gridcell"
          className={clsx(
            'text-muted h-6 shrink-0 truncate pr-2 pl-[9px] text-sm leading-6',
            isNumeric(id) && 'text-right',
          )}
          style={{ width }}
        >
          {CELLS[id](row)}
        </div>
      ))}
    </div>
  );
});

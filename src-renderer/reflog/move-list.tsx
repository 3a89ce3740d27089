import clsx from 'clsx';
import { type KeyboardEvent, type MouseEvent, type ReactNode, useId, useRef, useState } from 'react';
import type { ReflogMove } from '../../src-shared/safety/model';
import { Slot } from '../shell/slot';
import { Badge } from '../ui/badge';
import { shortId } from '../ui/format';
import { showContextMenu } from '../ui/menu';
import { Time } from '../ui/time';
import { VirtualList, type VirtualListHandle } from '../ui/virtual-list';

const ROW_HEIGHT = 28;

interface MoveListProps {
  /** Of the ref. */
  readonly name: string;
  readonly moves: readonly ReflogMove[];
  /** Of the chosen move; -1 for none. */
  readonly position: number;
  readonly onChoose: (move: ReflogMove) => void;
  readonly onActivate: (move: ReflogMove) => void;
}

export function MoveList({ name, moves, position, onChoose, onActivate }: MoveListProps): ReactNode {
  const list = useRef<VirtualListHandle>(null);
  const id = useId();
  const [first, setFirst] = useState(0);
  const [end, setEnd] = useState(0);
  const current = moves[position];

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && current) {
      event.preventDefault();
      onActivate(current);
    }
    const next = list.current!.indexAfterKey(event, position);
    if (next === null) return;
    onChoose(moves[next]!);
    list.current!.scrollToIndex(next);
  };
  const showMenu = (event: MouseEvent, { oid, subject }: ReflogMove, anchor?: Element | null): void => {
    if (subject !== null)
      showContextMenu(event, <Slot name="CommitMenu" commit={{ oid, subject }} />, anchor);
  };

  const renderRow = (row: number): ReactNode => {
    const move = moves[row]!;
    return (
      <div
        key={move.index}
        id={`${id}-${row}`}
        role="option"
        aria-selected={row === position}
        aria-posinset={row + 1}
        aria-setsize={moves.length}
        style={{ height: ROW_HEIGHT }}
        className={clsx('flex items-center gap-3 px-3', row === position ? 'bg-selected' : 'hover:bg-hover')}
        onClick={() => onChoose(move)}
        onDoubleClick={() => onActivate(move)}
        onContextMenu={(event) => {
          onChoose(move);
          showMenu(event, move);
        }}
      >
        <span
          className="text-muted hidden w-12 shrink-0 font-mono text-xs @2xl:block"
          title={`${name}@{${move.index}}`}
        >
          {`@{${move.index}}`}
        </span>
        <span className="w-2/5 max-w-80 shrink-0 truncate" title={move.message}>
          {move.description}
        </span>
        <span className="flex min-w-0 flex-1 items-center gap-2">
          <span className={clsx('truncate', move.subject === null && 'text-muted italic')}>
            {move.subject ?? 'This commit has been deleted'}
          </span>
          {move.isOnNoBranch && <Badge className="shrink-0">on no branch</Badge>}
        </span>
        <span className="text-muted hidden font-mono text-xs @xl:block">{shortId(move.oid)}</span>
        <Time
          time={move.time}
          className="text-muted shrink-0 text-right text-sm whitespace-nowrap @xl:min-w-26"
        />
      </div>
    );
  };

  return (
    <VirtualList
      ref={list}
      role="listbox"
      aria-label={`Moves of ${name}`}
      aria-activedescendant={position >= first && position < end ? `${id}-${position}` : undefined}
      className="@container"
      count={moves.length}
      rowHeight={ROW_HEIGHT}
      renderRow={renderRow}
      onRange={(from, to) => {
        setFirst(from);
        setEnd(to);
      }}
      onKeyDown={onKeyDown}
      onContextMenu={(event) =>
        current && showMenu(event, current, document.getElementById(`${id}-${position}`))
      }
    />
  );
}

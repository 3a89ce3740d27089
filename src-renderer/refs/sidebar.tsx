import { CloudOff, FileDiff, FolderOpen } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, type ReactNode, useCallback, useRef, useState } from 'react';
import type { SidebarRow } from '../../src-shared/contract/log';
import { isRevisionPart } from '../../src-shared/filter/edit';
import { spell } from '../../src-shared/filter/line';
import type { LinePart } from '../../src-shared/filter/part';
import { editFilter, parsedFilter, useFromFilter } from '../filter/parsed-filter';
import { actions } from '../shell/slot';
import { openRepository } from '../state/app';
import { useCall } from '../state/calls';
import { reveal, setFilter, setJournalOpen, showUncommitted, useView } from '../state/view';
import { Button } from '../ui/button';
import { Input } from '../ui/input';
import { MenuItem, showContextMenu } from '../ui/menu';
import { EmptyState, ErrorState } from '../ui/states';
import { VirtualList, type VirtualListHandle } from '../ui/virtual-list';
import { NOT_PUSHED, RefMenu } from './ref-menu';
import { isOther, ITEM_HEIGHT, SidebarItem } from './sidebar-item';

/** Rows are asked for in steps of this many, with a step to spare on either side. */
const STEP = 50;
/** What a tool's ref is shown with. */
const USUAL_REFS = ['--branches', '--remotes', '--tags'];

function names(row: SidebarRow): (part: LinePart) => boolean {
  return (part) =>
    row.kind === 'group'
      ? part.kind === 'option' && spell(part) === row.revision
      : row.kind === 'ref' &&
        part.kind === 'revision' &&
        (part.value === row.revision || part.value === row.ref.name);
}

function openWorktree(row: SidebarRow): void {
  if (row.kind === 'worktree' && row.path && !row.isCurrent) void openRepository(row.path);
}

function menuOf(row: SidebarRow): ReactNode {
  if (row.kind === 'ref') return <RefMenu gitRef={row.ref} />;
  if (row.kind !== 'worktree') return null;
  return (
    <>
      <MenuItem
        icon={FileDiff}
        disabled={!row.path}
        onSelect={() => showUncommitted(row.isCurrent ? '' : row.id)}
      >
        Show its uncommitted changes
      </MenuItem>
      <MenuItem icon={FolderOpen} disabled={!row.path || row.isCurrent} onSelect={() => openWorktree(row)}>
        Open this worktree
      </MenuItem>
    </>
  );
}

/** Branches, remotes, tags, stashes, worktrees and reflogs. The engine holds the tree, and sends what shows. */
export function Sidebar(): ReactNode {
  const list = useRef<VirtualListHandle>(null);
  const [search, setSearch] = useState('');
  const [open, setOpen] = useState<Record<string, boolean>>({});
  const [first, setFirst] = useState(0);
  const [active, setActive] = useState(0);
  const isUnpushed = useFromFilter(({ line }) => line === NOT_PUSHED);
  const moment = useView((view) => view.moment);
  const { data, error, retry } = useCall(
    'log.sidebar',
    { search, open, first, count: 4 * STEP, moment },
    { keepPrevious: true },
  );
  const ticks = useFromFilter(({ parts }) =>
    (data?.rows ?? []).map((row) => Number(parts.some(names(row)))).join(''),
  );
  const onRange = useCallback((top: number) => setFirst(Math.max(0, Math.floor(top / STEP) - 1) * STEP), []);
  const rowAt = (index: number): SidebarRow | undefined => data?.rows[index - data.first];

  const activate = (row: SidebarRow): void => {
    if (row.kind === 'group') setOpen({ ...open, [row.id]: !row.isOpen });
    else if (row.kind === 'journal') setJournalOpen(true);
    else if (row.kind === 'reflog') actions.openReflog(row.ref);
    else if (row.kind === 'ref') reveal(row.ref.oid);
    else if (row.oid) reveal(row.oid);
  };
  const tick = (row: SidebarRow): void => {
    if (!('revision' in row) || row.revision === undefined) return;
    const { parts } = parsedFilter();
    const others = parts.filter((part) => isRevisionPart(part) && !names(row)(part));
    const isLast = isOther(row) && others.map(spell).join() === USUAL_REFS.join();
    if (parts.some(names(row))) editFilter(isLast ? isRevisionPart : names(row));
    else if (isOther(row)) editFilter(() => false, [...(others.length > 0 ? [] : USUAL_REFS), row.revision]);
    else
      editFilter(
        (part) => isRevisionPart(part) && (part.kind !== 'revision' || part.value.includes('..')),
        [row.revision],
      );
  };
  const moveTo = (index: number): void => {
    setActive(index);
    list.current?.scrollToIndex(index);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = list.current!.indexAfterKey(event, active);
    if (next !== null) return moveTo(next);
    const row = rowAt(active);
    if (!row || event.altKey) return;
    const isOpen = row.kind === 'group' && row.isOpen;
    if (event.key === 'Enter' || event.key === (isOpen ? 'ArrowLeft' : row.kind === 'group' && 'ArrowRight'))
      activate(row);
    else if (event.key === ' ') ('revision' in row ? tick : activate)(row);
    else if (event.key === 'ArrowLeft') {
      const above = data!.rows.slice(0, active - data!.first).findLastIndex(({ depth }) => depth < row.depth);
      if (above >= 0) moveTo(data!.first + above);
    } else return;
    event.preventDefault();
  };
  const showMenu = (event: MouseEvent, index: number, anchor?: Element | null): void => {
    const row = rowAt(index);
    const items = row && menuOf(row);
    setActive(index);
    if (items) showContextMenu(event, items, anchor);
  };

  const renderRow = (index: number): ReactNode => {
    const row = rowAt(index);
    if (!row) return <div key={index} style={{ height: ITEM_HEIGHT }} />;
    return (
      <SidebarItem
        key={index}
        id={`sidebar-${index}`}
        row={row}
        isActive={index === active}
        isTicked={ticks[index - data!.first] === '1'}
        onTick={() => tick(row)}
        onClick={() => {
          setActive(index);
          activate(row);
        }}
        onDoubleClick={() => openWorktree(row)}
        onContextMenu={(event) => showMenu(event, index)}
      />
    );
  };

  return (
    <nav aria-label="Refs" className="flex min-h-0 flex-1 flex-col">
      <div className="flex h-9 shrink-0 items-center px-2">
        <Input
          aria-label="Find a branch or tag"
          placeholder="Find a branch or tag"
          className="border-line! h-6! flex-1 text-sm"
          value={search}
          onChange={({ target }) => {
            setSearch(target.value);
            moveTo(0);
          }}
          onKeyDown={({ key }) =>
            key === 'Escape'
              ? setSearch('')
              : (key === 'ArrowDown' || key === 'Enter') && list.current?.focus()
          }
        />
      </div>
      {error ? (
        <ErrorState title="Refs could not be read" error={error} retry={retry} />
      ) : data?.total === 0 ? (
        <EmptyState title={search ? 'No ref has that name' : 'No refs yet'} />
      ) : (
        <VirtualList
          ref={list}
          role="tree"
          aria-label="Branches, tags and more"
          aria-busy={!data}
          active={rowAt(active) && { index: active, id: `sidebar-${active}` }}
          data-pane
          className="group/tree outline-none"
          count={data?.total ?? 0}
          rowHeight={ITEM_HEIGHT}
          renderRow={renderRow}
          onRange={onRange}
          onKeyDown={onKeyDown}
          onContextMenu={(event) =>
            event.button !== 2 && showMenu(event, active, document.getElementById(`sidebar-${active}`))
          }
        />
      )}
      <div className="flex shrink-0 border-t p-1.5">
        <Button
          small
          variant="quiet"
          icon={CloudOff}
          aria-pressed={isUnpushed}
          className="text-muted flex-1 justify-start"
          onClick={() => setFilter(isUnpushed ? '' : NOT_PUSHED)}
        >
          Not pushed anywhere
        </Button>
      </div>
    </nav>
  );
}

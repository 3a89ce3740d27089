import clsx from 'clsx';
import { ChevronDown, ChevronRight, FolderGit2, History } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import type { SidebarRow } from '../../src-shared/contract/log';
import { formatCount } from '../ui/format';
import { REF_ICONS } from './ref-badge';
import { RefState } from './ref-state';

export const ITEM_HEIGHT = 24;

interface SidebarItemProps extends ComponentProps<'div'> {
  readonly row: SidebarRow;
  readonly isActive: boolean;
  readonly isTicked: boolean;
  readonly onTick: () => void;
}

/** A tool's ref, or a group of them. These are in the history only once they are ticked. */
export function isOther(row: SidebarRow): boolean {
  return row.kind === 'ref' ? row.ref.kind === 'other' : 'revision' in row;
}

export function SidebarItem({ row, isActive, isTicked, onTick, ...rest }: SidebarItemProps): ReactNode {
  const isCurrent = row.kind === 'ref' ? row.ref.isCurrent : row.kind === 'worktree' && row.isCurrent;
  const isTickable = 'revision' in row;
  const Icon =
    row.kind === 'group'
      ? row.isOpen
        ? ChevronDown
        : ChevronRight
      : row.kind === 'ref'
        ? REF_ICONS[row.ref.kind]
        : row.kind === 'worktree'
          ? FolderGit2
          : History;
  return (
    <div
      role="treeitem"
      aria-label={row.label}
      aria-level={row.depth + 1}
      aria-expanded={row.kind === 'group' ? row.isOpen : undefined}
      aria-checked={isTickable ? isTicked : undefined}
      aria-current={isCurrent || undefined}
      title={
        row.kind === 'ref' ? row.ref.shortName : row.kind === 'worktree' ? (row.path ?? undefined) : undefined
      }
      className={clsx(
        'group/item hover:bg-hover mx-1.5 flex items-center gap-1.5 rounded-md pr-1.5',
        isActive &&
          'group-focus/tree:bg-selected outline-accent -outline-offset-1 group-focus-visible/tree:outline',
      )}
      style={{ height: ITEM_HEIGHT, paddingLeft: 4 + row.depth * 12 }}
      {...rest}
    >
      <Icon aria-hidden className={isCurrent ? 'text-accent' : 'text-muted'} />
      <span
        className={clsx(
          'flex-1 truncate',
          row.depth === 0 && 'heading',
          isCurrent && 'text-accent font-semibold',
        )}
      >
        {row.label}
      </span>
      {row.kind === 'group' && row.id !== 'Reflog' && (
        <span className="text-muted text-xs tabular-nums">{formatCount(row.count)}</span>
      )}
      {row.kind === 'worktree' && (
        <span className="text-muted max-w-[50%] truncate text-xs">{row.detail}</span>
      )}
      {row.kind === 'ref' && (
        <span className={clsx('flex empty:hidden', row.ref.past === 'moved' ? 'text-added' : 'text-muted')}>
          <RefState gitRef={row.ref} />
        </span>
      )}
      {isTickable && (
        <input
          type="checkbox"
          tabIndex={-1}
          aria-label={`${isOther(row) ? 'Show' : 'Show only'} ${row.kind === 'ref' ? row.ref.shortName : row.label}`}
          title={isOther(row) ? 'Show it with the branches (Space)' : 'Show only the ticked refs (Space)'}
          checked={isTicked}
          className={clsx(
            'accent-accent size-3.5 shrink-0',
            !isTicked && 'opacity-35 group-hover/item:opacity-100',
          )}
          onChange={onTick}
          onMouseDown={(event) => event.preventDefault()}
          onClick={(event) => event.stopPropagation()}
          onDoubleClick={(event) => event.stopPropagation()}
        />
      )}
    </div>
  );
}

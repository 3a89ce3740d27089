import clsx from 'clsx';
import type { ReactNode } from 'react';
import { type Uncommitted, UNCOMMITTED_KINDS } from '../../src-shared/contract/changes';
import { showUncommitted } from '../state/view';
import { formatCount } from '../ui/format';
import { MIDDLE, DIMMED, paint, ROW_HEIGHT } from './graph-style';

export const UNCOMMITTED_ROW_ID = 'history-uncommitted';

interface UncommittedRowProps {
  readonly changes: Uncommitted;
  readonly graphWidth: number;
  readonly isSelected: boolean;
}

/** It stays above the rows, and a dashed line leads from it to HEAD. */
export function UncommittedRow({ changes, graphWidth, isSelected }: UncommittedRowProps): ReactNode {
  const counts = UNCOMMITTED_KINDS.filter((kind) => changes[kind].length > 0).map(
    (kind) => `${formatCount(changes[kind].length)} ${kind}`,
  );
  return (
    <div
      role="row"
      id={UNCOMMITTED_ROW_ID}
      aria-label="Uncommitted changes"
      aria-selected={isSelected}
      className={clsx(
        'flex',
        isSelected ? 'bg-selected shadow-[inset_2px_0_var(--color-accent)]' : 'bg-surface hover:bg-panel',
      )}
      style={{ height: ROW_HEIGHT }}
      onMouseDown={() => showUncommitted()}
    >
      <div role="gridcell" className="shrink-0" style={{ width: graphWidth }}>
        <svg
          aria-hidden
          width={28}
          height={ROW_HEIGHT}
          fill="none"
          stroke={paint(0)}
          strokeDasharray="2 2"
          className="block"
        >
          <circle cx={14} cy={MIDDLE} r={4.5} strokeWidth={1.5} />
          <path d={`M14 ${MIDDLE + 6}V${ROW_HEIGHT}`} strokeWidth={2} strokeOpacity={DIMMED} />
        </svg>
      </div>
      <div role="gridcell" className="flex min-w-0 flex-1 items-center gap-2 pr-2 pl-1.5">
        <span className="shrink-0 font-medium">Uncommitted changes</span>
        <span
          className={clsx('truncate text-sm', changes.conflicted.length > 0 ? 'text-danger' : 'text-muted')}
        >
          {counts.join(' · ')}
        </span>
      </div>
    </div>
  );
}

import type { ReactNode } from 'react';
import { useCall } from '../state/calls';
import { formatCount } from '../ui/format';

/** How far a local branch is ahead of its upstream and behind it; nothing if they are level. */
export function TrackingCounts({ name }: { name: string }): ReactNode {
  const tracking = useCall('log.tracking', {}).data?.[name];
  if (!tracking) return null;
  const { upstream, counts } = tracking;
  const { ahead = 0, behind = 0 } = counts ?? {};
  if (counts && ahead + behind === 0) return null;
  const words = counts
    ? `${formatCount(ahead)} ahead of ${upstream}, ${formatCount(behind)} behind`
    : `${upstream} is gone`;
  return (
    <span
      role="img"
      aria-label={words}
      title={words}
      className="shrink-0 text-xs font-normal whitespace-nowrap tabular-nums"
    >
      {counts
        ? [ahead > 0 && `↑${formatCount(ahead)}`, behind > 0 && `↓${formatCount(behind)}`]
            .filter(Boolean)
            .join(' ')
        : 'gone'}
    </span>
  );
}

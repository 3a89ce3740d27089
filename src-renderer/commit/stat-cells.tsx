import { type ReactNode, useCallback, useSyncExternalStore } from 'react';
import { bridge } from '../bridge';
import { PlusMinus } from '../files/file-label';
import { formatCount, plural } from '../ui/format';
import { type Stats, StatsLoader } from './stats-loader';

export const statsLoader = new StatsLoader(bridge);

function useStats(oid: string): Stats {
  const subscribe = useCallback((listener: () => void) => statsLoader.subscribe(oid, listener), [oid]);
  return useSyncExternalStore(subscribe, () => statsLoader.get(oid));
}

export function FilesCell({ oid }: { oid: string }): ReactNode {
  const stats = useStats(oid);
  if (stats === null)
    return (
      <span className="text-muted" title="Its files cannot be read">
        ?
      </span>
    );
  return stats && <span className="text-muted text-sm tabular-nums">{formatCount(stats.files)}</span>;
}

export function LinesCell({ oid }: { oid: string }): ReactNode {
  const stats = useStats(oid);
  if (!stats) return null;
  if (stats.uncounted === 0) return <PlusMinus {...stats} />;
  return (
    <span title={`${plural(stats.uncounted, 'file')} not counted: too large, too many, or not downloaded`}>
      <PlusMinus {...stats} /> <span className="text-muted text-sm">…</span>
    </span>
  );
}

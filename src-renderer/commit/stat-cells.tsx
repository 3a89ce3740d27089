import { type ReactNode, useEffect } from 'react';
import { create } from 'zustand';
import type { CommitStats } from '../../src-shared/contract/changes';
import { bridge } from '../bridge';
import { PlusMinus } from '../files/file-label';
import { formatCount, plural } from '../ui/format';

const GATHER_FOR_MS = 60;
const MAX_CACHED = 20_000;
const MAX_BATCH_SIZE = 200;

/** Null for a commit that cannot be compared. */
const known = new Map<string, CommitStats | null>();
/** How many cells show each commit. */
const watchers = new Map<string, number>();
/** Shown until they have been counted again. */
const stale = new Set<string>();
const useVersion = create(() => 0);
let asking: { readonly oids: Set<string>; readonly control: AbortController } | null = null;
let timer: number | undefined;

/** Asks about the rows in view. Work on rows that have all scrolled away is dropped. */
function ask(): void {
  timer = undefined;
  if (asking && [...asking.oids].some((oid) => watchers.has(oid))) return;
  asking?.control.abort();
  const oids = [...watchers.keys()]
    .filter((oid) => !known.has(oid) || stale.has(oid))
    .slice(0, MAX_BATCH_SIZE);
  const call = (asking = oids.length > 0 ? { oids: new Set(oids), control: new AbortController() } : null);
  if (!call) return;
  const settle = (oid: string, stats: CommitStats | null): void => {
    if (known.size >= MAX_CACHED) known.delete(known.keys().next().value!);
    known.set(oid, stats);
    stale.delete(oid);
    call.oids.delete(oid);
    useVersion.setState((version) => version + 1);
    askSoon();
  };
  const { signal } = call.control;
  bridge
    .call('changes.stats', { oids }, { signal, onPart: ({ oid, stats }) => settle(oid, stats) })
    .catch(() => signal.aborted || call.oids.forEach((oid) => settle(oid, null)));
}

function askSoon(): void {
  timer ??= setTimeout(ask, GATHER_FOR_MS);
}

/** After a change in the repository: a fetch can bring missing objects, or a shallow end's parents. */
export function forgetStats(): void {
  for (const oid of known.keys())
    if (watchers.has(oid)) stale.add(oid);
    else known.delete(oid);
  askSoon();
}

function useStats(oid: string): CommitStats | null | undefined {
  useEffect(() => {
    watchers.set(oid, (watchers.get(oid) ?? 0) + 1);
    askSoon();
    return () => {
      const left = watchers.get(oid)! - 1;
      if (left > 0) watchers.set(oid, left);
      else watchers.delete(oid);
      askSoon();
    };
  }, [oid]);
  return useVersion(() => known.get(oid));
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

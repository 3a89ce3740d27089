import { useEffect, useState } from 'react';
import type { Progress } from '../../../src-shared/progress';
import type { LostEntry, ScanPart, ScanSummary } from '../../../src-shared/safety/model';
import { bridge } from '../../bridge';
import { useAppEvent } from '../../state/calls';

export interface Scan {
  readonly entries: readonly LostEntry[];
  /** Null until a scan has listed all its entries. */
  readonly summary: ScanSummary | null;
  /** By tip, the branch that has its patches. */
  readonly alreadyOn: ReadonlyMap<string, string>;
  readonly progress: Progress | null;
  readonly error: unknown;
}

const NOT_BEGUN: Scan = { entries: [], summary: null, alreadyOn: new Map(), progress: null, error: null };

/** Searches for lost work now and after each change. A new scan replaces the old only as far as it has come. */
export function useScan(): Scan & { readonly retry: () => void } {
  const [scan, setScan] = useState(NOT_BEGUN);
  const [round, setRound] = useState(0);
  const again = (): void => setRound((number) => number + 1);
  useAppEvent('repository-changed', again);

  useEffect(() => {
    const stopping = new AbortController();
    const { signal } = stopping;
    let entries: readonly LostEntry[] = [];
    let isListed = false;
    const marks = new Map<string, string>();

    const onPart = (part: ScanPart): void => {
      if (part.type === 'already-on') marks.set(part.tip, part.branch);
      else if (part.type === 'entries') {
        const soFar = (entries = [...entries, ...part.entries]);
        setScan((old) => (old.summary ? old : { ...old, entries: soFar, error: null }));
      } else {
        isListed = true;
        setScan((old) => ({ ...old, entries, summary: part.summary, progress: null, error: null }));
      }
    };
    const onProgress = (progress: Progress | null): void => {
      if (!isListed) return setScan((old) => ({ ...old, progress }));
      const uncompared = new Set(entries.slice(progress?.done ?? entries.length).map(({ tip }) => tip.oid));
      setScan((old) => {
        const standing = [...old.alreadyOn].filter(([tip]) => uncompared.has(tip));
        return { ...old, progress, alreadyOn: new Map([...standing, ...marks]) };
      });
    };
    bridge.call('safety.scan', {}, { signal, onPart, onProgress }).then(
      () => onProgress(null),
      (error: unknown) => signal.aborted || setScan({ ...NOT_BEGUN, entries, error }),
    );
    return () => stopping.abort();
  }, [round]);

  return { ...scan, retry: again };
}

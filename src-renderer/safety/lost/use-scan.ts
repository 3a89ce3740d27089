import { useEffect, useState } from 'react';
import type { Progress } from '../../../src-shared/progress';
import type {
  LostEntry,
  LostFile,
  LostTag,
  ScanPart,
  ScanSummary,
  Verdict,
} from '../../../src-shared/safety/model';
import { bridge } from '../../bridge';
import { useAppEvent, useWorkTreeChange } from '../../state/calls';

export interface Scan {
  readonly entries: readonly LostEntry[];
  /** Null until a scan has listed all its entries. */
  readonly summary: ScanSummary | null;
  /** By tip. An entry has none until it has been compared. */
  readonly verdicts: ReadonlyMap<string, Verdict>;
  readonly files: readonly LostFile[];
  readonly tags: readonly LostTag[];
  /** Null until a scan has come to its end. */
  readonly submodules: Extract<ScanPart, { type: 'submodules' }> | null;
  readonly progress: Progress | null;
  readonly error: unknown;
}

const NOT_BEGUN: Scan = {
  entries: [],
  summary: null,
  verdicts: new Map(),
  files: [],
  tags: [],
  submodules: null,
  progress: null,
  error: null,
};

/** Searches for lost work now and after each change. A new scan replaces the old only as far as it has come. */
export function useScan(): Scan & { readonly retry: () => void } {
  const [scan, setScan] = useState(NOT_BEGUN);
  const [round, setRound] = useState(0);
  const again = (): void => setRound((number) => number + 1);
  useAppEvent('repository-changed', again);
  useWorkTreeChange(() => {
    const isInWorkTree = (verdict: Verdict): boolean => verdict.kind === 'missing' && verdict.isInWorkTree;
    if (scan.files.length > 0 || [...scan.verdicts.values()].some(isInWorkTree)) again();
  });

  useEffect(() => {
    const stopping = new AbortController();
    const { signal } = stopping;
    let entries: readonly LostEntry[] = [];
    const update = (change: Partial<Scan>): void => setScan((old) => ({ ...old, ...change }));
    const onPart = (part: ScanPart): void => {
      switch (part.type) {
        case 'entries': {
          const soFar = (entries = [...entries, ...part.entries]);
          return setScan((old) => (old.summary ? old : { ...old, entries: soFar, error: null }));
        }
        case 'summary':
          return update({ entries, summary: part.summary, progress: null, error: null });
        case 'verdicts':
          return setScan((old) => ({ ...old, verdicts: new Map([...old.verdicts, ...part.verdicts]) }));
        case 'files':
          return update({ files: part.files });
        case 'tags':
          return update({ tags: part.tags });
        case 'submodules':
          return update({ submodules: part, progress: null });
        case 'already-on':
      }
    };
    bridge
      .call('safety.scan', {}, { signal, onPart, onProgress: (progress) => update({ progress }) })
      .catch((error: unknown) => signal.aborted || setScan({ ...NOT_BEGUN, entries, error }));
    return () => stopping.abort();
  }, [round]);

  return { ...scan, retry: again };
}

import { useEffect, useReducer } from 'react';
import type { ChangedFile, FileCounts, LineCounts } from '../../src-shared/contract/changes';
import { bridge } from '../bridge';
import { toastError } from '../ui/toast';

const BATCH_SIZE = 400;

interface Tally {
  readonly byFile: Map<ChangedFile, FileCounts>;
  added: number;
  deleted: number;
}

const tallies = new WeakMap<readonly ChangedFile[], Tally>();

export interface Counts {
  of(file: ChangedFile): FileCounts | undefined;
  /** Null until every file has been looked at. */
  readonly total: LineCounts | null;
}

/** Counts the lines of each file in turn. Each call is short, so a diff never waits long behind one. */
export function useCounts(files: readonly ChangedFile[]): Counts {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  if (!tallies.has(files)) tallies.set(files, { byFile: new Map(), added: 0, deleted: 0 });
  const tally = tallies.get(files)!;
  useEffect(() => {
    const control = new AbortController();
    const count = async (): Promise<void> => {
      while (tally.byFile.size < files.length) {
        const next = files.slice(tally.byFile.size, tally.byFile.size + BATCH_SIZE);
        const pairs = next.map(({ before, after }) => ({ before, after }));
        const answers = await bridge.call('changes.counts', { files: pairs }, { signal: control.signal });
        answers.forEach((counts, index) => {
          tally.byFile.set(next[index]!, counts);
          if (typeof counts === 'string') return;
          tally.added += counts.added;
          tally.deleted += counts.deleted;
        });
        redraw();
      }
    };
    count().catch(toastError);
    return () => control.abort();
  }, [files, tally]);
  return { of: (file) => tally.byFile.get(file), total: tally.byFile.size === files.length ? tally : null };
}

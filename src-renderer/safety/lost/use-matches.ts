import { useEffect, useState } from 'react';
import type { Progress } from '../../../src-shared/progress';
import type { LostMatch } from '../../../src-shared/safety/model';
import { bridge } from '../../bridge';
import { toastError } from '../../ui/toast';
import type { Scan } from './use-scan';

export interface Matches {
  /** By tip, or by the id of a lost file. */
  readonly found: ReadonlyMap<string, LostMatch>;
  readonly isSearching: boolean;
  readonly progress: Progress | null;
}

const NONE: Matches = { found: new Map(), isSearching: false, progress: null };

/** Where the text is in the lost commits and files. The matches come as they are found. */
export function useMatches({ entries, files }: Scan, text: string): Matches {
  const [state, setState] = useState({ text: '', matches: NONE });
  useEffect(() => {
    if (text === '') return;
    const stopping = new AbortController();
    let matches: Matches = { ...NONE, isSearching: true };
    const update = (change: Partial<Matches>): void =>
      setState({ text, matches: (matches = { ...matches, ...change }) });
    const input = { tips: entries.map(({ tip }) => tip.oid), files: files.map(({ oid }) => oid), text };
    bridge
      .call('safety.find', input, {
        signal: stopping.signal,
        onPart: (part) =>
          update({ found: new Map([...matches.found, ...part.map((match) => [match.tip, match] as const)]) }),
        onProgress: (progress) => update({ progress }),
      })
      .then(() => update({ isSearching: false, progress: null }), toastError);
    return () => stopping.abort();
  }, [entries, files, text]);
  if (text === '') return NONE;
  return state.text === text ? state.matches : { ...state.matches, isSearching: true };
}

import { useEffect, useRef, useState } from 'react';
import type { Input, Output, Part } from '../../src-shared/contract/contract';
import type { Progress } from '../../src-shared/progress';
import { bridge } from '../bridge';

type StreamName = 'changes.history' | 'changes.deleted' | 'changes.search';

interface StreamState<Name extends StreamName> {
  readonly items: readonly Part<Name>[number][];
  readonly status: 'idle' | 'running' | 'done' | 'stopped' | 'failed';
  readonly progress: Progress | null;
  readonly result?: Output<Name>;
  readonly error?: unknown;
}

export interface Stream<Name extends StreamName> extends StreamState<Name> {
  stop(): void;
  restart(): void;
}

const NOTHING = { items: [], progress: null } as const;

/** A list that grows as a walk finds things, and starts over when the input changes. A null input asks nothing. */
export function useStream<Name extends StreamName>(method: Name, input: Input<Name> | null): Stream<Name> {
  const [attempt, setAttempt] = useState(0);
  const key = JSON.stringify([input, attempt]);
  const [found, setFound] = useState<StreamState<Name> & { key?: string }>({ ...NOTHING, status: 'idle' });
  const control = useRef<AbortController>(null);
  useEffect(() => {
    const [asked] = JSON.parse(key) as [Input<Name> | null];
    if (!asked) return;
    const call = (control.current = new AbortController());
    let findings: StreamState<Name> = { ...NOTHING, status: 'running' };
    let isWanted = true;
    const update = (change: Partial<StreamState<Name>>): void => {
      findings = { ...findings, ...change };
      if (isWanted) setFound({ ...findings, key });
    };
    bridge
      .call(method, asked, {
        signal: call.signal,
        onProgress: (progress) => update({ progress }),
        onPart: (part) => update({ items: [...findings.items, ...part] }),
      })
      .then(
        (result) => update({ status: 'done', result }),
        (error: unknown) => update(call.signal.aborted ? { status: 'stopped' } : { status: 'failed', error }),
      );
    return () => {
      isWanted = false;
      call.abort();
    };
  }, [method, key]);
  return {
    ...(found.key === key ? found : { ...NOTHING, status: input ? 'running' : 'idle' }),
    stop: () => control.current?.abort(),
    restart: () => setAttempt(attempt + 1),
  };
}

import { createContext, type ReactNode, useContext, useEffect, useState, useSyncExternalStore } from 'react';
import type { Input, Output, Part } from '../../src-shared/contract/contract';
import type { Progress } from '../../src-shared/progress';
import { bridge } from '../bridge';
import { openPage, type Page, useView } from '../state/view';

/*
 * Only the top page is mounted. So that Back finds a page as it was left, with its search still running,
 * each keeps its state and its stream here until it is closed.
 */

type StreamName = 'changes.history' | 'changes.deleted' | 'changes.search';

export interface StreamState<Name extends StreamName> {
  readonly items: readonly Part<Name>[number][];
  readonly status: 'idle' | 'running' | 'done' | 'stopped' | 'failed';
  readonly progress: Progress | null;
  readonly result?: Output<Name>;
  readonly error?: unknown;
}

const IDLE = { items: [], status: 'idle', progress: null } as const;

class Stream<Name extends StreamName> {
  state: StreamState<Name> = IDLE;
  key = 'null';
  private control = new AbortController();
  private readonly listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  start(method: Name, key: string): void {
    this.control.abort();
    const { signal } = (this.control = new AbortController());
    const input = JSON.parse((this.key = key)) as Input<Name> | null;
    this.state = IDLE;
    this.update({ status: input ? 'running' : 'idle' });
    if (!input) return;
    bridge
      .call(method, input, {
        signal,
        onProgress: (progress) => this.update({ progress }),
        onPart: (part) => this.update({ items: [...this.state.items, ...part] }),
      })
      .then(
        (result) => this.update({ status: 'done', result }),
        (error: unknown) => signal.aborted || this.update({ status: 'failed', error }),
      );
  }

  stop(): void {
    this.control.abort();
    if (this.state.status === 'running') this.update({ status: 'stopped' });
  }

  private update(change: Partial<StreamState<Name>>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}

interface Memory {
  readonly values: Map<string, unknown>;
  readonly stream: Stream<StreamName>;
}

const MemoryContext = createContext<Memory | null>(null);
/** A page that replaces one of the same title must not inherit its state. */
let opened = 0;

export function openKeptPage(title: string, content: ReactNode): void {
  const memory: Memory = { values: new Map(), stream: new Stream() };
  const page: Page = {
    title,
    full: true,
    content: (
      <MemoryContext key={opened++} value={memory}>
        {content}
      </MemoryContext>
    ),
  };
  openPage(page);
  const unsubscribe = useView.subscribe(({ pages }) => {
    if (pages.includes(page)) return;
    memory.stream.stop();
    unsubscribe();
  });
}

/** `useState` that lasts as long as its page. Outside a page it is only `useState`. */
export function useKept<Value>(name: string, initial: Value): [Value, (value: Value) => void] {
  const values = useContext(MemoryContext)?.values;
  const [value, setValue] = useState(values?.has(name) ? (values.get(name) as Value) : initial);
  return [
    value,
    (next) => {
      values?.set(name, next);
      setValue(next);
    },
  ];
}

export interface StreamControl {
  stop(): void;
  restart(): void;
}

/** The page's one stream, which starts over when the input changes. A null input asks nothing. */
export function useStream<Name extends StreamName>(
  method: Name,
  input: Input<Name> | null,
): StreamState<Name> & StreamControl {
  const stream = useContext(MemoryContext)!.stream as unknown as Stream<Name>;
  const key = JSON.stringify(input);
  useEffect(() => void (stream.key !== key && stream.start(method, key)), [stream, method, key]);
  const state = useSyncExternalStore(stream.subscribe, () => stream.state);
  return {
    ...(stream.key === key ? state : IDLE),
    stop: () => stream.stop(),
    restart: () => stream.start(method, key),
  };
}

import { BelayError, fromFailure } from '../errors';
import type { Progress } from '../progress';
import type { Input, MethodName, Output, Part } from './contract';
import type { AppEvent, Outcome, Response, Transport, Update } from './messages';

/** The part of `AbortSignal` that is used, since this folder knows neither Node nor the DOM. */
interface Signal {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void): void;
}

export interface CallOptions<Streamed> {
  /** Aborting rejects the call at once with a `cancelled` error, and stops its work. */
  readonly signal?: Signal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onPart?: (part: Streamed) => void;
}

const DISCONNECTED = { kind: 'io', message: 'The connection to Belay was lost.' } as const;

/** The calling end of the contract. A failed call rejects with a `BelayError`. */
export class Client {
  private nextId = 1;
  private connected = true;
  private readonly pending = new Map<number, (reply: Update | Outcome) => void>();
  private readonly listeners = new Set<(event: AppEvent) => void>();

  constructor(private readonly transport: Transport) {
    transport.listen((response) => this.receive(response));
  }

  call<Name extends MethodName>(
    method: Name,
    input: Input<Name>,
    { signal, onProgress, onPart }: CallOptions<Part<Name>> = {},
  ): Promise<Output<Name>> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      const cancelled = (): void => reject(new BelayError('cancelled', 'The request was cancelled.'));
      if (signal?.aborted) return cancelled();
      if (!this.connected) return reject(fromFailure(DISCONNECTED));
      signal?.addEventListener('abort', () => {
        if (this.pending.delete(id)) this.transport.send({ type: 'cancel', id });
        cancelled();
      });
      this.pending.set(id, (reply) => {
        if (reply.type === 'progress') return onProgress?.(reply.progress);
        if (reply.type === 'part') return onPart?.(reply.part as Part<Name>);
        this.pending.delete(id);
        if (reply.type === 'result') resolve(reply.value as Output<Name>);
        else reject(fromFailure(reply.failure));
      });
      this.transport.send({ type: 'call', id, method, input });
    });
  }

  /** Gives the function that stops listening. */
  onEvent(listener: (event: AppEvent) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  private receive(response: Response): void {
    if (response.type !== 'event') return this.pending.get(response.id)?.(response);
    if (response.event.type === 'disconnected') {
      this.connected = false;
      for (const settle of [...this.pending.values()]) settle({ type: 'failure', failure: DISCONNECTED });
    }
    for (const listener of [...this.listeners]) listener(response.event);
  }
}

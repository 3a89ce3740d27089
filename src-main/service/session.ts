import { z } from 'zod';
import type { RepositoryInfo } from '../../src-shared/contract/app';
import { contract } from '../../src-shared/contract/contract';
import type { AppEvent, Response } from '../../src-shared/contract/messages';
import type { AnyMethod } from '../../src-shared/contract/method';
import { BelayError, toFailure } from '../../src-shared/errors';
import { createAppHandlers } from './app-handlers';
import type { Host } from './host';
import { OpenRepository } from './open-repository';
import { type CallControl, EngineThread } from './threads/engine-thread';

const requestSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('call'), id: z.int(), method: z.string(), input: z.unknown() }),
  z.object({ type: z.literal('cancel'), id: z.int() }),
]);

const methods: ReadonlyMap<string, AnyMethod> = new Map(Object.entries(contract));

type MainHandlers = Readonly<Record<string, (input: unknown, control: CallControl) => unknown>>;

/** The answering end of the contract, for one page. Nothing that the page sends is trusted. */
export class Session {
  private repository: OpenRepository | null = null;
  private readonly calls = new Map<number, AbortController>();
  private readonly handlers: MainHandlers;
  /** Started while the page loads, so that the first repository does not wait for it. */
  private firstThread: EngineThread | null;
  private ended = false;

  constructor(
    private readonly host: Host,
    private readonly send: (response: Response) => void,
  ) {
    this.firstThread = new EngineThread(host, false).warmUp();
    this.handlers = createAppHandlers(host, {
      open: (path, control) => this.open(path, control),
      close: () => this.replace(null),
      setHidden: (isHidden) => this.repository?.setHidden(isHidden),
      current: () => this.current(),
    }) as unknown as MainHandlers;
  }

  receive(message: unknown): void {
    const { data: request } = requestSchema.safeParse(message);
    if (!request || this.ended) return;
    if (request.type === 'cancel') this.calls.get(request.id)?.abort();
    else void this.answer(request.id, request.method, request.input);
  }

  announce(event: AppEvent): void {
    if (!this.ended) this.send({ type: 'event', event });
  }

  end(): void {
    this.ended = true;
    this.firstThread?.stop();
    for (const call of this.calls.values()) call.abort();
    this.replace(null);
  }

  private async answer(id: number, name: string, input: unknown): Promise<void> {
    const call = new AbortController();
    const { signal } = call;
    const reply = (response: Response): void => void (signal.aborted || this.send(response));
    this.calls.set(id, call);
    try {
      const value = await this.dispatch(name, input, {
        signal,
        onUpdate: (update) => reply({ ...update, id }),
      });
      reply({ type: 'result', id, value });
    } catch (error) {
      reply({ type: 'failure', id, failure: toFailure(error) });
    }
    this.calls.delete(id);
  }

  private dispatch(name: string, given: unknown, control: CallControl): unknown {
    const method = methods.get(name);
    if (!method) throw new BelayError('usage', `There is no method "${name}".`);
    const { data: input, error } = method.input.safeParse(given);
    if (error) throw new BelayError('usage', `Bad arguments for ${name}: ${z.prettifyError(error)}`);
    if (method.thread === 'main') return this.handlers[name]!(input, control);
    const { thread } = method;
    const repository = this.current();
    const call = (): Promise<unknown> => repository.call(thread, name, input, control);
    if (thread !== 'write' || !this.host.envSettled) return call();
    return this.host.envSettled.then(() => {
      if (repository !== this.repository) throw new BelayError('cancelled', 'The repository was closed.');
      return call();
    });
  }

  private async open(path: string, control: CallControl): Promise<RepositoryInfo> {
    const thread = this.firstThread ?? new EngineThread(this.host, false);
    this.firstThread = null;
    const opened = await OpenRepository.open(
      path,
      thread,
      this.host,
      async () => (await this.host.settings.read()).preferences.indexesChanges,
      (event) => this.announce(event),
      control,
    );
    if (control.signal.aborted) {
      opened.close();
      throw new BelayError('cancelled', 'The request was cancelled.');
    }
    this.replace(opened);
    return opened.info;
  }

  private replace(repository: OpenRepository | null): void {
    this.repository?.close();
    this.repository = repository;
  }

  private current(): OpenRepository {
    if (!this.repository) throw new BelayError('usage', 'No repository is open.');
    return this.repository;
  }
}

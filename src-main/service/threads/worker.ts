import { parentPort, workerData } from 'node:worker_threads';
import { toFailure } from '../../../src-shared/errors';
import { runTask, type Task } from '../../store/task';
import { type Engine, openEngine } from '../engine';
import { engineHandlers } from '../engine-handlers';
import type { Job, WorkerReply, WorkerSetup } from './protocol';

/* The entry point of an engine thread. */

type Handler = (input: unknown, engine: Engine, emit: (part: unknown) => void) => unknown;

const CLOSE_FILES_AFTER_MS = 250;
const DROP_CACHES_AFTER_MS = 30_000;

const { env, cancelFlag } = workerData as WorkerSetup;
const reply = (message: WorkerReply): void => parentPort!.postMessage(message);
const task: Task = {
  isCancelled: () => Atomics.load(cancelFlag, 0) !== 0,
  onProgress: (progress) => reply({ type: 'progress', progress }),
};

let engine: Engine | null = null;
let epoch = -1;
const idleTimers = [
  setTimeout(() => engine?.repo.objects.release(), CLOSE_FILES_AFTER_MS),
  setTimeout(() => engine?.repo.objects.dropCaches(), DROP_CACHES_AFTER_MS),
];

function run(job: Job): unknown {
  if (!engine || epoch !== job.epoch) {
    engine = openEngine(job.path, env, engine);
    epoch = job.epoch;
  }
  const handler = (engineHandlers as unknown as Record<string, Handler>)[job.method]!;
  return handler(job.input, engine, (part) => reply({ type: 'part', part }));
}

parentPort!.on('message', (job: Job) => {
  try {
    reply({ type: 'result', value: runTask(task, () => run(job)) });
  } catch (error) {
    reply({ type: 'failure', failure: toFailure(error) });
  }
  for (const timer of idleTimers) timer.refresh();
});

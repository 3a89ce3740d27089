import os from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { toFailure } from '../../../src-shared/errors';
import { runTask, type Task } from '../../base/task';
import { type Engine, openEngine } from '../engine';
import { engineHandlers } from '../engine-handlers';
import { indexJobs } from '../indexing/jobs';
import { warmUpJobs } from '../log/warm-up';
import { programJobs } from '../programs/jobs';
import { collectGarbage, collectIfGrown } from './garbage';
import type { WorkerReply, WorkerRequest, WorkerSetup } from './protocol';

/* The entry point of an engine thread. */

type Handler = (input: unknown, engine: Engine, emit: (part: unknown) => void) => unknown;

const CLOSE_FILES_AFTER_MS = 250;
const DROP_CACHES_AFTER_MS = 10_000;

const handlers = { ...engineHandlers, ...indexJobs, ...programJobs, ...warmUpJobs } as unknown as Record<
  string,
  Handler
>;
const { cancelFlag, isBackground } = workerData as WorkerSetup;
// On Linux this lowers the calling thread alone. Elsewhere it would lower the whole app.
if (isBackground && process.platform === 'linux') os.setPriority(os.constants.priority.PRIORITY_LOW);

const reply = (message: WorkerReply): void => parentPort!.postMessage(message);
const task: Task = {
  isCancelled: () => Atomics.load(cancelFlag, 0) !== 0,
  onProgress: (progress) => reply({ type: 'progress', progress }),
};

let engine: Engine | null = null;
let epoch = -1;
let indexEpoch = 0;
const idleTimers = [
  setTimeout(() => {
    engine?.commits.release();
    collectIfGrown();
  }, CLOSE_FILES_AFTER_MS),
  setTimeout(() => {
    engine?.commits.dropCaches();
    collectGarbage();
  }, DROP_CACHES_AFTER_MS),
];

function run(job: WorkerRequest): unknown {
  if (!engine || epoch !== job.epoch || engine.repo.env.PATH !== job.env.PATH) {
    engine = openEngine(job.path, job.env, engine);
    epoch = job.epoch;
  }
  if ((job.indexEpoch ?? 0) > indexEpoch) {
    engine.commits.adoptCache();
    indexEpoch = job.indexEpoch!;
  }
  return handlers[job.method]!(job.input, engine, (part) => reply({ type: 'part', part }));
}

parentPort!.on('message', (job: WorkerRequest) => {
  try {
    reply({ type: 'result', value: runTask(task, () => run(job)) });
  } catch (error) {
    reply({ type: 'failure', failure: toFailure(error) });
  }
  for (const timer of idleTimers) timer.refresh();
});

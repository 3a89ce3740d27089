import path from 'node:path';
import type { FetchedRef, FetchResult, LaunchRequest } from '../../../src-shared/contract/programs';
import { BelayError } from '../../../src-shared/errors';
import { repositoryStateOf } from '../../../src-shared/settings';
import { startProgram } from '../../base/start-program';
import type { Desktop, Host } from '../host';
import type { OpenRepository } from '../open-repository';
import type { CallControl } from '../threads/engine-thread';
import type { FetchPlan, Launch } from './jobs';
import { runFetch } from './run-fetch';

export async function launchProgram(
  host: Host,
  desktop: Desktop,
  repository: OpenRepository,
  request: LaunchRequest,
  control: CallControl,
): Promise<{ isCopy: boolean }> {
  await host.envSettled;
  const { preferences } = await host.settings.read();
  const launch = (await repository.call(
    'details',
    'programs.planLaunch',
    { request, preferences },
    control,
  )) as Launch;
  if ('reveal' in launch) {
    desktop.showInFolder(launch.reveal);
    return { isCopy: false };
  }
  const { program, args, cwd, env, isCopy } = launch;
  const outcome = await startProgram(program, args, { cwd, env });
  if (typeof outcome === 'string')
    throw new BelayError('io', `${path.basename(program)} did not start (${outcome}).`);
  return { isCopy };
}

export async function fetchRemotes(
  host: Host,
  repository: OpenRepository,
  control: CallControl,
): Promise<FetchResult> {
  await host.envSettled;
  // On the thread for writes, which reads the config afresh.
  const { git, programs, before } = (await repository.call(
    'write',
    'programs.planFetch',
    {},
    control,
  )) as FetchPlan;
  const { fetchPrograms = [] } = repositoryStateOf(await host.settings.read(), repository.info.path);
  if (programs.some((program) => !fetchPrograms.includes(program))) return { kind: 'untrusted', programs };
  if (control.signal.aborted) throw new BelayError('cancelled', 'The fetch was cancelled.');
  const failure = await runFetch(git, control);
  const refs = (await repository.call('write', 'programs.listFetched', { before }, control)) as FetchedRef[];
  return { kind: 'fetched', refs, failure };
}

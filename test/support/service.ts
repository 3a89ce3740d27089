import path from 'node:path';
import { onTestFinished } from 'vitest';
import { bundleIn } from '../../src-main/hosts/bundle';
import { Session } from '../../src-main/service/session';
import { SettingsFile } from '../../src-main/service/settings/settings-file';
import { settingsFolder } from '../../src-main/store/user-folders';
import { Client } from '../../src-shared/contract/client';
import type { Fixture } from './fixture';

export const BUNDLE = bundleIn(path.resolve(import.meta.dirname, '../../dist'));

const overTheWire = (message) => JSON.parse(JSON.stringify(message));

/** A client of a real session with real threads, as the page has, until the test ends. */
export function connect(env: Record<string, string>, workerFile = BUNDLE.workerFile) {
  let receive;
  const settings = new SettingsFile(settingsFolder(env));
  const session = new Session({ env, workerFile, settings, target: null, desktop: null }, (response) =>
    receive(overTheWire(response)),
  );
  onTestFinished(() => session.end());
  return new Client({
    send: (request) => session.receive(overTheWire(request)),
    listen: (listener) => void (receive = listener),
  });
}

export async function openInService(repo: Pick<Fixture, 'dir' | 'env'>) {
  const client = connect(repo.env);
  await client.call('app.open', { path: repo.dir });
  return client;
}

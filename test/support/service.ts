import path from 'node:path';
import { onTestFinished } from 'vitest';
import { settingsFolder } from '../../src-main/base/user-folders';
import { bundleIn } from '../../src-main/hosts/bundle';
import { openEngine } from '../../src-main/service/engine';
import { engineHandlers } from '../../src-main/service/engine-handlers';
import { Session } from '../../src-main/service/session';
import { SettingsFile } from '../../src-main/service/settings/settings-file';
import { Client } from '../../src-shared/contract/client';
import { contract } from '../../src-shared/contract/contract';
import type { Fixture } from './fixture';

export const BUNDLE = bundleIn(path.resolve(import.meta.dirname, '../../dist'));

const overTheWire = (message) => JSON.parse(JSON.stringify(message));

/** A client of a real session with real threads, as the page has, until the test ends. */
export function connect(env: Record<string, string>, workerFile = BUNDLE.workerFile, desktop = null) {
  let receive;
  const settings = new SettingsFile(settingsFolder(env));
  const session = new Session({ env, workerFile, settings, target: null, desktop }, (response) =>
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

/** The engine's handlers without their threads, which is far quicker. Arguments are checked, and all passes through JSON. */
export function onThisThread(repo: Pick<Fixture, 'dir' | 'env'>) {
  const engine = openEngine(repo.dir, repo.env, null);
  onTestFinished(() => engine.commits.release());
  const stream = (method: string, input: unknown) => {
    const parts = [];
    const checked = contract[method].input.parse(overTheWire(input));
    const result = engineHandlers[method](checked, engine, (part) => parts.push(overTheWire(part)));
    return { result: overTheWire(result), parts, items: parts.flat() };
  };
  return { engine, stream, call: (method: string, input: unknown) => stream(method, input).result };
}

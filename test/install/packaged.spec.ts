import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium } from '@playwright/test';
import { ROOT_FLAGS } from '../../scripts/runtimes.mjs';
import { displayEnv, expect, ROOT, test } from '../support/window';
import { expectWorkingWindow, npm, sample, startUntil } from './support';

const folder = path.join(
  ROOT,
  'release',
  process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
);
const program = path.join(folder, 'belay-desktop');

test.beforeAll(() => void npm(['run', 'package']));

test('the packaged app opens a repository with its workers, and a second launch reaches it', async () => {
  const repo = sample();
  const options = { cwd: repo.dir, env: { ...repo.env, ...displayEnv() } };
  // The app would load that file, if its fuses allowed it.
  const env = { ...options.env, NODE_OPTIONS: '--require=/no/such/file' };
  const args = [...ROOT_FLAGS, '--disable-gpu', '--remote-debugging-port=0', `file://${repo.dir}`];
  const { child, found } = await startUntil(/ws:\/\/127\.0\.0\.1\S+/, program, args, { ...options, env });
  try {
    const [context] = (await chromium.connectOverCDP(found, { noDefaults: true })).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await expectWorkingWindow(page, repo);
    execFileSync(program, [...ROOT_FLAGS, '.', '--filter=--grep=b'], options);
    await expect(page.locator('[role=row][data-oid]')).toHaveCount(1);
  } finally {
    child.kill();
  }
});

test('its fuses are set', async () => {
  const wire = await getCurrentFuseWire(program);
  const state = (name: keyof typeof FuseV1Options) => String.fromCharCode(wire[FuseV1Options[name]]!);
  const off = ['EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'] as const;
  const on = ['RunAsNode', 'OnlyLoadAppFromAsar', 'EnableEmbeddedAsarIntegrityValidation'] as const;
  expect([off.map(state).join(''), on.map(state).join('')]).toEqual(['00', '111']);
  // An Electron before 29 has no such fuse.
  expect(state('GrantFileProtocolExtraPrivileges')).not.toBe('1');
});

test('it holds the bundle, the icon and the licences, and no node_modules', () => {
  const resources = path.join(folder, 'resources');
  const archive = path.join(resources, 'app.asar');
  const files = execFileSync(path.join(ROOT, 'node_modules/.bin/asar'), ['list', archive], {
    encoding: 'utf8',
  }).split('\n');
  expect(files).toEqual(
    expect.arrayContaining(['/LICENSE', '/assets/icons/256x256.png', '/dist/worker.cjs']),
  );
  expect(files.filter((file) => /node_modules|\.map$|\.tsx?$/.test(file))).toEqual([]);
  expect(fs.statSync(archive).size).toBeLessThan(20 * 1024 * 1024);
  expect(fs.readFileSync(path.join(resources, 'third-party-licenses.txt'), 'utf8')).toMatch(/^react-dom \d/m);
});

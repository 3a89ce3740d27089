import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { type Fixture, tempDir } from '../support/fixture';
import { BELAY } from '../support/window';

/* Fixtures lie on drive D:, and Belay itself on Z:, which is Wine's name for the root. */

const { WINEPREFIX, BELAY_WINDOWS_NODE, BELAY_TEST_ROOT } = process.env;

export function mountFixtures() {
  const drive = path.join(WINEPREFIX!, 'dosdevices/d:');
  fs.rmSync(drive, { force: true });
  fs.symlinkSync(BELAY_TEST_ROOT!, drive);
}

export const onWindows = (file: string) =>
  `D:\\${path.relative(BELAY_TEST_ROOT!, file).replaceAll('/', '\\')}`;

/** A folder of Wine's own user, such as `AppData/Local`. */
export function profileFolder(name: string) {
  const users = path.join(WINEPREFIX!, 'drive_c/users');
  return path.join(
    users,
    fs.readdirSync(users).find((user) => user !== 'Public')!,
    name,
  );
}

interface WineOptions {
  cwd?: string;
  env?: Record<string, string>;
}

/** Under Wine, Node cannot write to a Unix pipe, so its output goes to files. */
export function startBelay(args: string[], { cwd = tempDir(), env }: WineOptions = {}) {
  const files = ['out', 'err'].map((name) => path.join(tempDir(), name));
  const descriptors = files.map((file) => fs.openSync(file, 'w'));
  const { PATH, HOME } = process.env;
  const child = spawn('wine', [BELAY_WINDOWS_NODE!, `Z:${BELAY}`, ...args], {
    cwd,
    env: { PATH, HOME, WINEPREFIX, WINEDEBUG: '-all', LC_ALL: 'C.UTF-8', TZ: 'UTC', ...env },
    stdio: ['ignore', ...descriptors],
  });
  descriptors.forEach((descriptor) => fs.closeSync(descriptor));
  const [stdout, stderr] = files.map((file) => () => fs.readFileSync(file, 'utf8'));
  return { child, stdout, stderr, exited: once(child, 'exit') };
}

export async function belay(args: string[], options?: WineOptions) {
  const { stdout, stderr, exited } = startBelay(args, options);
  const [status] = await exited;
  return { status, stdout: stdout(), stderr: stderr() };
}

/** `typed` on Windows prints what `meant` prints with the Linux Git. */
export async function expectAnswer(
  repo: Fixture,
  typed: string[],
  meant = typed,
  { cwd = repo.dir, env }: WineOptions = {},
) {
  const stdout = repo.gitWith({ cwd: cwd.startsWith(repo.dir) ? cwd : repo.dir }, ...meant);
  expect(stdout, `git ${meant.join(' ')}`).not.toBe('');
  expect
    .soft(await belay(typed, { cwd, env }), typed.join(' '))
    .toEqual({ status: 0, stdout: `${stdout}\n`, stderr: '' });
}

// What `npm start` and `npm test` share. This must run before anything is installed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '..');

/** Runs a program in the project's folder, and ends this one if it fails. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (error) console.error(`${program} could not be run: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs the locked packages, unless they are there already. */
export function install() {
  const read = (file) => JSON.parse(fs.readFileSync(path.join(ROOT, file), 'utf8')).packages;
  const record = 'node_modules/.package-lock.json';
  const installed = fs.existsSync(path.join(ROOT, record)) ? read(record) : {};
  const isCurrent = Object.entries(read('package-lock.json')).every(
    ([name, { version, optional }]) => name === '' || optional || installed[name]?.version === version,
  );
  if (isCurrent) return;
  console.log('Installing packages…');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--loglevel=error'], {
    shell: process.platform === 'win32',
  });
}

export function build() {
  console.log('Building…');
  run(process.execPath, ['scripts/build.mjs']);
}

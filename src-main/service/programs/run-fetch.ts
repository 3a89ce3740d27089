import { type ChildProcess, spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { findProgram } from '../../base/programs';
import type { Invocation } from '../../safety/write/installed-git';
import type { CallControl } from '../threads/engine-thread';

/** In any language: "Receiving objects:  42% (420/1000)". */
const PROGRESS = /^(?:remote: )?(.+?): +\d+% \((\d+)\/(\d+)\)/;
const MAX_KEPT_LINES = 12;
const MAX_LINE_LENGTH = 1000;

/** Resolves with Git's words if it failed, and with null if all went well. */
export function runFetch(
  { program, args, cwd, env }: Invocation,
  { signal, onUpdate }: CallControl,
): Promise<string | null> {
  return new Promise((resolve) => {
    // In a session of its own it has no terminal to ask on, and can be ended with all that it started.
    const child = spawn(program, args, {
      cwd,
      env,
      detached: process.platform !== 'win32',
      stdio: ['ignore', 'ignore', 'pipe'],
      windowsHide: true,
    });
    const cancel = (): void => endWithChildren(child, env);
    signal.addEventListener('abort', cancel);
    let said: string[] = [];
    let rest = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      const lines = stripVTControlCharacters(rest + text)
        .split(/[\r\n]/)
        .map((line) => line.slice(0, MAX_LINE_LENGTH));
      rest = lines.pop()!;
      const [, label, done, total] = lines.map((line) => PROGRESS.exec(line)).findLast(Boolean) ?? [];
      if (label)
        onUpdate({ type: 'progress', progress: { label, done: Number(done), total: Number(total) } });
      said = [...said, ...lines.filter(isWorthQuoting)].slice(-MAX_KEPT_LINES);
    });
    const finish = (failure: string | null): void => {
      signal.removeEventListener('abort', cancel);
      resolve(failure);
    };
    child.on('error', ({ message }) => finish(`Git did not start (${message}).`));
    // A shared SSH connection or a credential cache may outlive Git, and hold the pipe open.
    child.on('exit', () => setTimeout(() => child.stderr.destroy(), 200));
    child.on('close', (status) =>
      finish(status === 0 ? null : [...said, rest].join('\n').trim() || 'git fetch was stopped.'),
    );
  });
}

/** Not progress, nor the report of a ref that arrived. */
function isWorthQuoting(line: string): boolean {
  return (
    line.trim() !== '' &&
    !PROGRESS.test(line) &&
    !/^(remote: (Total|Enumerating) | [ *+=t] .* -> )/.test(line)
  );
}

function endWithChildren(child: ChildProcess, env: Invocation['env']): void {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
  if (process.platform !== 'win32') return void process.kill(-child.pid, 'SIGTERM');
  const taskkill = findProgram('taskkill.exe', env);
  if (taskkill === null) child.kill();
  else
    spawn(taskkill, ['/T', '/F', '/PID', String(child.pid)], { stdio: 'ignore', windowsHide: true }).on(
      'error',
      () => child.kill(),
    );
}

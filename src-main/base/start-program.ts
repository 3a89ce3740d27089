import { spawn, type SpawnOptions } from 'node:child_process';

/** A missing library, a bad argument or a sandbox that the system forbids ends a program within this time. */
const FAILS_WITHIN_MS = 500;

/**
 * Starts a program that may outlive this one. Gives an exit status, which is 0 if it is still running, or what ended
 * it as it started. With `wait` it shares this terminal, and is waited for.
 */
export function startProgram(
  program: string,
  args: readonly string[],
  options: Pick<SpawnOptions, 'cwd' | 'env'>,
  wait: boolean = false,
): Promise<number | string> {
  const child = spawn(program, args, { ...options, detached: !wait, stdio: wait ? 'inherit' : 'ignore' });
  return new Promise((resolve) => {
    let isStarting = true;
    const timer = setTimeout(() => {
      isStarting = false;
      if (wait) return;
      child.unref();
      resolve(0);
    }, FAILS_WITHIN_MS);
    const end = (outcome: number | string): void => {
      clearTimeout(timer);
      resolve(outcome);
    };
    child.on('error', ({ message }) => end(message));
    child.on('exit', (status, signal) =>
      end(isStarting && status !== 0 ? (signal ?? `exit status ${status}`) : (status ?? 1)),
    );
  });
}

import { errorCode } from '../../base/files';

/** As long as Git itself waits for `packed-refs`. */
const MAX_WAIT_MS = 1000;
const RETRY_MS = 20;

/** Tries `step` again for up to a second while it fails with one of `codes`. */
export function retry<T>(codes: readonly string[], step: () => T): T {
  for (let waited = 0; ; waited += RETRY_MS) {
    try {
      return step();
    } catch (error) {
      if (waited >= MAX_WAIT_MS || !codes.includes(errorCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** How a system refuses to replace or delete a file that another program, such as a virus scanner, has open. */
export function inUseCodes(platform: NodeJS.Platform): string[] {
  return platform === 'win32' ? ['EPERM', 'EACCES', 'EBUSY'] : [];
}

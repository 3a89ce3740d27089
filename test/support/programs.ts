import fs from 'node:fs';
import path from 'node:path';
import { tempDir } from './fixture';

/** Puts stand-ins for some programs first on the PATH. Gives the function that lists each call: folder, name, arguments. */
export function fakePrograms(env: Record<string, string>, ...names: string[]) {
  const [bin, log] = [tempDir(), path.join(tempDir(), 'calls')];
  fs.writeFileSync(log, '');
  for (const name of names)
    fs.writeFileSync(
      path.join(bin, name),
      `#!/bin/sh\nprintf '%s\\0' "$PWD" '${name}' "$@" '<end>' >>'${log}'\n`,
      { mode: 0o755 },
    );
  env.PATH = `${bin}:${env.PATH}`;
  const calls = () =>
    fs
      .readFileSync(log, 'utf8')
      .split('\0<end>\0')
      .slice(0, -1)
      .map((call) => call.split('\0'));
  return { bin, calls };
}

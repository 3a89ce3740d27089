import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import type { Fixture } from './fixture';
import { BUNDLE } from './service';

/** Root may write anywhere, so as root the command runs as nobody, on copies that nobody can reach. */
export function unprivilegedCopy(repo: Fixture) {
  const home = fs.mkdtempSync('/tmp/belay-unprivileged-');
  const dir = path.join(home, 'repo');
  onTestFinished(() => {
    spawnSync('chmod', ['-R', 'u+w', home]);
    fs.rmSync(home, { recursive: true });
  });
  fs.cpSync(repo.dir, dir, { recursive: true });
  fs.cpSync(path.dirname(BUNDLE.workerFile), path.join(home, 'dist'), {
    recursive: true,
    filter: (file) => !file.endsWith('renderer'),
  });
  spawnSync('chmod', ['-R', 'a+rwX', home]);
  const belay = (...args: string[]) =>
    spawnSync(process.execPath, ['../dist/belay.cjs', ...args], {
      cwd: dir,
      env: { HOME: home, GIT_CONFIG_NOSYSTEM: '1' },
      encoding: 'utf8',
      ...(process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {}),
    });
  return { dir, belay };
}

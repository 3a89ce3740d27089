import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** Flags that Chromium needs here. It refuses to run its sandbox as root. */
export const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return candidates.find((file) => fs.existsSync(file)) ?? null;
}

/** A Chromium for the tests: `BELAY_CHROMIUM`, an installed one, or Playwright's own. Null if there is none. */
export async function findChromium() {
  const installed = process.env.BELAY_CHROMIUM ?? findOnPath('chromium', 'google-chrome', 'chromium-browser');
  if (installed) return installed;
  const { chromium } = await import('@playwright/test');
  return fs.existsSync(chromium.executablePath()) ? chromium.executablePath() : null;
}

/** Electron's binary, downloaded if need be. Null if it cannot be had. */
export function findElectron() {
  const { stdout, status } = spawnSync(process.execPath, ['-p', 'require("electron")'], { encoding: 'utf8' });
  const binary = status === 0 ? stdout.trim().split('\n').at(-1) : '';
  return fs.existsSync(binary) ? binary : null;
}

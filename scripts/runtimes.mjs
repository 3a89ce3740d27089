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

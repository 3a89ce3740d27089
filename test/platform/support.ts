import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { tempDir } from '../support/fixture';

/** Writes files that can be run, into a new folder unless one is given. */
export function install(files: Record<string, string>, root = tempDir()) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text, { mode: 0o755 });
  }
  return root;
}

export const script = (text: string) => `#!/bin/sh\n${text}\n`;

/** Until the test ends, Belay's own logic is that of another system. Paths and files stay this one's. */
export function pretend(platform: NodeJS.Platform) {
  const real = Object.getOwnPropertyDescriptor(process, 'platform')!;
  Object.defineProperty(process, 'platform', { value: platform });
  onTestFinished(() => void Object.defineProperty(process, 'platform', real));
}

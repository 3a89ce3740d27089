import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Global setup of both runners: gives the run one folder for its fixtures, and removes it afterwards. */
export default function setup() {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'belay-tests-'));
  process.env.BELAY_TEST_ROOT = root;
  process.env.TZ = 'UTC';
  return () => fs.rmSync(root, { recursive: true, force: true });
}

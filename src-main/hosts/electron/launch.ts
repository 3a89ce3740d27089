import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import type { Target } from '../../../src-shared/contract/app';
import { pathField } from '../../../src-shared/contract/fields';

/** What a second launch hands to the running app. */
export const launchSchema = z.object({
  targets: z.array(z.object({ path: pathField, filter: z.string().nullable() })),
});

const FILTER = '--filter=';

/** Reads `[--filter=<text>] [<path>…]`, after `skip` other words. Chromium's own switches may stand anywhere. */
export function targetsOf(args: readonly string[], cwd: string, skip: number): Target[] {
  const filter = args.findLast((word) => word.startsWith(FILTER))?.slice(FILTER.length) ?? null;
  const paths = args.filter((word) => word !== '' && !word.startsWith('-')).slice(skip);
  if (paths.length === 0 && filter !== null) paths.push('.');
  return paths.map((word) => ({ path: path.resolve(cwd, asPath(word)), filter }));
}

/** A file manager on Linux may pass a URL. One that names no local file is left for the window to report. */
function asPath(word: string): string {
  try {
    return word.startsWith('file://') ? fileURLToPath(word) : word;
  } catch {
    return word;
  }
}

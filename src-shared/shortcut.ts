import { z } from 'zod';
import type { Target } from './contract/app';
import { pathField } from './contract/fields';
import { BelayError } from './errors';
import { parseStoredJson, versionOf } from './stored-json';

/* A `.belay` file: a path and a filter line, and so nothing that could be run or written. */

export const SHORTCUT_EXTENSION = '.belay';
const SHORTCUT_VERSION = 1;

const shortcutSchema = z.object({
  version: z.literal(SHORTCUT_VERSION),
  /** If relative, to the folder that holds the shortcut. */
  path: pathField,
  filter: z.string().nullable().default(null),
});

export function printShortcut({ path, filter }: Target): string {
  return `${JSON.stringify({ version: SHORTCUT_VERSION, path, filter }, null, 2)}\n`;
}

/** `file` is for the message. */
export function parseShortcut(text: string, file: string): Target {
  const stored = parseStoredJson(text);
  const { data } = shortcutSchema.safeParse(stored);
  if (data) return { path: data.path, filter: data.filter };
  throw versionOf(stored) > SHORTCUT_VERSION
    ? new BelayError('unsupported', `${file} was made by a newer Belay. Update Belay to open it.`)
    : new BelayError('corrupt', `${file} is not a Belay shortcut, or is damaged.`);
}

import { z } from 'zod';

export const SETTINGS_VERSION = 1;

/*
 * What a user has stored. A field may be added with a default; anything else, a new choice in a list included,
 * needs a new version and a migration. Objects are loose so that a field added by a later release survives a
 * visit to an earlier one.
 */

const choices = z.object({
  theme: z.enum(['system', 'light', 'dark', 'high-contrast']),
  dates: z.enum(['relative', 'absolute']),
  /** A factor. A browser keeps its own. */
  zoom: z.number().min(0.25).max(5),
  diffLayout: z.enum(['unified', 'split']),
  diffWhitespace: z.enum(['show', 'ignore-at-eol', 'ignore-change', 'ignore-all']),
  /** Unchanged lines around each change. */
  diffContext: z.int().nonnegative(),
  diffWrap: z.boolean(),
  fileList: z.enum(['flat', 'tree']),
  indexesChanges: z.boolean(),
  checksSignatures: z.boolean(),
  /** Command lines. An empty one leaves the choice to Git's config, and then to what is installed. */
  editor: z.string().max(2000),
  diffTool: z.string().max(2000),
  terminal: z.string().max(2000),
});

export type Preferences = z.output<typeof choices>;

const DEFAULT_PREFERENCES: Preferences = {
  theme: 'system',
  dates: 'relative',
  zoom: 1,
  diffLayout: 'unified',
  diffWhitespace: 'show',
  diffContext: 3,
  diffWrap: false,
  fileList: 'flat',
  indexesChanges: true,
  checksSignatures: false,
  editor: '',
  diffTool: '',
  terminal: '',
};

export const preferenceChangeSchema = choices.partial();

/** Links to an issue tracker: text that matches the pattern leads to the address, with `$0` or `$1` filled in. */
export const trackerSchema = z.object({ pattern: z.string().max(200), url: z.string().max(2000) });
export type Tracker = z.output<typeof trackerSchema>;

/** The last view of one repository, and what was dismissed in it. */
export const repositoryStateSchema = z.looseObject({
  /** The filter line's text; null for the default view. */
  filter: z.string().nullable().default(null),
  selected: z.string().nullable().default(null),
  /** Tips of lost work that the user has put away. */
  dismissed: z.array(z.string()).default([]),
  foldsMerges: z.boolean().optional(),
  tracker: trackerSchema.nullish(),
  /** The repository's own programs that the user lets a fetch run. */
  fetchPrograms: z.array(z.string()).optional(),
});

export const savedFilterSchema = z.looseObject({ name: z.string().min(1), filter: z.string() });

export const settingsSchema = z.looseObject({
  version: z.literal(SETTINGS_VERSION),
  /** Newest first; `openedAt` is in milliseconds since 1970. */
  recent: z.array(z.looseObject({ path: z.string(), openedAt: z.number() })).default([]),
  savedFilters: z.array(savedFilterSchema).default([]),
  preferences: preferenceChangeSchema
    .loose()
    .transform((stored): Preferences => ({ ...DEFAULT_PREFERENCES, ...definedFields(stored) }))
    .prefault({}),
  /** Sizes and switches of the window, its panes and its columns, by name. A value's owner checks it. */
  layout: z.record(z.string(), z.json()).default({}),
  /** By the repository's path. */
  repositories: z.record(z.string(), repositoryStateSchema).default({}),
});

export type Settings = z.output<typeof settingsSchema>;
export type RepositoryState = z.output<typeof repositoryStateSchema>;

export function defaultSettings(): Settings {
  return settingsSchema.parse({ version: SETTINGS_VERSION });
}

export function repositoryStateOf({ repositories }: Settings, path: string): RepositoryState {
  return repositories[path] ?? repositoryStateSchema.parse({});
}

/** Electron's IPC carries `undefined` and JSON does not. Without it, a change means the same in both hosts. */
export function definedFields<T extends object>(
  change: T,
): { [Key in keyof T]?: Exclude<T[Key], undefined> } {
  return Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined)) as never;
}

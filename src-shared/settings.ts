import { z } from 'zod';

export const SETTINGS_VERSION = 1;

/*
 * What a user has stored. A field may be added with a default; anything else needs a new version and a
 * migration. Objects are loose so that a field added by a later release survives a visit to an earlier one.
 */

export const preferencesSchema = z.looseObject({
  theme: z.enum(['system', 'light', 'dark', 'high-contrast']).default('system'),
  dates: z.enum(['relative', 'absolute']).default('relative'),
});

/** The last view of one repository, and what was dismissed in it. */
export const repositoryStateSchema = z.looseObject({
  /** The filter line's text; null for the default view. */
  filter: z.string().nullable().default(null),
  selected: z.string().nullable().default(null),
  /** Tips of lost work that the user has put away. */
  dismissed: z.array(z.string()).default([]),
});

export const savedFilterSchema = z.looseObject({ name: z.string().min(1), filter: z.string() });

export const settingsSchema = z.looseObject({
  version: z.literal(SETTINGS_VERSION),
  /** Newest first; `openedAt` is in milliseconds since 1970. */
  recent: z.array(z.looseObject({ path: z.string(), openedAt: z.number() })).default([]),
  savedFilters: z.array(savedFilterSchema).default([]),
  preferences: preferencesSchema.prefault({}),
  /** Sizes and switches of panes and columns, by name. The pane that owns a value checks it. */
  layout: z.record(z.string(), z.json()).default({}),
  /** By the repository's path. */
  repositories: z.record(z.string(), repositoryStateSchema).default({}),
});

export type Settings = z.output<typeof settingsSchema>;
export type Preferences = z.output<typeof preferencesSchema>;
export type RepositoryState = z.output<typeof repositoryStateSchema>;
export type SavedFilter = z.output<typeof savedFilterSchema>;

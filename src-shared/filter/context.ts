/** What the repository knows a word as. */
export type WordKind = 'revision' | 'path' | null;

/**
 * What a name stands for in a repository:
 * - `path`: the name as a path from the top, and then the files and folders of HEAD that are called so.
 * - `branch`, `tag`: the revisions that it names.
 * - `person`: as many of its first words as someone's name has, if any.
 * - `alias`: the command that it runs, if any.
 */
export const EXPANSIONS = ['path', 'branch', 'tag', 'person', 'alias'] as const;
export type Expansion = (typeof EXPANSIONS)[number];

/** All that the meaning of a filter line depends on. */
export interface LineContext {
  readonly now: Date;
  /** It says whether 1/2/2024 is in January. By default, the system's. */
  readonly locale?: string;
  kindOf(word: string): WordKind;
  /** Undefined while the repository has not been asked. */
  expand(kind: Expansion, name: string): readonly string[] | undefined;
}

import { z } from 'zod';
import { versionField } from './changes';
import { noInput, pathField } from './fields';
import { method } from './method';

/* What starts a program of the user's. Each runs only when asked for. */

const launchField = z.discriminatedUnion('program', [
  /** `line` counts from 0. */
  z.object({ program: z.literal('editor'), version: versionField, line: z.int().nonnegative().optional() }),
  z.object({
    program: z.literal('diffTool'),
    before: versionField.nullable(),
    after: versionField.nullable(),
  }),
  z.object({ program: z.literal('terminal'), path: pathField.optional() }),
  z.object({
    program: z.literal('fileManager'),
    path: pathField.optional(),
    worktree: z.string().optional(),
  }),
]);

/** A `path` starts at the top of the work tree. */
export type LaunchRequest = z.output<typeof launchField>;

export interface FetchedRef {
  readonly ref: string;
  readonly kind: 'new' | 'advanced' | 'forced';
  /** Commits that it has gained, if it is not new. */
  readonly commits: number;
}

export type FetchResult =
  /** Nothing was run: the repository names programs that the user has not yet accepted. */
  | { readonly kind: 'untrusted'; readonly programs: readonly string[] }
  /** `failure` is in Git's words. One remote may fail while another brings something. */
  | { readonly kind: 'fetched'; readonly refs: readonly FetchedRef[]; readonly failure: string | null };

export const programMethods = {
  /** Only in Electron. `isCopy`: the editor was given a read-only copy, and not the work tree's file. */
  'programs.launch': method('main', launchField).returns<{ readonly isCopy: boolean }>(),
  /** From every remote. Cancelling the call stops Git. */
  'programs.fetch': method('main', noInput).returns<FetchResult>(),
};

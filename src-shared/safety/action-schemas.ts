import { z } from 'zod';
import { oidField, pathField } from '../contract/fields';
import { refNameProblem } from '../ref-name';

const nameField = z.string().max(4096);

export const destinationSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('branch'), name: nameField }),
  z.object({ kind: z.literal('commit'), oid: oidField }),
]);

const restoredFileSchema = z.object({
  path: pathField,
  oid: oidField,
  isExecutable: z.boolean().optional(),
  /** The user has agreed that it takes the place of the tracked file at that path. */
  replaces: z.boolean().optional(),
});

const refMoveSchema = z.object({
  ref: nameField.regex(/^refs\/(heads|remotes)\//).refine((name) => !refNameProblem(name)),
  from: oidField.nullable(),
  to: oidField.nullable(),
});

/** Every change that Belay makes to a repository. Names are short: `topic`, not `refs/heads/topic`. */
export const actionSchema = z.discriminatedUnion('kind', [
  /** For a tag, `oid` may be that of an annotated tag's object. */
  z.object({ kind: z.enum(['branch', 'tag', 'attach']), name: nameField, oid: oidField }),
  z.object({ kind: z.literal('stash'), oid: oidField, message: z.string() }),
  /** Only while the branch is still at `from`. */
  z.object({ kind: z.literal('move'), name: nameField, oid: oidField, from: oidField }),
  /** All or none, and only while each is still at its `from`. These names are in full. */
  z.object({ kind: z.literal('refs'), moves: z.array(refMoveSchema.extend({ to: oidField })).min(1) }),
  /** In this order, on HEAD. */
  z.object({ kind: z.enum(['cherry-pick', 'revert']), oids: z.array(oidField).min(1).max(500) }),
  z.object({ kind: z.literal('apply'), oid: oidField }),
  z.object({ kind: z.literal('restore'), files: z.array(restoredFileSchema).min(1) }),
  /** Mends what a crash has left. */
  z.object({ kind: z.literal('repair') }),
]);

/** An action that was done, with all that undoing it takes. */
export const receiptSchema = z.object({
  action: actionSchema,
  /** Where HEAD was, if the action moved it. */
  cameFrom: destinationSchema.nullable(),
  /** The installed Git wrote the ref, and so is the one to remove it. */
  usedGit: z.boolean().optional(),
  /** A ref or a HEAD reached the commit before, so undoing must not leave it unreachable. */
  wasReachable: z.boolean().optional(),
  /** The branch that was moved, or with null a detached HEAD. */
  moved: z.object({ name: nameField.nullable(), from: oidField, to: oidField }).optional(),
  /** The branch that was made to keep the old tip. */
  keptAs: nameField.optional(),
  /** The branches that were made to keep old tips, and the commits that nothing held before. */
  backups: z.array(refMoveSchema).optional(),
  wereUnreachable: z.array(oidField).optional(),
  /** Each file that was written, with the id of what it then held; null if it was deleted. */
  written: z.array(z.object({ path: pathField, oid: oidField.nullable() })).optional(),
  /** Git stopped half-way, and these files have conflicts. Undoing aborts. */
  conflicts: z.array(z.string()).optional(),
  /** The folder with a copy of all that a repair replaced, by its name under `belay/` in the Git folder. */
  backup: z
    .string()
    .regex(/^[\w-]+$/)
    .optional(),
});

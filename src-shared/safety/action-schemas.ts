import { z } from 'zod';
import { oidField } from '../contract/fields';

const nameField = z.string().max(4096);

export const destinationSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('branch'), name: nameField }),
  z.object({ kind: z.literal('commit'), oid: oidField }),
]);

/** Every change that Belay makes to a repository. Names are short: `topic`, not `refs/heads/topic`. */
export const actionSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['branch', 'tag', 'attach']), name: nameField, oid: oidField }),
  z.object({ kind: z.literal('stash'), oid: oidField, message: z.string() }),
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
});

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
});

export type Destination = z.output<typeof destinationSchema>;
export type Action = z.output<typeof actionSchema>;
export type Receipt = z.output<typeof receiptSchema>;

/** The Git command that does the same. A new name never begins with `-`, so none can pass for an option. */
export function actionArguments(action: Action, spell: (oid: string) => string = (oid) => oid): string[] {
  const commit = spell(action.oid);
  switch (action.kind) {
    case 'attach':
      return ['checkout', '-b', action.name, commit];
    case 'stash':
      return ['stash', 'store', `--message=${action.message}`, commit];
    default:
      return [action.kind, action.name, commit];
  }
}

export function switchArguments(to: Destination, spell: (oid: string) => string = (oid) => oid): string[] {
  if (to.kind === 'commit') return ['switch', '--detach', spell(to.oid)];
  return to.name.startsWith('-')
    ? ['switch', '--no-guess', '--', to.name]
    : ['switch', '--no-guess', to.name];
}

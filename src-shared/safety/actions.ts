import type { z } from 'zod';
import type { actionSchema, destinationSchema, receiptSchema } from './action-schemas';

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

import type { z } from 'zod';
import type { actionSchema, destinationSchema, receiptSchema } from './action-schemas';

export type Destination = z.output<typeof destinationSchema>;
export type Action = z.output<typeof actionSchema>;
export type Receipt = z.output<typeof receiptSchema>;

export type ActionOf<Kind extends Action['kind']> = Action extends infer Each
  ? Each extends { kind: infer Kinds }
    ? [Kind & Kinds] extends [never]
      ? never
      : Each
    : never
  : never;

/** The actions that only add a ref. */
export type KeepAction = ActionOf<'branch' | 'stash'>;

export function isKeepAction(action: Action): action is KeepAction {
  return ['branch', 'tag', 'attach', 'stash'].includes(action.kind);
}

/** The Git command that does the same. A new name never begins with `-`, so none can pass for an option. */
export function actionArguments(action: KeepAction, spell: (oid: string) => string = (oid) => oid): string[] {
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

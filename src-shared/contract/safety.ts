import { z } from 'zod';
import { actionSchema, destinationSchema, receiptSchema } from '../safety/action-schemas';
import type { Action, Destination, Receipt } from '../safety/actions';
import type {
  Chain,
  CommitSummary,
  Damage,
  LostMatch,
  Preview,
  HeadState,
  RootTips,
  LeftBehind,
  ReflogMove,
  RiskElsewhere,
  ScanPart,
} from '../safety/model';
import { noInput, oidField, pathField } from './fields';
import { logView } from './log';
import { method } from './method';

const refKindField = z.enum(['branch', 'tag']);
const oidsField = z.array(oidField).readonly();
/** The path of a submodule, in which the method then acts. */
const submodule = pathField.optional();

export interface ReflogListing {
  /** Newest first. */
  readonly moves: readonly ReflogMove[];
  /** Every ref that has a log, in full. */
  readonly refs: readonly string[];
  readonly problems: readonly string[];
}

export interface ActResult {
  /** What was really done: a branch that HEAD could not move to is a `branch`, not an `attach`. */
  readonly done: Receipt[];
  readonly failures: string[];
  /** What Git and its hooks said about the actions that were done. */
  readonly warnings: string[];
  /** Those of the failures that `useGit` would get past. */
  readonly needGit: { readonly action: Action; readonly failure: string }[];
}

export interface SwitchReport {
  readonly cameFrom: Destination | null;
  readonly warnings: string[];
}

export const safetyMethods = {
  'safety.head': method('safety', noInput).returns<HeadState>(),
  'safety.elsewhere': method('safety', noInput).returns<{
    risks: RiskElsewhere[];
    problems: readonly string[];
  }>(),
  /** What has been left behind since the roots were `before`. `holds` has the roots now, for the next call. */
  'safety.leftBehind': method(
    'safety',
    z.object({ before: z.object({ tips: oidsField, stashes: oidsField }).nullable() }),
  ).returns<{ holds: RootTips; left: LeftBehind[] }>(),
  /** The commits that moving HEAD would leave on no branch. */
  'safety.wouldStrand': method('safety', z.object({ to: destinationSchema })).returns<Chain | null>(),

  'safety.scan': method('scan', noInput).returns<null, ScanPart>(),
  'safety.chain': method('safety', z.object({ tip: oidField })).returns<Chain | null>(),
  /** Those of the tips that reach a lost commit whose id, author or message holds the text. */
  'safety.search': method('safety', z.object({ tips: oidsField, text: z.string() })).returns<string[]>(),
  /** The same in paths and changed lines too, and in lost files. The matches come as they are found. */
  'safety.find': method(
    'search',
    z.object({ tips: oidsField, files: oidsField, text: z.string().min(1) }),
  ).returns<null, readonly LostMatch[]>(),
  /** The missing commits that a view would list if they were on a branch, each with the tip of its entry. */
  'safety.matches': method('search', logView).returns<(CommitSummary & { readonly tip: string })[]>(),
  'safety.damage': method('safety', noInput).returns<Damage[]>(),
  'safety.preview': method('safety', z.object({ action: actionSchema })).returns<Preview>(),
  'safety.reflog': method('safety', z.object({ ref: z.string() })).returns<ReflogListing>(),

  /** A free name for each commit, and no two that clash. `branch` is the name that it once had. */
  'safety.suggestNames': method(
    'safety',
    z.object({ commits: z.array(z.object({ oid: oidField, branch: z.string().nullable() })), submodule }),
  ).returns<string[]>(),
  /** What is wrong with a new name; null if nothing is. */
  'safety.checkName': method('safety', z.object({ kind: refKindField, name: z.string() })).returns<
    string | null
  >(),
  /** Warnings for the commits that reach an object that is missing or damaged. */
  'safety.checkObjects': method('safety', z.object({ oids: oidsField, submodule })).returns<string[]>(),

  /** Does the actions in turn. One that fails does not stop the rest, and its message names anything that it changed. */
  'safety.act': method(
    'write',
    z.object({
      actions: z.array(actionSchema),
      useGit: z.boolean().optional(),
      /** The commits are known to be lost, so Undo may leave them lost again. */
      wereLost: z.boolean().optional(),
      submodule,
    }),
  ).returns<ActResult>(),
  /** Gives a message for each action that could not be undone. Each part is a warning. */
  'safety.undo': method('write', z.object({ receipts: z.array(receiptSchema), submodule })).returns<
    string[],
    string
  >(),
  /** Gives up the cherry-pick or revert that is under way. Gives warnings. */
  'safety.abort': method('write', noInput).returns<string[]>(),
  /** Has one part, if HEAD arrives. */
  'safety.switch': method('write', z.object({ to: destinationSchema })).returns<null, SwitchReport>(),
};

import { type Action, isKeepAction, type Receipt } from '../../../src-shared/safety/actions';
import type { Repository } from '../../store/repository';
import { repair, undoRepair } from '../repair/repair';
import { type ActionOptions, IGNORE, keep, undoKeep } from './keep';
import { move, undoMove } from './move';
import { requireOwnership } from './ownership';
import { abortPick, pick } from './pick';
import { planAction } from './plan';
import { inFreshHistory } from './refs';
import type { Warn } from './run-git';
import { moveRefs, undoMoveRefs } from './transaction';
import { applyStash, restoreFiles, undoWrites } from './work-files';

/** Does an action, and gives a receipt for what came of it. A `refused` error means that nothing changed. */
export function perform(repo: Repository, action: Action, options: ActionOptions = {}): Receipt {
  requireOwnership(repo);
  if (isKeepAction(action)) return keep(repo, action, options);
  const { warn = IGNORE } = options;
  const receipt = { action, cameFrom: null };
  if (action.kind === 'repair') return { ...receipt, backup: repair(repo, warn) };
  const plan = inFreshHistory(repo, (history) => planAction(history, action));
  if (plan.refusal) throw plan.refusal;
  switch (action.kind) {
    case 'move':
      return { ...receipt, ...move(repo, action, plan, warn) };
    case 'refs':
      return { ...receipt, ...moveRefs(repo, action, warn) };
    case 'apply':
      return { ...receipt, ...applyStash(repo, plan, warn) };
    case 'restore':
      return { ...receipt, ...restoreFiles(repo, action, warn) };
    default:
      return { ...receipt, ...pick(repo, action, plan, warn) };
  }
}

/** Takes an action back, provided that all it changed is still as it left it. */
export function undo(repo: Repository, receipt: Receipt, warn: Warn = IGNORE): void {
  requireOwnership(repo);
  const { action, moved, written = [], backup = '' } = receipt;
  if (isKeepAction(action)) undoKeep(repo, action, receipt, warn);
  else if (action.kind === 'refs') undoMoveRefs(repo, action, receipt, warn);
  else if (action.kind === 'repair') undoRepair(repo, backup);
  else if (action.kind === 'apply' || action.kind === 'restore') undoWrites(repo, written, warn);
  else if (moved) undoMove(repo, moved, receipt, warn);
  else abortPick(repo, warn, action.kind === 'move' ? [] : action.oids);
}

import { type BelayError, isFailure } from '../../../src-shared/errors';
import type { RefMove } from '../../../src-shared/journal';
import type { ActionOf } from '../../../src-shared/safety/actions';
import type { CommitSummary, Preview } from '../../../src-shared/safety/model';
import { changeBetween, type FileChange } from '../../diff/change';
import type { CommitId } from '../../history/commit-table';
import { MODE } from '../../store/objects/tree';
import { readOperation } from '../head/operation';
import { resolveHead, shortName } from '../head/resolve';
import type { History } from '../history';
import { fullName } from '../names';
import { chainOutside, ReachableSet, summarizeChain } from '../reachable';
import { stashShape } from '../stash';
import { refusal } from './git-files';
import { requireNoLocalChanges, requireRestorable } from './local-changes';
import { requireCommit } from './refs';
import { checkMoves, planBackups } from './transaction';

export type PlannedAction = ActionOf<'move' | 'refs' | 'cherry-pick' | 'apply' | 'restore'>;

/** What an action would do. The preview shows it, and the action works it out again and follows it. */
export interface Plan extends Pick<Preview, 'commands' | 'graph'> {
  /** The files that it writes. */
  readonly changes: readonly FileChange[];
  readonly refusal: BelayError | null;
}

type Draft = { -readonly [Field in keyof Plan]: Plan[Field] };

/** A refusal leaves as much of the plan as was made by then, so that the preview can show both. */
export function planAction(history: History, action: PlannedAction): Plan {
  const plan: Draft = { commands: [], graph: null, changes: [], refusal: null };
  try {
    if (action.kind === 'move') planMove(history, action, plan);
    else if (action.kind === 'refs') planRefs(history, action, plan);
    else if (action.kind === 'apply') planApply(history, action, plan);
    else if (action.kind === 'restore') planRestore(history, action, plan);
    else planPick(history, action, plan);
  } catch (error) {
    if (!isFailure(error, 'refused')) throw error;
    plan.refusal = error;
  }
  return plan;
}

function planMove(history: History, { name, oid, from }: ActionOf<'move'>, plan: Draft): void {
  const { repo } = history;
  const move = { ref: fullName('branch', name), from, to: oid };
  requireCommit(repo, oid);
  if (repo.refs.oid(move.ref) !== from) throw refusal(`The branch ${name} has moved meanwhile.`);
  if (oid === from) throw refusal(`${name} is already here.`);
  const { keptAs, isCurrent } = (plan.graph = graphOfMove(history, move, planBackups(history, [move])));
  plan.commands = [
    ...(keptAs === null ? [] : [['branch', keptAs, from]]),
    isCurrent ? ['reset', '--keep', oid] : ['branch', '--force', name, oid],
  ];
  plan.changes = checkMoves(repo, [move]);
}

function planRefs(history: History, { moves }: ActionOf<'refs'>, plan: Draft): void {
  const { repo } = history;
  for (const { to } of moves) requireCommit(repo, to);
  const backups = planBackups(history, moves);
  const current = moves.find(
    ({ ref, from }) => from !== null && repo.workTree !== null && ref === repo.refs.currentBranch(),
  );
  const shown = current ?? moves[0]!;
  if (shown.from !== null) plan.graph = graphOfMove(history, { ...shown, from: shown.from }, backups);
  plan.commands = [
    ...[...backups, ...moves].map(({ ref, from, to }) => ['update-ref', ref, to!, from ?? '']),
    ...(current ? [['read-tree', '-m', '-u', current.from!, current.to]] : []),
  ];
  plan.changes = checkMoves(repo, moves);
}

function graphOfMove(
  history: History,
  { ref, from, to }: Record<keyof RefMove, string>,
  backups: readonly RefMove[],
): NonNullable<Plan['graph']> {
  const { repo, commits } = history;
  const [target, old] = [commits.intern(to), commits.intern(from)];
  const dropped = chainOutside(history, old, new ReachableSet(history, [target]));
  const gained = chainOutside(history, target, new ReachableSet(history, [old]));
  const own = new Set(gained);
  let base = target;
  while (own.delete(base)) base = history.parentCount(base) > 0 ? commits.parent(base, 0) : -1;
  const backup = backups.find((each) => each.to === from);
  return {
    branch: shortName(ref),
    isCurrent: repo.workTree !== null && repo.refs.currentBranch() === ref,
    base: base < 0 ? null : history.summarize(base),
    before: summarizeChain(history, dropped),
    after: summarizeChain(history, gained),
    keptAs: backup ? shortName(backup.ref) : null,
  };
}

function planPick(history: History, { kind, oids }: ActionOf<'cherry-pick'>, plan: Draft): void {
  const { repo, commits } = history;
  for (const oid of oids) requireCommit(repo, oid);
  const picked = oids.map((oid) => commits.intern(oid));
  const hasMerge = picked.some((commit) => history.parentCount(commit) > 1);
  plan.commands = [[kind, '--no-edit', ...(hasMerge ? ['--mainline', '1'] : []), ...oids]];
  const made = picked.map((commit): CommitSummary => {
    const summary = history.summarize(commit);
    return {
      ...summary,
      oid: '',
      subject: kind === 'revert' ? `Revert "${summary.subject}"` : summary.subject,
    };
  });
  const head = requireIdleHead(history);
  plan.graph = { ...graphAt(history, head), after: { tip: '', count: made.length, commits: made.reverse() } };
  const inHead = new ReachableSet(history, [head]);
  const stranger = kind === 'revert' ? picked.find((commit) => !inHead.has(commit)) : undefined;
  if (stranger !== undefined)
    throw refusal(`${plan.graph.branch ?? 'HEAD'} does not have this commit, so there is nothing to revert.`);
  const changes = picked.flatMap((commit) => history.changes(commit));
  plan.changes =
    kind === 'revert' ? changes.map(({ before, after }) => changeBetween(after, before)) : changes;
  requireNoLocalChanges(repo, plan.changes, { needsCleanIndex: true });
}

function planApply(history: History, { oid }: ActionOf<'apply'>, plan: Draft): void {
  const { repo, commits } = history;
  requireCommit(repo, oid);
  const commit = commits.intern(oid);
  const stash = stashShape(history, commit);
  if (!stash) throw refusal(`${oid} is not a stash.`);
  const head = requireIdleHead(history);
  // Where the stash was made on this very commit, what was staged can be staged again with no conflict.
  const restoresIndex =
    commits.tree(stash.base) === commits.tree(head) && commits.tree(stash.index) !== commits.tree(head);
  plan.commands = [['stash', 'apply', ...(restoresIndex ? ['--index'] : []), oid]];
  plan.graph = graphAt(history, head);
  const parts: CommitId[] = [
    commit,
    ...(restoresIndex ? [stash.index] : []),
    ...(stash.untracked === null ? [] : [stash.untracked]),
  ];
  plan.changes = parts.flatMap((part) => history.changes(part));
  requireNoLocalChanges(repo, plan.changes, { needsCleanIndex: true });
}

function planRestore({ repo }: History, { files }: ActionOf<'restore'>, plan: Draft): void {
  plan.commands = files.map(({ path, oid }) => ['cat-file', '--filters', `--path=${path}`, oid, '>', path]);
  plan.changes = files.map(({ path, oid }) => changeBetween(null, { path, oid, mode: MODE.file }));
  const gone = files.find(({ oid }) => repo.objects.type(oid) !== 'blob');
  if (gone) throw refusal(`The content of ${gone.path} is no longer in the repository.`);
  requireRestorable(repo, files);
}

function graphAt(history: History, head: CommitId): NonNullable<Plan['graph']> {
  const place = resolveHead(history.repo);
  const branch = place.kind === 'branch' ? place.branch : null;
  return { branch, isCurrent: true, base: history.summarize(head), before: null, after: null, keptAs: null };
}

function requireIdleHead({ repo, commits }: History): CommitId {
  if (repo.workTree === null) throw refusal('A bare repository has no work tree to do this in.');
  const operation = readOperation(repo);
  if (operation && operation.kind !== 'bisect')
    throw refusal(`A ${operation.kind} is under way. Finish or abort it first.`);
  const head = repo.refs.oid('HEAD');
  if (head === null) throw refusal('HEAD is on no commit.');
  return commits.intern(head);
}

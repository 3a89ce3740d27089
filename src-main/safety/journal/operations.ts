import type { OperationKind, RefMove } from '../../../src-shared/journal';
import { checkpoint } from '../../base/task';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import type { ReflogMention } from '../lost/reflog-mentions';
import { parseReflogMessage, type ReflogMessage } from '../reflog/message';

export interface Move extends RefMove {
  readonly time: number;
  readonly message: string;
  readonly operation: Operation;
}

export interface Operation {
  /** Its place among all, from 0 at the oldest. */
  index: number;
  kind: OperationKind;
  time: number;
  /** The HEAD whose log has it, if any, and its entries there. */
  readonly head: string | null;
  readonly steps: ReflogMention[];
  /** From the logs of other refs. */
  readonly moves: Move[];
  /** For each log that has it, the operation before it there. */
  readonly earlier: Operation[];
}

/** A fetch or a push writes its refs one by one, and may take a few seconds over it. */
const MAX_TRANSFER_SECONDS = 3;
const COMMANDS: Readonly<Record<string, OperationKind>> = {
  merge: 'merge',
  pull: 'pull',
  fetch: 'fetch',
  remote: 'fetch',
  clone: 'clone',
  update: 'push',
  'cherry-pick': 'cherry-pick',
  revert: 'revert',
  am: 'am',
  restore: 'restore',
  branch: 'branch',
};

export const isHead = (ref: string): boolean => /^(main-worktree\/|worktrees\/[^/]+\/)?HEAD$/.test(ref);

function kindOf(ref: string, message: ReflogMessage): OperationKind {
  if (ref === 'refs/stash') return 'stash';
  if (message.kind === 'commit')
    return (['amend', 'merge', 'cherry-pick'] as const).find((kind) => kind === message.variant) ?? 'commit';
  if (message.kind === 'created') return 'branch';
  if (message.kind === 'renamed') return 'rename';
  if (message.kind !== 'other') return message.kind;
  const command = message.command.split(' ')[0]!.toLowerCase();
  const kind = Object.hasOwn(COMMANDS, command) ? COMMANDS[command]! : 'other';
  if (command === 'remote' && message.detail.startsWith('renamed')) return 'other';
  return kind === 'pull' && ref.startsWith('refs/remotes/') ? 'fetch' : kind;
}

/**
 * Joins reflogs into operations, oldest first.
 *
 * A HEAD's log is read first, with each rebase as one operation. An entry of another log then joins the operation
 * that wrote the same entry for a HEAD, and the rest stand alone, but for those of one fetch or push. Times have
 * only whole seconds, so within one second the order is whatever keeps every log in its own order.
 */
export function joinLogs(repo: Repository, logs: ReadonlyMap<string, readonly ReflogMention[]>): Operation[] {
  const all: Operation[] = [];
  const byKey = new Map<string, Operation>();
  const begin = (kind: OperationKind, time: number, head: string | null): Operation =>
    all[all.push({ index: -1, kind, time, head, steps: [], moves: [], earlier: [] }) - 1]!;
  const orNull = (oid: Oid): Oid | null => (oid === repo.hash.zero ? null : oid);

  const readHead = (ref: string, log: readonly ReflogMention[]): void => {
    let [last, rebase]: (Operation | undefined)[] = [];
    for (const step of log) {
      const { from, to, time, message } = step.entry;
      const parsed = parseReflogMessage(message);
      // `git stash` resets to HEAD.
      if ((parsed.kind === 'renamed' && to === repo.hash.zero) || (from === to && parsed.kind === 'reset'))
        continue;
      if (parsed.kind === 'checkout' && from === to && step.before.branch === step.after.branch) continue;
      const stage = parsed.kind === 'rebase' ? parsed.step : null;
      if (stage === 'start' || (parsed.kind === 'checkout' && !step.after.isRebasing)) rebase = undefined;
      const operation: Operation = rebase ?? begin(kindOf(ref, parsed), time, ref);
      if (last && last !== operation) operation.earlier.push(last);
      operation.steps.push(step);
      operation.time = time;
      byKey.set(`${time} ${to} ${message}`, operation);
      if (stage === 'finish') byKey.set(`${time} rebase`, operation);
      if (parsed.kind === 'checkout') byKey.set(`${time} ${to} refs/heads/${parsed.to}`, operation);
      if (operation.kind === 'clone') byKey.set(`${time} clone`, operation);
      rebase = operation.kind === 'rebase' && stage !== 'finish' && stage !== 'abort' ? operation : undefined;
      last = operation;
    }
  };

  const readRef = (log: readonly ReflogMention[], names: readonly string[]): void => {
    let last: Operation | undefined;
    for (const [at, { entry }] of log.entries()) {
      const ref = names[at];
      if (!ref) continue;
      const { time, message } = entry;
      const parsed = parseReflogMessage(message);
      const kind = kindOf(ref, parsed);
      const from = orNull(entry.from);
      const to = orNull(entry.to);
      if (kind === 'rename' ? to === null : from === to && !isCopy(message)) continue;
      const isTransfer = kind === 'fetch' || kind === 'push' || kind === 'restore';
      const free = (key: string): Operation | undefined => {
        const found = byKey.get(key);
        return found !== last && found?.moves.at(-1)?.ref !== ref ? found : undefined;
      };
      const transfer = isTransfer ? `${kind} ${message.split(': ')[0]}` : null;
      let operation = free(`${time} ${to} ${message}`);
      if (kind === 'rebase' || message === 'rewritten during rebase') operation ??= free(`${time} rebase`);
      if (kind === 'clone') operation ??= free(`${time} clone`);
      if (kind === 'branch' || kind === 'reset') operation ??= free(`${time} ${to} ${ref}`);
      for (let step = -MAX_TRANSFER_SECONDS; transfer && step <= MAX_TRANSFER_SECONDS; step++)
        operation ??= free(`${time + step} ${transfer}`);
      operation ??= begin(kind, time, null);
      if (transfer) byKey.set(`${time} ${transfer}`, operation);
      if (kind === 'branch') operation.kind = kind;
      if (last) operation.earlier.push(last);
      if (parsed.kind === 'renamed')
        operation.moves.push({
          time,
          message,
          operation,
          ref: `refs/heads/${parsed.from}`,
          from: to,
          to: null,
        });
      operation.moves.push({
        time,
        message,
        operation,
        ref,
        from: kind === 'rename' || isCopy(message) ? null : from,
        to,
      });
      last = operation;
    }
  };

  for (const [ref, log] of logs) if (isHead(ref)) readHead(ref, log);
  for (const [ref, log] of logs) {
    checkpoint();
    if (ref.startsWith('refs/') && repo.refs.read(ref)?.kind !== 'symbolic') readRef(log, namesIn(ref, log));
  }
  return inOrder(all);
}

const isCopy = (message: string): boolean => /^branch: copied /i.test(message);

/** A log moves with its branch, so each entry is about the name that it then had. Those of a copied log are another's. */
function namesIn(ref: string, log: readonly ReflogMention[]): string[] {
  const names = new Array<string>(log.length);
  for (let at = log.length - 1, name = ref; at >= 0; at--) {
    const { message } = log[at]!.entry;
    names[at] = name;
    if (isCopy(message)) break;
    const parsed = /renamed/.test(message) ? parseReflogMessage(message) : null;
    if (parsed?.kind === 'renamed' && name === `refs/heads/${parsed.to}`) name = `refs/heads/${parsed.from}`;
  }
  return names;
}

function inOrder(all: Operation[]): Operation[] {
  // Within a second, a fetch comes first, and a ref is set straight after a HEAD has arrived at its commit.
  const ranks = new Float64Array(all.length);
  const arrivals = new Map<string, number>();
  for (const [at, operation] of all.entries()) {
    const { kind, time, steps, moves } = operation;
    const key = `${time} ${steps.at(-1)?.entry.to ?? moves[0]!.to}`;
    if (steps.length > 0 && !arrivals.has(key)) arrivals.set(key, at + 0.5);
    ranks[(operation.index = at)] = kind === 'fetch' ? -1 : steps.length > 0 ? at : (arrivals.get(key) ?? at);
  }
  const rank = (operation: Operation): number => ranks[operation.index]!;
  const ordered: Operation[] = [];
  const met = new Set<Operation>();
  for (const first of all.sort((a, b) => a.time - b.time || rank(a) - rank(b))) {
    for (const stack = met.has(first) ? [] : [first]; stack.length > 0;) {
      const top = stack.at(-1)!;
      met.add(top);
      const waiting = top.earlier.find((each) => !met.has(each));
      if (waiting) stack.push(waiting);
      else top.index = ordered.push(stack.pop()!) - 1;
    }
  }
  return ordered;
}

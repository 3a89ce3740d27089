import type { JournalEntry, RefMove, Rewrite } from '../../../src-shared/journal';
import { EMPTY_QUERY, nameTerm } from '../../../src-shared/query/query';
import { mergeBases } from '../../revision/merge-base';
import { runQuery } from '../../revision/walk';
import { shortName } from '../head/resolve';
import type { History } from '../history';
import { describeMove } from '../reflog/describe';
import { parseReflogMessage } from '../reflog/message';
import { pairVersions } from '../versions/pairing';
import type { Journal } from './journal';
import { isHead, type Operation } from './operations';

const MAX_NAMED = 2;

const counted = (count: number, noun: string = 'commit'): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;
const shortened = (text: string): string => text.replace(/\b[0-9a-f]{40,64}\b/g, (oid) => oid.slice(0, 7));

/** How many commits only the second has. Null if they are gone. */
function countBetween(history: History, from: string | null, to: string | null): number | null {
  if (from === null || to === null) return null;
  const revisions = [nameTerm(`${from}..${to}`)];
  return history.orElse(() => runQuery(history.commits, { ...EMPTY_QUERY, revisions }).list.length, null);
}

/** Set where a ref left commits behind, and got others. */
export function rewriteOf(
  history: History,
  { kind, steps }: Operation,
  { from, to }: RefMove,
): Rewrite | null {
  if (from === null || to === null || !['rebase', 'amend', 'fetch', 'push', 'reset', 'pull'].includes(kind))
    return null;
  const [old, made] = [history.find(from), history.find(to)];
  if (old < 0 || made < 0) return null;
  const bases = history.orElse(() => mergeBases(history.commits, old, [made]), []);
  if (bases.includes(old) || (bases.includes(made) && kind !== 'rebase')) return null;
  const start = steps[0] && parseReflogMessage(steps[0].entry.message);
  const onto = start?.kind === 'rebase' && start.step === 'start' ? steps[0]!.entry.to : null;
  return onto
    ? { before: `${onto}..${from}`, after: `${onto}..${to}` }
    : { before: `${to}..${from}`, after: `${from}..${to}` };
}

export function describeOperation(journal: Journal, operation: Operation): JournalEntry {
  const { index, time, kind, head } = operation;
  const moves = journal.movesOf(operation);
  const place =
    head === null || head === 'HEAD'
      ? ''
      : ` (in ${head.split('/').at(-2)!.replace('main-worktree', 'the main worktree')})`;
  return {
    index,
    time,
    kind,
    summary: shortened(summaryOf(journal.history, operation, moves)) + place,
    moves,
  };
}

function summaryOf(history: History, operation: Operation, moves: readonly RefMove[]): string {
  const { kind, steps } = operation;
  const message = steps[0]?.entry.message ?? operation.moves[0]!.message;
  const parsed = parseReflogMessage(message);
  const subject = message.slice(message.indexOf(': ') + 2);
  const [move] = moves;
  const name = !move || isHead(move.ref) ? 'a detached HEAD' : shortName(move.ref);
  switch (kind) {
    case 'commit':
      return `Committed on ${name}: ${subject}`;
    case 'amend':
      return `Amended on ${name}: ${subject}`;
    case 'cherry-pick':
    case 'revert':
    case 'am':
      return `${{ 'cherry-pick': 'Cherry-picked onto', revert: 'Reverted on', am: 'Applied a patch to' }[kind]} ${name}: ${subject}`;
    case 'rebase':
      return rebaseSummary(history, operation, moves);
    case 'reset': {
      const [back, forward] = move
        ? [countBetween(history, move.to, move.from), countBetween(history, move.from, move.to)]
        : [];
      if (back && forward === 0) return `Reset ${name} back ${counted(back)}`;
      if (forward && back === 0) return `Reset ${name} forward ${counted(forward)}`;
      return `Reset ${name} to ${parsed.kind === 'reset' ? parsed.target : subject}`;
    }
    case 'merge': {
      if (parsed.kind !== 'other') return `Merged on ${name}: ${subject}`;
      const merged = parsed.command.slice('merge '.length);
      return /^fast-forward/i.test(parsed.detail)
        ? `Fast-forwarded ${name} to ${merged}`
        : `Merged ${merged} into ${name}`;
    }
    case 'pull': {
      const count = move && countBetween(history, move.from, move.to);
      const isMerged = subject.startsWith('Merge made');
      return `Pulled ${count ? `${counted(count - Number(isMerged))} ` : ''}into ${name}${isMerged ? ', with a merge' : ''}`;
    }
    case 'fetch':
    case 'push':
      return transferSummary(history, operation);
    case 'branch':
      return `Created ${name}${steps.length > 0 ? ' and switched to it' : parsed.kind === 'created' ? ` from ${parsed.target}` : ''}`;
    case 'stash':
      return describeMove(message).startsWith('Stashed')
        ? `${describeMove(message)}: ${subject}`
        : `Stashed: ${message}`;
    case 'restore':
      return `Restored ${listed(moves.filter(({ from }) => from !== null || moves.length === 1).map(({ ref }) => shortName(ref))) || name}`;
    case 'other':
      return `Moved ${name}${message ? `: ${message}` : ''}`;
    default:
      return describeMove(message);
  }
}

function listed(names: readonly string[]): string {
  return names.length > MAX_NAMED ? `${names[0]} and ${names.length - 1} more` : names.join(' and ');
}

function rebaseSummary(history: History, operation: Operation, moves: readonly RefMove[]): string {
  const [first, last] = [operation.steps[0], operation.steps.at(-1)];
  if (!first || !last) return `Rebased ${shortName(moves[0]!.ref)}`;
  const [start, end] = [parseReflogMessage(first.entry.message), parseReflogMessage(last.entry.message)];
  const name = last.after.branch ?? 'a detached HEAD';
  const target =
    start.kind === 'rebase' && start.step === 'start'
      ? start.detail.replace(/^checkout (refs\/\w+\/)?/, '')
      : null;
  const onto = first.entry.message.startsWith('pull')
    ? ' onto what was pulled'
    : target === null || /^HEAD[~^]/.test(target)
      ? ''
      : ` onto ${target}`;
  if (end.kind === 'rebase' && end.step === 'abort') return `Gave up rebasing ${name}${onto}`;
  if (last.after.isRebasing) return `Began to rebase ${name}${onto}`;
  const move = moves.find(({ ref }) => shortName(ref) === name) ?? moves[0];
  const rewrite = move && rewriteOf(history, operation, move);
  const pairs = rewrite && history.orElse(() => pairVersions(history, rewrite), null);
  const count = (status: string, words: string): string[] => {
    const found = pairs!.filter((pair) => pair.status === status).length;
    return found > 0 ? [`${found} ${words}`] : [];
  };
  const counts = pairs && [
    counted(pairs.filter(({ before }) => before !== null).length),
    ...count('dropped', 'dropped'),
    ...count('combined', 'squashed'),
    ...count('upstream', 'already there'),
    ...count('added', 'added'),
  ];
  return `Rebased ${name}${onto}${counts ? `: ${counts.join(', ')}` : ''}`;
}

function transferSummary(history: History, { kind, moves }: Operation): string {
  const names = (some: readonly RefMove[]): string => listed(some.map(({ ref }) => shortName(ref)));
  const forced = moves.filter(({ message, from, to }) =>
    kind === 'fetch' ? message.endsWith('forced-update') : countBetween(history, to, from),
  );
  if (kind === 'push') return forced.length > 0 ? `Force-pushed ${names(forced)}` : `Pushed ${names(moves)}`;
  if (forced.length > 0)
    return `Fetched: ${names(forced)} ${forced.length > 1 ? 'were' : 'was'} force-pushed`;
  const count = moves.length === 1 ? countBetween(history, moves[0]!.from, moves[0]!.to) : null;
  return `Fetched ${count ? `${counted(count)} on ` : ''}${names(moves)}`;
}

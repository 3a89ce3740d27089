import { type ReflogMessage, parseReflogMessage } from './message';

const COMMITS: Readonly<Record<string, string>> = {
  initial: 'Made the first commit',
  amend: 'Amended the last commit',
  merge: 'Committed a merge',
  'cherry-pick': 'Committed a cherry-pick',
};

/** A reflog message in plain words. One that is not known is given as it is. */
export function describeMove(message: string): string {
  const words = wordsFor(parseReflogMessage(message)) ?? (message || 'Moved, with no reason given');
  return words.replace(/\b[0-9a-f]{40,64}\b/g, (oid) => oid.slice(0, 7));
}

function wordsFor(move: ReflogMessage): string | null {
  switch (move.kind) {
    case 'checkout':
      return move.to === 'HEAD'
        ? `Detached HEAD at ${move.from}`
        : `Switched from ${move.from} to ${move.to}`;
    case 'commit':
      return COMMITS[move.variant ?? ''] ?? 'Committed';
    case 'reset':
      return `Reset to ${move.target}`;
    case 'created':
      return `Created from ${move.target}`;
    case 'renamed':
      return `Renamed ${move.from} to ${move.to}`;
    case 'rebase':
      return rebaseWords(move);
    case 'other':
      return otherWords(move.command, move.detail);
  }
}

function rebaseWords({ step, detail, branch }: ReflogMessage & { kind: 'rebase' }): string {
  const rebase = branch === null ? 'the rebase' : `the rebase of ${branch}`;
  switch (step) {
    case 'start':
      return `Began a rebase onto ${detail.replace(/^checkout /, '')}`;
    case 'finish':
      return `Finished ${rebase}`;
    case 'abort':
      return `Gave up ${rebase}`;
    case 'squash':
    case 'fixup':
      return 'Combined two commits in a rebase';
    case 'reword':
      return 'Reworded a commit in a rebase';
    case 'reset':
      return 'Went to another commit in a rebase';
    default:
      return 'Replayed a commit in a rebase';
  }
}

function otherWords(command: string, detail: string): string | null {
  const [verb, ...rest] = command.split(' ');
  if (/^(WIP on|On) /.test(command)) return `Stashed changes on ${command.replace(/^(WIP on|On) /, '')}`;
  if (command === 'update by push') return 'Pushed';
  if (detail === 'forced-update') return 'Fetched a rewritten history';
  switch (verb) {
    case 'merge':
      return `${/^fast-forward/i.test(detail) ? 'Fast-forwarded to' : 'Merged'} ${rest.join(' ')}`;
    case 'pull':
      return detail.startsWith('Merge made') ? 'Pulled, with a merge' : 'Pulled';
    case 'fetch':
      return 'Fetched';
    case 'clone':
      return `Cloned ${detail}`;
    case 'cherry-pick':
      return 'Cherry-picked a commit';
    case 'revert':
      return 'Reverted a commit';
    case 'am':
      return rest.includes('--abort') ? 'Gave up applying patches' : 'Applied a patch';
    default:
      return null;
  }
}

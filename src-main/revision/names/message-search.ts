import { isFailure } from '../../../src-shared/errors';
import { compilePattern, type Pattern } from '../../../src-shared/pattern/pattern';
import { Bitset } from '../../history/bitset';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { CommitQueue, NO_COMMIT } from '../../history/commit-queue';

/** The newest commit under the tips whose message matches, as in `:/text`. `!-` negates, and `!!` is a `!`. */
export function searchMessages(
  commits: CommitTable,
  tips: readonly CommitId[],
  text: string,
  onRead?: (commit: CommitId) => void,
): CommitId {
  const isNegated = text.startsWith('!-');
  if (text.startsWith('!') && !isNegated && !text.startsWith('!!')) return NO_COMMIT;
  const pattern = wholeMessagePattern(text.replace(/^!-?/, ''));
  if (!pattern) return NO_COMMIT;
  const matches = commits.messageMatcher({
    // Git matches the message as one string, so only its very start and end are anchors.
    test: (message) => pattern.test(message.replaceAll('\n', '\v')),
    needs: text.includes('\n') ? [] : pattern.needs,
    isLiteral: false,
    ignoreCase: false,
  });

  const seen = new Bitset();
  const queue = new CommitQueue();
  const add = (commit: CommitId): void => {
    onRead?.(commit);
    if (seen.add(commit)) queue.push(commit, commits.time(commit));
  };
  tips.forEach(add);
  for (let commit = queue.pop(); commit !== NO_COMMIT; commit = queue.pop()) {
    commits.parents(commit).forEach(add);
    if (matches(commit) !== isNegated) return commit;
  }
  return NO_COMMIT;
}

function wholeMessagePattern(source: string): Pattern | null {
  try {
    return compilePattern(source.replaceAll('\n', '\v'), { syntax: 'extended', ignoreCase: false });
  } catch (error) {
    if (isFailure(error, 'bad-pattern')) return null;
    throw error;
  }
}

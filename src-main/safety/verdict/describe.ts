import type { Verdict } from '../../../src-shared/safety/model';
import type { CommitId } from '../../history/commit-table';
import type { History } from '../history';
import type { ReflogMentions } from '../lost/reflog-mentions';
import { parseReflogMessage } from '../reflog/message';
import type { Judgement } from './judge';

const MAX_LISTED = 100;

/** A judgement as the window is told it. */
export function toVerdict(history: History, mentions: ReflogMentions, judgement: Judgement): Verdict {
  if (judgement.kind === 'superseded') return { ...judgement, by: history.summarize(judgement.by) };
  if (judgement.kind === 'landed')
    return { ...judgement, by: judgement.by.slice(0, MAX_LISTED).map((commit) => history.summarize(commit)) };
  const { missing, total, branch, replacement, isInWorkTree = false, doubt = null } = judgement;
  const listed = missing.slice(0, MAX_LISTED);
  return {
    kind: 'missing',
    count: missing.length,
    commits: listed.map((commit) => history.summarize(commit)),
    total,
    branch,
    replacement: replacement
      ? {
          oid: history.commits.oid(replacement.successor.commit),
          how: replacement.successor.how,
          paths: replacement.paths.slice(0, MAX_LISTED),
        }
      : null,
    forcePushed: forcePushedOver(history, mentions, missing),
    isInWorkTree,
    doubt,
  };
}

/** The remote branch from which a force-push took one of the first of these commits. */
export function forcePushedOver(
  history: History,
  mentions: ReflogMentions,
  commits: readonly CommitId[],
): string | null {
  for (const oid of commits.slice(0, MAX_LISTED).map((commit) => history.commits.oid(commit))) {
    for (const { entry, before } of mentions.of(oid)) {
      const move = parseReflogMessage(entry.message);
      if (entry.from === oid && move.kind === 'other' && move.detail === 'forced-update')
        return before.branch;
    }
  }
  return null;
}

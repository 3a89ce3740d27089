import type { ScanPart } from '../../../src-shared/safety/model';
import { reportProgress } from '../../base/task';
import type { History } from '../../safety/history';
import { BranchPatches } from '../../safety/lost/branch-patches';
import { LostWork } from '../../safety/lost/scan';

const BATCH = 200;

/** Patches are compared last, since that can take a hundred times as long as finding the entries. */
export function streamScan(history: History, emit: (part: ScanPart) => void): void {
  const lost = new LostWork(history);
  const { tips } = lost;
  for (let at = 0; at < tips.length; at += BATCH) {
    reportProgress('Listing lost work', at, tips.length);
    emit({ type: 'entries', entries: tips.slice(at, at + BATCH).map((tip) => lost.describe(tip)) });
  }
  emit({ type: 'summary', summary: { commitCount: lost.commitCount, problems: history.problems } });

  const patches = new BranchPatches(history, lost.roots);
  for (const [done, tip] of tips.entries()) {
    reportProgress('Comparing with branches', done, tips.length);
    const found = patches.find(lost.chain(tip), tip);
    if (found.kind === 'on-branch')
      emit({ type: 'already-on', tip: history.commits.oid(tip.commit), branch: found.branch });
  }
}

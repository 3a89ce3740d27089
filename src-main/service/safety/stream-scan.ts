import type { ScanPart, Verdict } from '../../../src-shared/safety/model';
import { reportProgress } from '../../base/task';
import { listLostFiles } from '../../safety/files/lost-files';
import type { History } from '../../safety/history';
import { LostWork } from '../../safety/lost/scan';
import { scanSubmodules } from '../../safety/lost/submodules';
import { listLostTags } from '../../safety/lost/tags';
import { toVerdict } from '../../safety/verdict/describe';
import { Judge } from '../../safety/verdict/judge';
import { Batcher } from '../batches';

const BATCH = 200;
const SAVE_EVERY_MS = 20_000;

/** The verdicts come late, since they can take a hundred times as long as finding the entries. */
export function streamScan(history: History, emit: (part: ScanPart) => void): void {
  const lost = new LostWork(history);
  const { tips } = lost;
  for (let at = 0; at < tips.length; at += BATCH) {
    reportProgress('Listing lost work', at, tips.length);
    emit({ type: 'entries', entries: tips.slice(at, at + BATCH).map((tip) => lost.describe(tip)) });
  }
  emit({ type: 'summary', summary: { commitCount: lost.commitCount, problems: history.problems } });
  const told = new Set(history.problems);
  emit({ type: 'tags', tags: listLostTags(history, lost) });
  emit({ type: 'files', files: listLostFiles(history, lost) });

  const batcher = new Batcher<readonly [string, Verdict]>((verdicts) => {
    emit({ type: 'verdicts', verdicts });
    for (const [tip, verdict] of verdicts)
      if (verdict.kind === 'landed') emit({ type: 'already-on', tip, branch: verdict.branch });
  });
  for (const judged of verdictsOf(history, lost)) batcher.add(judged);
  batcher.flush();

  const entries = scanSubmodules(history, (inner, found, submodule) =>
    [...verdictsOf(inner, found)].flatMap(([, verdict], at) =>
      verdict.kind === 'missing' ? { ...found.describe(found.tips[at]!), submodule, verdict } : [],
    ),
  );
  emit({ type: 'submodules', entries, problems: history.problems.filter((problem) => !told.has(problem)) });
}

function* verdictsOf(history: History, lost: LostWork): Generator<readonly [string, Verdict]> {
  const judge = new Judge(history, lost.roots, lost.mentions);
  let savedAt = Date.now();
  for (const [done, tip] of lost.tips.entries()) {
    reportProgress('Comparing with branches', done, lost.tips.length);
    yield [
      history.commits.oid(tip.commit),
      toVerdict(history, lost.mentions, judge.judge(lost.chain(tip), tip)),
    ];
    if (Date.now() - savedAt < SAVE_EVERY_MS) continue;
    judge.save();
    savedAt = Date.now();
  }
  judge.save();
}

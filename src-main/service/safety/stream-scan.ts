import type { ScanPart, Verdict } from '../../../src-shared/safety/model';
import { asStep, reportProgress } from '../../base/task';
import { listLostFiles } from '../../safety/files/lost-files';
import type { History } from '../../safety/history';
import { type LostTip, LostWork } from '../../safety/lost/scan';
import { scanSubmodules } from '../../safety/lost/submodules';
import { listLostTags } from '../../safety/lost/tags';
import { toVerdict } from '../../safety/verdict/describe';
import { Judge } from '../../safety/verdict/judge';
import { Batcher } from '../batches';

const BATCH = 200;
/** Longer chains are judged last, so that none holds up the rest. */
const MAX_SHORT_CHAIN = 100;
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
  for (const [tip, verdict] of verdictsOf(history, lost))
    batcher.add([history.commits.oid(tip.commit), verdict]);
  batcher.flush();

  const entries = scanSubmodules(history, (inner, found, submodule) =>
    [...verdictsOf(inner, found)].flatMap(([tip, verdict]) =>
      verdict.kind === 'missing' ? { ...found.describe(tip), submodule, verdict } : [],
    ),
  );
  emit({ type: 'submodules', entries, problems: history.problems.filter((problem) => !told.has(problem)) });
}

function* verdictsOf(history: History, lost: LostWork): Generator<readonly [LostTip, Verdict]> {
  const judge = new Judge(history, lost.roots, lost.mentions);
  const isLong = (tip: LostTip): boolean => lost.measure(tip.commit).count > MAX_SHORT_CHAIN;
  const long = new Set(lost.tips.filter(isLong));
  let savedAt = Date.now();
  for (const [done, tip] of [...lost.tips.filter((each) => !long.has(each)), ...long].entries()) {
    const progress = { label: 'Comparing with branches', done, total: lost.tips.length };
    yield [tip, asStep(progress, () => toVerdict(history, lost.mentions, judge.judge(lost.chain(tip), tip)))];
    if (Date.now() - savedAt < SAVE_EVERY_MS) continue;
    judge.save();
    savedAt = Date.now();
  }
  judge.save();
}

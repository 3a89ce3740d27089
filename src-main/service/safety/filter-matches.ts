import type { LogView } from '../../../src-shared/contract/log';
import { nameTerm, type Query } from '../../../src-shared/query/query';
import type { CommitSummary } from '../../../src-shared/safety/model';
import { drain } from '../../revision/commit-list';
import { withHistory } from '../../safety/history';
import { LostWork } from '../../safety/lost/scan';
import { Judge, MAX_READS_AT_ONCE } from '../../safety/verdict/judge';
import { type Engine, perEngine } from '../engine';
import { Faults, salvage } from '../log/list/faults';
import { rerun } from '../log/list/rerun';
import { stagesOf } from '../log/list/stages';

/** Only the latest losses are looked at: this runs after every filter. */
const MAX_ENTRIES = 500;
const MAX_COMMITS = 5000;

/** The commits whose changes are nowhere else, each with its entry's tip. */
const missingCommits = perEngine(({ commits }) =>
  withHistory(commits, (history) => {
    const lost = new LostWork(history);
    const judge = new Judge(history, lost.roots, lost.mentions, MAX_READS_AT_ONCE);
    const missing = new Map<string, CommitSummary & { readonly tip: string }>();
    for (const tip of lost.tips.slice(0, MAX_ENTRIES)) {
      const judgement = judge.judge(lost.chain(tip), tip);
      for (const commit of judgement.kind === 'missing' ? judgement.missing : []) {
        const oid = history.commits.oid(commit);
        if (missing.size < MAX_COMMITS && !missing.has(oid))
          missing.set(oid, { ...history.summarize(commit), tip: history.commits.oid(tip.commit) });
      }
    }
    return missing;
  }),
);

/** The missing commits that a filter would list, if they were on a branch. */
export function matchLostWork(engine: Engine, view: LogView): (CommitSummary & { readonly tip: string })[] {
  const missing = missingCommits(engine);
  if (missing.size === 0) return [];
  const revisions = [...missing.keys()].map((oid) => nameTerm(oid));
  const query: Query = { ...view.query, revisions, walk: 'tips', order: 'default', skip: 0, maxCount: null };
  const stages = stagesOf(engine, { ...view, query, ghostTips: [], isDefault: false });
  const faults = new Faults();
  const listed = salvage(engine.commits, faults, () => drain(rerun(engine, stages, faults)));
  return [...listed].flatMap((commit) => missing.get(engine.commits.oid(commit)) ?? []);
}

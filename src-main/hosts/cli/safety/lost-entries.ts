import type { LostEntry } from '../../../../src-shared/safety/model';
import type { CommitId } from '../../../history/commit-table';
import type { History } from '../../../safety/history';
import type { LostWork } from '../../../safety/lost/scan';
import { forcePushedOver } from '../../../safety/verdict/describe';
import { Judge, type Judgement, MAX_READS_AT_ONCE } from '../../../safety/verdict/judge';
import type { Output } from '../command';

/** With more lost commits, comparing them all takes minutes. The newest are compared, and those that are cached. */
const MAX_COMMITS_COMPARED = 20_000;

export interface JudgedEntry extends LostEntry {
  readonly judgement: Judgement;
  readonly submodule: string | null;
  readonly wholeSubject: string;
  /** Made on request: all the chains together can run to millions of ids. */
  chain(): readonly CommitId[];
  oidOf(commit: CommitId): string;
}

/** Newest first. */
export function judgeAll(
  history: History,
  lost: LostWork,
  comparesAll: boolean,
  submodule: string | null,
): JudgedEntry[] {
  const budget = comparesAll || lost.commitCount <= MAX_COMMITS_COMPARED ? Infinity : MAX_READS_AT_ONCE;
  const judge = new Judge(history, lost.roots, lost.mentions, budget);
  const oids = new Array<string | undefined>(history.commits.size);
  const oidOf = (commit: CommitId): string => (oids[commit] ??= history.commits.oid(commit));
  const entries = lost.tips.map((tip): JudgedEntry => {
    const judgement = judge.judge(lost.chain(tip), tip);
    const isForced =
      judgement.kind === 'missing' && forcePushedOver(history, lost.mentions, judgement.missing) !== null;
    return {
      ...lost.describe(tip),
      ...(isForced && { detail: 'force-push' }),
      judgement,
      submodule,
      wholeSubject: history.subject(tip.commit),
      chain: () => lost.chain(tip),
      oidOf,
    };
  });
  judge.save();
  return entries;
}

/** One entry a line, written as it is made. */
export function writeEntriesAsJson(
  entries: readonly JudgedEntry[],
  namesSubmodules: boolean,
  out: Output,
): void {
  entries.forEach(
    ({ tip, cause, detail, branch, expiry, judgement, submodule, wholeSubject, chain, oidOf }, index) => {
      const writeIds = (commits: readonly CommitId[]): void =>
        out.write(
          Buffer.from(commits.length === 0 ? '[]' : `["${commits.map(oidOf).join('","')}"]`, 'latin1'),
        );
      const rest = JSON.stringify({
        cause,
        subject: wholeSubject,
        branch,
        alreadyOn: judgement.kind === 'landed' ? judgement.branch : null,
        expiresAt: expiry.at === null ? null : new Date(expiry.at * 1000).toJSON(),
        detail,
        ...(namesSubmodules && { submodule }),
        verdict: judgement.kind,
      });
      out.write(`${index === 0 ? '[' : ','}\n  {"tip":"${tip.oid}","commits":`);
      writeIds(chain());
      out.write(`,${rest.slice(1, -1)},"missing":`);
      writeIds(judgement.kind === 'missing' ? judgement.missing : []);
      out.write('}');
    },
  );
  out.write(entries.length > 0 ? '\n]\n' : '[]\n');
}

import { create } from 'zustand';
import type { BisectMarks } from '../../src-shared/contract/log';

export type Verdict = keyof BisectMarks;

interface BisectState {
  /** The marks that the user has made in this window, in order. None is written to the repository. */
  readonly verdicts: readonly { readonly oid: string; readonly verdict: Verdict }[];
  /** The marks that the rows are shaded by: these, and those of a `git bisect` in progress. */
  readonly shown: BisectMarks | null;
}

export const useBisect = create<BisectState>(() => ({ verdicts: [], shown: null }));

export function markForBisect(oid: string, verdict: Verdict): void {
  useBisect.setState(({ verdicts }) => ({
    verdicts: [...verdicts.filter((given) => given.oid !== oid), { oid, verdict }],
  }));
}

export function marksOf(verdicts: BisectState['verdicts']): BisectMarks {
  const marked = (wanted: Verdict): string[] =>
    verdicts.filter(({ verdict }) => verdict === wanted).map(({ oid }) => oid);
  return { bad: marked('bad').at(-1) ?? null, good: marked('good'), skipped: marked('skipped') };
}

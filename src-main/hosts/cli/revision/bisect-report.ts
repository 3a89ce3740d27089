import type { Query } from '../../../../src-shared/query/query';
import { Decorations } from '../../../format/pretty/decorations';
import type { CommitId, CommitTable } from '../../../history/commit-table';
import { Bisection, stepsLeft } from '../../../revision/bisect/midpoint';
import { NO_COMMIT } from '../../../revision/walk';
import type { Frontier } from '../../../revision/walk/frontier';
import type { ListChoices } from './list-options';

/** The part that `--bisect`, `--bisect-vars` and `--bisect-all` play in one run of `rev-list`. */
export class BisectReport {
  private bisection: Bisection | null = null;
  private best = NO_COMMIT;
  private decorations: Decorations | null = null;

  private constructor(
    private readonly commits: CommitTable,
    private readonly listsAll: boolean,
  ) {}

  static askedFor(query: Query, choices: ListChoices, commits: CommitTable): BisectReport | null {
    const usesRefs = query.revisions.some((term) => term.kind === 'refs' && term.set === 'bisect');
    const isAsked = usesRefs || choices.bisectAll || choices.bisectVariables;
    return isAsked ? new BisectReport(commits, choices.bisectAll) : null;
  }

  get isEmpty(): boolean {
    return this.best === NO_COMMIT;
  }

  readonly narrow = (range: Int32Array, frontier: Frontier): Int32Array => {
    const bisection = (this.bisection = new Bisection(frontier, range));
    // With no suspect at all, Git falls back on the oldest commit of the range.
    const chosen =
      this.listsAll && bisection.suspects.length > 0
        ? bisection.ranked()
        : Int32Array.of(bisection.midpoint());
    this.best = chosen[0] ?? NO_COMMIT;
    return chosen;
  };

  /** What follows a commit's id under `--bisect-all`: its refs, and its distance. */
  note(commit: CommitId): string {
    const { commits, bisection } = this;
    if (!this.listsAll || !bisection) return '';
    this.decorations ??= new Decorations(
      commits.repo,
      { include: [], exclude: [], excludeByDefault: [] },
      false,
    );
    const refs = this.decorations.format(commits.oid(commit), false).slice(2, -1);
    const distance = !bisection.covers(commit) ? '' : `dist=${bisection.distance(commit)}`;
    return refs || distance ? ` (${[refs, distance].filter(Boolean).join(', ')})` : '';
  }

  variables(): string {
    const [all, reached] = [this.bisection!.suspects.length, this.bisection!.weight(this.best)];
    const values = {
      rev: `'${this.commits.oid(this.best)}'`,
      nr: Math.max(all - reached, reached) - 1,
      good: all - reached - 1,
      bad: reached - 1,
      all,
      steps: stepsLeft(all),
    };
    const lines = Object.entries(values).map(([name, value]) => `bisect_${name}=${value}\n`);
    return (this.listsAll ? '------\n' : '') + lines.join('');
  }
}

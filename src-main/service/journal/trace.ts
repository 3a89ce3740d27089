import type { Trace } from '../../../src-shared/journal';
import { parseMergeMessage } from '../../../src-shared/merge-subject';
import { foldedPattern } from '../../../src-shared/pattern/folded';
import { ALL_BRANCHES, EMPTY_QUERY } from '../../../src-shared/query/query';
import { checkpoint } from '../../base/task';
import { PathVersions } from '../../diff/trees/path-versions';
import type { Bitset } from '../../history/bitset';
import type { CommitId } from '../../history/commit-table';
import { mergeBases } from '../../revision/merge-base';
import { runQuery } from '../../revision/walk';
import { shortName } from '../../safety/head/resolve';
import { History } from '../../safety/history';
import { ReflogMentions } from '../../safety/lost/reflog-mentions';
import { ReachableSet } from '../../safety/reachable';
import { type Edits, editsOf } from '../../safety/verdict/patches';
import { changedLines, similarity } from '../../safety/versions/changed-lines';
import { graphOf } from '../changes/commit/relations';
import { commitNamed } from '../changes/commit/summary';
import { type Engine, perEngine } from '../engine';

/** Of the commits that change one of its files, so many are compared with it: those nearest to it in time. */
const MAX_NEIGHBOURS = 150;
const MAX_TIPS = 3;
const MIN_SIMILARITY = 0.5;
const DAY = 86_400;
const PICKED_FROM =
  /cherry[- ]picked from commit ([0-9a-f]{7,64})|^(?:\[ )?(?:upstream commit ([0-9a-f]{7,64})|commit ([0-9a-f]{7,64}) upstream)/gim;
const REVERTS = /\breverts? commit\s+([0-9a-f]{7,64})/gi;

const surroundingsOf = perEngine((engine) => {
  const history = new History(engine.commits);
  const { branches, tags, descendants } = graphOf(engine);
  descendants.readAll();
  const head = history.find(engine.repo.refs.oid('HEAD') ?? engine.repo.hash.zero);
  const tips = [...branches, ...tags].map(({ commit }) => commit).concat(head < 0 ? [] : head);
  const firstParents: CommitId[] = [];
  for (
    let commit = head;
    commit >= 0;
    commit = history.parentCount(commit) > 0 ? engine.commits.parent(commit, 0) : -1
  )
    firstParents.push(commit);
  const logged = [...new ReflogMentions(history).oids()]
    .map((oid) => history.find(oid))
    .filter((commit) => commit >= 0);
  const unheld = new Set(logged.filter((commit) => !descendants.has(commit)));
  for (const commit of unheld)
    for (const parent of history.orElse(() => engine.commits.parents(commit), []))
      if (!descendants.has(parent)) unheld.add(parent);
  return {
    head,
    firstParents,
    inHead: new ReachableSet(history, head < 0 ? [] : [head]),
    all: new ReachableSet(history, tips).complete().found.sort((a, b) => a - b),
    unheld,
  };
});

/** Where one commit's change went. It reads what the cache can rule in, and then compares lines. */
class Tracer {
  private readonly history: History;
  private readonly above: Bitset;
  private readonly lines: Int32Array;
  /** Later commits that change one of its files, the oldest first. */
  private readonly neighbours: readonly CommitId[];
  /** The commits whose messages have its id. */
  private readonly mentioning: readonly CommitId[];

  constructor(
    private readonly engine: Engine,
    private readonly commit: CommitId,
  ) {
    const { commits } = engine;
    const history = (this.history = new History(commits));
    const { all } = surroundingsOf(engine);
    this.above = graphOf(engine).descendants.above([commit]);
    const isMerge = history.parentCount(commit) > 1;
    this.lines = isMerge ? new Int32Array() : this.linesOf(commit);
    const path = isMerge ? undefined : history.orElse(() => history.changes(commit).at(-1)?.path, undefined);
    const query = {
      ...EMPTY_QUERY,
      revisions: ALL_BRANCHES,
      paths: [`:(top,literal)${path}`],
      simplification: 'full-history',
      maxParents: 1,
      since: `@${Math.max(0, commits.authorTime(commit) - DAY)} +0000`,
    } as const;
    const touching = path === undefined ? [] : history.orElse(() => [...runQuery(commits, query).list], []);
    this.neighbours = touching
      .filter((other) => other !== commit)
      .reverse()
      .slice(0, MAX_NEIGHBOURS);
    this.mentioning = this.holding(commits.oid(commit).slice(0, 7), all);
  }

  trace(): Trace {
    const { history, commit, engine } = this;
    const { firstParents, unheld } = surroundingsOf(engine);
    const first = firstParents.findLast((each) => this.above.has(each));
    const mergedBy = first === commit ? undefined : first;
    const copies = this.findCopies();
    const squashedAs = first === undefined ? this.findSquash(copies) : undefined;
    const landing = mergedBy ?? squashedAs ?? first;
    const summary = (found: CommitId | undefined): Trace['mergedBy'] =>
      found === undefined ? null : history.summarize(found);
    const isEarlier = (other: CommitId): boolean =>
      other !== commit &&
      history.time(other) <= history.time(commit) &&
      this.hasSameAuthorship(other) &&
      (history.subject(other) === history.subject(commit) || this.isAlike(other, Number.MIN_VALUE));
    return {
      mergedBy: summary(mergedBy),
      squashedAs: summary(squashedAs),
      request: landing === undefined ? null : parseMergeMessage(this.messageOf(landing)).request,
      copies: copies
        .filter((copy) => copy !== squashedAs)
        .map((copy) => ({ ...history.summarize(copy), on: this.refWith(copy) })),
      revertedBy: summary(this.findRevert()),
      earlierVersions: [...unheld]
        .filter(isEarlier)
        .map((other) => history.summarize(other))
        .sort((a, b) => b.time - a.time),
    };
  }

  private findCopies(): CommitId[] {
    const { history, commit, engine } = this;
    const { all } = surroundingsOf(engine);
    const origins = this.idsIn(commit, PICKED_FROM).flatMap((id) =>
      all.filter((other) => engine.commits.oid(other).startsWith(id)),
    );
    const declared = [...origins, ...this.mentioning.filter((other) => this.names(other, PICKED_FROM))];
    const subject = history.subject(commit);
    const namesakes =
      this.lines.length === 0
        ? []
        : all.filter((other) => this.hasSameAuthorship(other) && history.subject(other) === subject);
    // A change that was reverted and made again on the same line is no copy on another branch.
    const isApart = (other: CommitId): boolean =>
      !this.above.has(other) && !graphOf(engine).descendants.above([other]).has(commit);
    const found = [
      ...namesakes.filter((other) => other !== commit && this.isAlike(other, MIN_SIMILARITY)),
      ...this.neighbours.filter(
        (other) => !this.above.has(other) && this.hasSamePaths(other) && this.isAlike(other, 1),
      ),
    ];
    return [...new Set([...declared, ...[...new Set(found)].filter(isApart)])]
      .filter((other) => other !== commit)
      .sort((a, b) => history.time(a) - history.time(b));
  }

  /** By its own changes, or by those of a whole branch that has it, since a later commit there may have reworked them. */
  private findSquash(copies: readonly CommitId[]): CommitId | undefined {
    const { history, commit, engine } = this;
    const { head, inHead } = surroundingsOf(engine);
    if (copies.some((copy) => inHead.has(copy) && history.subject(copy) === history.subject(commit)))
      return undefined;
    const versions = new PathVersions(engine.commits);
    const brings = (other: CommitId, edits: Edits): boolean => {
      const hasAll = (at: CommitId): boolean =>
        edits.every(({ path, edit }) => edit().findIn(versions.fileAt(at, path)) !== null);
      return (
        edits.length > 0 &&
        history.parentCount(other) === 1 &&
        hasAll(other) &&
        !hasAll(engine.commits.parent(other, 0))
      );
    };
    const candidates = this.neighbours.filter((other) => inHead.has(other));
    const tips = graphOf(engine)
      .branches.map((tip) => tip.commit)
      .filter((tip) => this.above.has(tip))
      .slice(0, MAX_TIPS);
    const patches =
      candidates.length === 0
        ? []
        : [
            { commit },
            ...tips.flatMap((tip) =>
              mergeBases(engine.commits, tip, [head]).map((base) => ({ commit: tip, base })),
            ),
          ];
    for (const patch of patches) {
      const edits = history.orElse(() => editsOf(history, patch), []);
      const found = candidates.find((other) => history.orElse(() => brings(other, edits), false));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private findRevert(): CommitId | undefined {
    const { history } = this;
    const declared = this.mentioning.filter((other) => this.above.has(other) && this.names(other, REVERTS));
    const undoes = (other: CommitId): boolean =>
      this.above.has(other) &&
      this.hasSamePaths(other) &&
      similarity(this.lines, this.linesOf(other, true)) === 1;
    return declared.sort((a, b) => history.time(a) - history.time(b))[0] ?? this.neighbours.find(undoes);
  }

  private holding(text: string, among: readonly CommitId[]): CommitId[] {
    const matches = this.engine.commits.messageMatcher(foldedPattern(text));
    return among.filter((other, at) => {
      if ((at & 4095) === 0) checkpoint();
      return this.history.orElse(() => matches(other), false);
    });
  }

  private idsIn(commit: CommitId, pattern: RegExp): string[] {
    return [...this.messageOf(commit).matchAll(pattern)].map((match) =>
      match.slice(1).join('').toLowerCase(),
    );
  }

  private names(other: CommitId, pattern: RegExp): boolean {
    return this.idsIn(other, pattern).some((id) => this.engine.commits.oid(this.commit).startsWith(id));
  }

  private messageOf(commit: CommitId): string {
    return this.history.orElse(() => this.engine.commits.message(commit), '');
  }

  private linesOf(commit: CommitId, isReversed?: boolean): Int32Array {
    return this.history.orElse(() => changedLines(this.history, commit, isReversed), new Int32Array());
  }

  private isAlike(other: CommitId, least: number): boolean {
    return similarity(this.lines, this.linesOf(other)) >= least;
  }

  private hasSameAuthorship(other: CommitId): boolean {
    const { commits } = this.engine;
    return this.history.orElse(
      () =>
        commits.authorTime(other) === commits.authorTime(this.commit) &&
        commits.author(other) === commits.author(this.commit),
      false,
    );
  }

  private hasSamePaths(other: CommitId): boolean {
    const pathsOf = (commit: CommitId): string =>
      this.history
        .changes(commit)
        .map(({ path }) => path)
        .join('\0');
    return this.history.orElse(() => pathsOf(other) === pathsOf(this.commit), false);
  }

  private refWith(commit: CommitId): string | null {
    const { branches, tags, descendants } = graphOf(this.engine);
    const above = descendants.above([commit]);
    const ref = [...branches, ...tags].find((tip) => above.has(tip.commit));
    return ref ? shortName(ref.name) : null;
  }
}

export function traceCommit(engine: Engine, oid: string): Trace {
  return new Tracer(engine, commitNamed(engine, oid)).trace();
}

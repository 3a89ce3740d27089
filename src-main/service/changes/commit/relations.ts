import type { CommitRelations } from '../../../../src-shared/contract/changes';
import { ifReadable } from '../../../../src-shared/errors';
import { checkpoint } from '../../../base/task';
import { Bitset } from '../../../history/bitset';
import { withRoom } from '../../../history/columns';
import type { CommitId, CommitTable } from '../../../history/commit-table';
import { parsePerson } from '../../../store/objects/person';
import { readTag } from '../../../store/objects/tag';
import type { Ref } from '../../../store/refs/ref';
import { type Engine, perEngine } from '../../engine';
import { commitNamed, summarize } from './summary';

interface Tip extends Ref {
  readonly commit: CommitId;
}

/** Each commit's children, among the commits that some ref leads to. A cancelled read goes on where it stopped. */
class Descendants {
  problem: string | null = null;
  private readonly seen = new Bitset();
  private readonly unread: CommitId[] = [];
  /** Linked lists: a commit's first link, and for each link a child and the next link. Links count from 1. */
  private firstLinks = new Int32Array(0);
  private readonly links: number[] = [0, 0];

  constructor(
    private readonly commits: CommitTable,
    tips: readonly CommitId[],
  ) {
    for (const tip of tips) if (this.seen.add(tip)) this.unread.push(tip);
  }

  readAll(): void {
    const { commits, seen, unread, links } = this;
    while (unread.length > 0) {
      checkpoint();
      const child = unread.at(-1)!;
      const parents = ifReadable(
        () => commits.parents(child),
        ({ message }) => ((this.problem ??= message), []),
      );
      unread.pop();
      for (const parent of parents) {
        this.firstLinks = withRoom(this.firstLinks, parent + 1);
        this.firstLinks[parent] = links.push(child, this.firstLinks[parent]!) / 2 - 1;
        if (seen.add(parent)) unread.push(parent);
      }
    }
  }

  /** Whether a ref leads to it. */
  has(commit: CommitId): boolean {
    return this.seen.has(commit);
  }

  childrenOf(commit: CommitId): CommitId[] {
    const children: CommitId[] = [];
    for (let link = this.firstLinks[commit] ?? 0; link > 0; link = this.links[2 * link + 1]!) {
      children.push(this.links[2 * link]!);
    }
    return children;
  }

  /** These commits, and all that descend from them. */
  above(starts: readonly CommitId[]): Bitset {
    const found = new Bitset(this.commits.size);
    const waiting = starts.filter((start) => found.add(start));
    while (waiting.length > 0) {
      for (const child of this.childrenOf(waiting.pop()!)) if (found.add(child)) waiting.push(child);
    }
    return found;
  }
}

export const graphOf = perEngine(({ repo, commits }) => {
  const problems: string[] = [];
  const commitOf = (ref: { oid: string }): CommitId =>
    ifReadable(
      () => commits.peelRef(ref),
      ({ message }) => (problems.push(message), -1),
    );
  const under = (prefix: string): Tip[] =>
    repo.refs
      .list(prefix)
      .map((ref) => ({ ...ref, commit: commitOf(ref) }))
      .filter(({ commit, target }) => commit >= 0 && target === null);
  const current = repo.refs.currentBranch();
  const local = under('refs/heads/').sort((a, b) => Number(b.name === current) - Number(a.name === current));
  const [branches, tags] = [[...local, ...under('refs/remotes/')], under('refs/tags/')];
  const head = repo.refs.oid('HEAD');
  const tips = [...branches, ...tags].map(({ commit }) => commit).concat(head ? commitOf({ oid: head }) : []);
  const descendants = new Descendants(
    commits,
    tips.filter((commit) => commit >= 0),
  );
  return { branches, tags, descendants, problem: problems[0] ?? null };
});

export function findRelations(engine: Engine, oid: string): CommitRelations {
  const commit = commitNamed(engine, oid);
  const { branches, tags, descendants, problem } = graphOf(engine);
  descendants.readAll();
  const containing = descendants.above([commit]);
  const holds = (tip: Tip): boolean => containing.has(tip.commit);
  const firstTag = firstOf(engine, tags.filter(holds), descendants);
  const problems: string[] = [];
  const children = [...new Set(descendants.childrenOf(commit))].flatMap((child) =>
    ifReadable(
      () => [summarize(engine, child)],
      ({ message }) => (problems.push(message), []),
    ),
  );
  return {
    branches: branches.filter(holds).map(({ name }) => name),
    firstTag: firstTag && {
      name: firstTag.name.slice('refs/tags/'.length),
      oid: engine.commits.oid(firstTag.commit),
    },
    children: children.sort((a, b) => a.time - b.time),
    problem: problem ?? descendants.problem ?? problems[0] ?? null,
  };
}

/** Of the tags that come after no other, the one made first. So a tag added late to an old release still wins. */
function firstOf({ repo, commits }: Engine, tags: readonly Tip[], descendants: Descendants): Tip | null {
  const later = descendants.above(tags.flatMap(({ commit }) => descendants.childrenOf(commit)));
  const madeAt = ({ oid, commit }: Tip): number => {
    const tagger = oid === commits.oid(commit) ? null : readTag(repo.objects, oid).tagger;
    return parsePerson(tagger ?? '')?.date?.time ?? commits.time(commit);
  };
  const earliest = tags.filter(({ commit }) => !later.has(commit));
  const dated = earliest.map((tag) => ({
    tag,
    time: ifReadable(
      () => madeAt(tag),
      () => Number.MAX_VALUE,
    ),
  }));
  return dated.sort((a, b) => a.time - b.time)[0]?.tag ?? null;
}

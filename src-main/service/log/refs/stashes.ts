import type { CommitId } from '../../../history/commit-table';
import { History } from '../../../safety/history';
import { stashShape } from '../../../safety/stash';
import { perEngine } from '../../engine';
import { knownRefs } from './known-refs';

export interface Stashes {
  readonly tips: readonly string[];
  readonly commits: ReadonlySet<CommitId>;
  /** The commits of their indexes and untracked files, unless a ref names one. */
  readonly parts: ReadonlySet<CommitId>;
}

export const NO_STASHES: Stashes = { tips: [], commits: new Set(), parts: new Set() };

export const stashesOf = perEngine((engine): Stashes => {
  const refs = knownRefs(engine);
  const history = new History(engine.commits);
  const commits = new Set(refs.all.filter(({ kind }) => kind === 'stash').map(({ commit }) => commit));
  const parts = [...commits].flatMap((commit) => {
    const shape = stashShape(history, commit);
    return shape ? [shape.index, ...(shape.untracked === null ? [] : [shape.untracked])] : [];
  });
  return {
    tips: [...commits].map((commit) => engine.commits.oid(commit)),
    commits,
    parts: new Set(parts.filter((part) => refs.at(part).length === 0 && part !== refs.head)),
  };
});

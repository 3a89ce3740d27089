import type { RefsTerm } from '../../../src-shared/query/query';
import { readIndex } from '../../store/index-file/read';
import type { Oid } from '../../store/objects/object';
import { MODE } from '../../store/objects/tree';
import type { Repository } from '../../store/repository';
import { otherWorktrees } from './ref-sets';

export interface IndexObject {
  readonly path: string;
  readonly oid: Oid;
}

/** For `--indexed-objects`: the staged files, the cached trees, and the sides of conflicts since resolved. */
export function indexObjects(repo: Repository, term: RefsTerm): IndexObject[] {
  const indexes = [
    readIndex(repo),
    ...otherWorktrees(repo, term).map(({ gitDir }) => readIndex(repo, gitDir)),
  ];
  return indexes.flatMap(({ entries, trees, resolved }) => [
    ...entries.filter(({ mode }) => mode !== MODE.submodule),
    ...trees,
    ...resolved.filter(({ mode }) => mode === MODE.file || mode === MODE.executable),
  ]);
}

import type { ResolvedHead } from '../../../src-shared/safety/model';
import type { Repository } from '../../store/repository';

/** A ref as Git's porcelain names it: `main`, `origin/main`. */
export function shortName(ref: string): string {
  return ref.replace(/^refs\/(heads|remotes|tags)\//, '');
}

export function resolveHead({ refs }: Repository, head: string = 'HEAD'): ResolvedHead {
  const end = refs.resolve(head);
  if (!end) return { kind: 'broken' };
  if (end.name === head) return end.oid ? { kind: 'detached', oid: end.oid } : { kind: 'broken' };
  const branch = shortName(end.name);
  return end.oid ? { kind: 'branch', branch, oid: end.oid } : { kind: 'unborn', branch };
}

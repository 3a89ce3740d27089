import { BelayError, isFailure, isUnreadable } from '../../src-shared/errors';
import { Submodules } from '../diff/submodules';
import type { Repository } from '../store/repository';

/** Visits each checked-out submodule, at any depth, under its path from the top. One that cannot be read is noted. */
export function overSubmodules<T>(
  parent: Repository,
  note: (problem: string) => void,
  visit: (repo: Repository, path: string) => T[],
  prefix: string = '',
): T[] {
  const orNoted = (name: string, read: () => T[]): T[] => {
    try {
      return read();
    } catch (error) {
      if (!isUnreadable(error) && !isFailure(error, 'bad-config', 'not-a-repository', 'unsupported'))
        throw error;
      note(`${name} was not checked. ${error.message}`);
      return [];
    }
  };
  return orNoted(`${prefix}.gitmodules`, () => {
    const submodules = new Submodules(parent);
    return submodules.paths().flatMap((folder) =>
      orNoted(`The submodule ${prefix}${folder}`, () => {
        const repo = submodules.openCheckedOut(folder);
        if (!repo) return [];
        try {
          return [
            ...visit(repo, prefix + folder),
            ...overSubmodules(repo, note, visit, `${prefix}${folder}/`),
          ];
        } finally {
          repo.objects.release();
        }
      }),
    );
  });
}

/** Runs `work` in the submodule at a path, or with no path in the repository itself. */
export function inSubmodule<T>(
  parent: Repository,
  path: string | undefined,
  work: (repo: Repository) => T,
): T {
  if (path === undefined) return work(parent);
  const repo = new Submodules(parent).openCheckedOut(path);
  if (!repo) throw new BelayError('refused', `No submodule is checked out at ${path}.`);
  try {
    return work(repo);
  } finally {
    repo.objects.release();
  }
}

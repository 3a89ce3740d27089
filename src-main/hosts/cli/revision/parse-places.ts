import path from 'node:path';
import { BelayError } from '../../../../src-shared/errors';
import type { OptionInfo } from '../../../../src-shared/query/option';
import { withSlashes } from '../../../base/environment';
import { realPath, statFile } from '../../../base/files';
import type { Repository } from '../../../store/repository';

/** Where `rev-parse` was run, and how `--path-format` wants folders printed. */
export interface Place {
  readonly repo: Repository;
  readonly cwd: string;
  readonly format: 'absolute' | 'relative' | null;
}

export interface PlaceOption extends OptionInfo {
  /** Null prints no line at all. */
  answer(place: Place): string | boolean | null;
}

function isInside(folder: string | null, cwd: string): boolean {
  return folder !== null && `${realPath(cwd) ?? cwd}${path.sep}`.startsWith(path.join(folder, path.sep));
}

function relativeTo(cwd: string, folder: string): string {
  const way = withSlashes(path.relative(realPath(cwd) ?? cwd, folder));
  return way === '' ? './' : way.endsWith('..') ? `${way}/` : way;
}

function formatted({ cwd, format }: Place, folder: string, usual: string): string {
  return format === null ? usual : format === 'absolute' ? folder : relativeTo(cwd, folder);
}

/** Git keeps the short form by which it found the folder, if it did not have to search upwards. */
function usualGitDir({ repo, cwd }: Place): string {
  if (repo.env.GIT_DIR && repo.prefix === '') return repo.env.GIT_DIR;
  const way = relativeTo(cwd, repo.gitDir);
  if (way === './') return '.';
  return way === '.git' && !statFile(path.join(cwd, way))?.isFile() ? way : repo.gitDir;
}

function usualCommonDir(place: Place): string {
  const { repo, cwd } = place;
  if (repo.commonDir !== repo.gitDir) return repo.commonDir;
  const isBesideTop = repo.workTree !== null && repo.gitDir === path.join(repo.workTree, '.git');
  return isBesideTop && !repo.env.GIT_DIR ? relativeTo(cwd, repo.gitDir) : usualGitDir(place);
}

function option(name: string, meaning: string, answer: PlaceOption['answer']): PlaceOption {
  return {
    names: [name],
    meaning,
    answer(place) {
      const value = answer(place);
      return typeof value === 'string' ? withSlashes(value) : value;
    },
  };
}

export const PLACE_OPTIONS: readonly PlaceOption[] = [
  option('--git-dir', 'The Git folder', (place) => formatted(place, place.repo.gitDir, usualGitDir(place))),
  option('--absolute-git-dir', 'The Git folder, in full', ({ repo }) => repo.gitDir),
  option('--git-common-dir', 'The Git folder that all worktrees share', (place) =>
    formatted(place, place.repo.commonDir, usualCommonDir(place)),
  ),
  option('--show-toplevel', 'The top of the work tree', (place) => {
    const { workTree } = place.repo;
    if (workTree === null)
      throw new BelayError('refused', 'There is no work tree here, so it has no top folder.');
    return formatted(place, workTree, workTree);
  }),
  option('--show-prefix', 'The way from the top to here', ({ repo }) => repo.prefix),
  option('--show-cdup', 'The way from here to the top', ({ repo, cwd }) =>
    isInside(repo.workTree, cwd) ? repo.prefix.replace(/[^/]+/g, '..') : repo.workTree,
  ),
  option('--is-inside-work-tree', 'true or false', ({ repo, cwd }) => isInside(repo.workTree, cwd)),
  option('--is-inside-git-dir', 'true or false', ({ repo, cwd }) => isInside(repo.gitDir, cwd)),
  option(
    '--is-bare-repository',
    'true or false',
    ({ repo }) => repo.workTree === null && repo.config.boolean('core.bare') !== false,
  ),
  option('--is-shallow-repository', 'true or false', ({ repo }) => repo.substitutions.shallow.size > 0),
  option('--show-ref-format', 'files or reftable', ({ repo }) => repo.format.refStorage),
  {
    ...option('--show-object-format', 'sha1 or sha256', ({ repo }) => repo.hash.name),
    value: { kind: 'use', form: 'optional', choices: ['storage', 'input', 'output'] },
  },
];

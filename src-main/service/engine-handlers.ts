import path from 'node:path';
import type { RepositoryInfo } from '../../src-shared/contract/app';
import type { Contract } from '../../src-shared/contract/contract';
import type { Repository } from '../store/repository';
import { changesHandlers } from './changes/handlers';
import type { EngineHandlers } from './engine';
import { journalHandlers } from './journal/handlers';
import { logHandlers } from './log/handlers';
import { safetyHandlers } from './safety/handlers';
import { webSitesOf } from './web-sites';

/** Every method that runs on a worker thread. */
export const engineHandlers: EngineHandlers<Contract> = {
  'repository.describe': (_input, { repo }) => describe(repo),
  'repository.webSites': (_input, { repo }) => webSitesOf(repo),
  ...logHandlers,
  ...safetyHandlers,
  ...changesHandlers,
  ...journalHandlers,
};

function describe({
  gitDir,
  commonDir,
  refFolders,
  workTree,
  substitutions,
  objects,
  config,
}: Repository): RepositoryInfo {
  const folder = workTree ?? gitDir;
  const project =
    path.basename(commonDir) === '.bare' && workTree !== null && path.dirname(commonDir) !== workTree
      ? `${path.basename(path.dirname(commonDir))}/`
      : '';
  return {
    // Beside a `.bare` folder, each worktree is named after its branch, which says nothing of the project.
    name:
      project +
      path
        .basename(['.git', '.bare'].includes(path.basename(folder)) ? path.dirname(folder) : folder)
        .replace(/(.)\.git$/, '$1'),
    path: folder,
    gitDir,
    commonDir,
    refFolders,
    isBare: workTree === null,
    isShallow: substitutions.shallow.size > 0,
    isPartial: objects.isPartial,
    remotes: config.subsections('remote', 'url'),
  };
}

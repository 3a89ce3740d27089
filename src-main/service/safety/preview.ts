import { type Action, actionArguments, isKeepAction } from '../../../src-shared/safety/actions';
import type { Preview } from '../../../src-shared/safety/model';
import { WorkFiles } from '../../diff/worktree/work-files';
import type { History } from '../../safety/history';
import { planAction } from '../../safety/write/plan';

const MAX_FILES = 2000;

export function preview(history: History, action: Action): Preview {
  const nothing = { commands: [], refusal: null, graph: null, files: [], fileCount: 0 };
  if (action.kind === 'repair') return nothing;
  if (isKeepAction(action)) return { ...nothing, commands: [actionArguments(action)] };
  const { commands, graph, changes, refusal } = planAction(history, action);
  const paths = [...new Set(changes.map(({ path }) => path))];
  const onDisk = history.repo.workTree === null ? null : new WorkFiles(history.repo);
  return {
    commands: commands.slice(0, MAX_FILES),
    graph,
    refusal: refusal?.message ?? null,
    files: paths.slice(0, MAX_FILES).map((path) => ({ path, exists: Boolean(onDisk?.stat(path)) })),
    fileCount: paths.length,
  };
}

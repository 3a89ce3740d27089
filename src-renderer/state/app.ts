import { flushSync } from 'react-dom';
import { create } from 'zustand';
import type { RepositoryInfo, Start } from '../../src-shared/contract/app';
import { type Failure, isFailure, toFailure } from '../../src-shared/errors';
import { repositoryStateOf } from '../../src-shared/settings';
import { bridge } from '../bridge';
import { closeDialog } from '../ui/dialog';
import { dismissToasts, toast, toastError } from '../ui/toast';
import { queryClient } from './calls';
import { saveLastView } from './last-view';
import { adoptSettings, storeSettings, useSettings } from './settings';
import { resetView, setFilter } from './view';

export interface App extends Pick<Start, 'host' | 'platform' | 'home' | 'locale'> {
  readonly repository: RepositoryInfo | null;
  /** The path that is being opened. */
  readonly opening: string | null;
  /** Why the last one could not be, for the welcome screen. */
  readonly failure: Failure | null;
}

export const useApp = create<App>(() => ({
  host: 'browser',
  platform: '',
  home: '',
  repository: null,
  opening: null,
  failure: null,
}));

/** For components that are mounted only while one is open. */
export function useRepository(): RepositoryInfo {
  return useApp(({ repository }) => repository!);
}

/** Unmounts all that shows the old repository, and forgets its answers. */
function leaveRepository(): void {
  if (useApp.getState().repository) dismissToasts();
  closeDialog();
  flushSync(() => useApp.setState({ repository: null }));
  queryClient.clear();
}

/** A null filter brings back the repository's last view. A failure is shown to the user, not thrown. */
export async function openRepository(path: string, filter: string | null = null): Promise<void> {
  if (path === useApp.getState().repository?.path) return void (filter !== null && setFilter(filter));
  saveLastView();
  useApp.setState({ opening: path, failure: null });
  try {
    const repository = await bridge.call('app.open', { path });
    adoptSettings(await bridge.call('settings.read', {}));
    leaveRepository();
    const asked = filter ?? repository.shortcutFilter;
    const last = repositoryStateOf(useSettings.getState(), repository.path);
    resetView(asked ?? last.filter ?? '', asked === null ? last.selected : null, last.foldsMerges);
    useApp.setState({ repository, opening: null });
  } catch (error) {
    // A repository that another window already shows is answered with `cancelled`.
    const isTold = useApp.getState().repository !== null || isFailure(error, 'cancelled');
    if (isTold) toastError(error);
    useApp.setState({ opening: null, failure: isTold ? null : toFailure(error) });
  }
}

export function closeRepository(): void {
  saveLastView();
  leaveRepository();
  storeSettings(bridge.call('app.close', {}).then(() => bridge.call('settings.read', {})));
}

/** Resolves once there is enough to paint; the first repository may still be opening. */
export async function startApp(): Promise<void> {
  const { host, platform, home, locale, target, settings, notices } = await bridge.call('app.start', {});
  adoptSettings(settings);
  useApp.setState({ host, platform, home, locale });
  for (const message of notices) toast({ message, tone: 'error' });
  bridge.onEvent((event) => {
    if (event.type === 'open') void openRepository(event.target.path, event.target.filter);
    if (event.type === 'settings-changed') adoptSettings(event.settings);
    if (event.type === 'notice') toast({ message: event.message, tone: 'error' });
  });
  if (target) void openRepository(target.path, target.filter);
}

/** A path with the home folder as `~`. */
export function shortPath(path: string): string {
  const { home } = useApp.getState();
  return home.length > 1 && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}

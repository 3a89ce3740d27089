import path from 'node:path';
import type { RepositoryInfo } from '../../src-shared/contract/app';
import type { Contract, Input, MethodName, Output } from '../../src-shared/contract/contract';
import { BelayError } from '../../src-shared/errors';
import {
  definedFields,
  type RepositoryState,
  repositoryStateOf,
  type Settings,
} from '../../src-shared/settings';
import { expandHome } from '../base/environment';
import { homeFolder } from '../base/user-folders';
import { cacheUsage, clearCache } from './cache-usage';
import type { Desktop, Host } from './host';
import { listFolders } from './list-folders';
import type { OpenRepository } from './open-repository';
import { fetchRemotes, launchProgram } from './programs/handlers';
import { followShortcut } from './shortcut-file';
import type { CallControl } from './threads/engine-thread';

/** The window's one repository. */
export interface RepositorySlot {
  open(path: string, control: CallControl): Promise<RepositoryInfo>;
  close(): void;
  setHidden(isHidden: boolean): void;
  /** Throws if none is open. */
  current(): OpenRepository;
}

export type AppHandlers = {
  readonly [Name in MethodName as Contract[Name]['thread'] extends 'main' ? Name : never]: (
    input: Input<Name>,
    control: CallControl,
  ) => Output<Name> | Promise<Output<Name>>;
};

const MAX_RECENT = 30;

/** The methods that run on the host's own event loop. None may block it. */
export function createAppHandlers(host: Host, slot: RepositorySlot): AppHandlers {
  const { settings } = host;
  const resolve = (typed: string): string => path.resolve(expandHome(typed, host.env));
  const desktop = (): Desktop => {
    if (!host.desktop) throw new BelayError('unsupported', 'Only the desktop app can do that.');
    return host.desktop;
  };
  const updateRepository = (
    change: (state: RepositoryState) => Partial<RepositoryState>,
  ): Promise<Settings> => {
    const key = slot.current().info.path;
    return settings.update((current) => {
      const state = repositoryStateOf(current, key);
      return { repositories: { ...current.repositories, [key]: { ...state, ...change(state) } } };
    });
  };

  return {
    'app.start': async () => ({
      host: host.desktop ? 'electron' : 'browser',
      platform: process.platform,
      home: homeFolder(host.env),
      locale: host.desktop?.locale(),
      settings: await settings.read(),
      // After the wait: until it has this answer, the page does not hear of a new target.
      target: host.target,
      notices: settings.takeNotices(),
    }),
    'app.open': async (input, control) => {
      const target = await followShortcut(resolve(input.path));
      host.desktop?.claim(target);
      const info = await slot.open(target.path, control);
      host.target = { path: info.path, filter: null };
      await settings.update(({ recent }) => {
        const others = recent.filter((entry) => entry.path !== info.path);
        return { recent: [{ path: info.path, openedAt: Date.now() }, ...others].slice(0, MAX_RECENT) };
      });
      return { ...info, shortcutFilter: target.filter };
    },
    'repository.setHidden': ({ isHidden }) => (slot.setHidden(isHidden), null),
    'app.close': () => {
      slot.close();
      return (host.target = null);
    },
    'app.listFolders': (input) => listFolders(resolve(input.path)),

    'cache.usage': () => cacheUsage(host.env),
    'cache.clear': () => clearCache(host.env),
    'programs.launch': (request, control) => launchProgram(host, desktop(), slot.current(), request, control),
    'programs.fetch': (_input, control) => fetchRemotes(host, slot.current(), control),

    'app.newWindow': () => (desktop().newWindow(), null),
    'app.setMenu': ({ commands }) => (desktop().setMenu(commands), null),
    'app.chooseFolder': () => desktop().chooseFolder(),
    'app.copy': async ({ text }) => (await desktop().copy(text), null),
    'app.beginSave': ({ name }) => desktop().beginSave(name),
    'app.writeSave': async ({ id, base64, isLast }) => {
      await desktop().writeSave(id, Buffer.from(base64, 'base64'), isLast);
      return null;
    },
    'app.openLink': async ({ url }) => (await desktop().openLink(url), null),

    'settings.read': () => settings.read(),
    'settings.forgetRecent': (input) =>
      settings.update(({ recent }) => ({ recent: recent.filter((entry) => entry.path !== input.path) })),
    'settings.saveFilter': (saved) =>
      settings.update(({ savedFilters }) => ({
        savedFilters: [...savedFilters.filter(({ name }) => name !== saved.name), saved],
      })),
    'settings.deleteFilter': (input) =>
      settings.update(({ savedFilters }) => ({
        savedFilters: savedFilters.filter(({ name }) => name !== input.name),
      })),
    'settings.setPreferences': (chosen) =>
      settings.update(({ preferences }) => ({ preferences: { ...preferences, ...definedFields(chosen) } })),
    'settings.setLayout': ({ name, value }) =>
      settings.update(({ layout }) => ({ layout: { ...layout, [name]: value } })),
    'settings.setRepositoryState': (view) => updateRepository(() => definedFields(view)),
    'settings.setDismissed': ({ ids, dismissed }) =>
      updateRepository((state) => ({
        dismissed: dismissed
          ? [...new Set([...state.dismissed, ...ids])]
          : state.dismissed.filter((id) => !ids.includes(id)),
      })),
  };
}

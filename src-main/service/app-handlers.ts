import path from 'node:path';
import type { RepositoryInfo } from '../../src-shared/contract/app';
import type { Contract, Input, MethodName, Output } from '../../src-shared/contract/contract';
import { repositoryStateSchema } from '../../src-shared/settings';
import { expandHome } from '../store/environment';
import { homeFolder } from '../store/user-folders';
import type { Host } from './host';
import { listFolders } from './list-folders';
import type { CallControl } from './threads/engine-thread';

/** The window's one repository. */
export interface RepositorySlot {
  open(path: string, control: CallControl): Promise<RepositoryInfo>;
  close(): void;
  /** Throws if none is open. */
  info(): RepositoryInfo;
}

export type AppHandlers = {
  readonly [Name in MethodName as Contract[Name]['thread'] extends 'main' ? Name : never]: (
    input: Input<Name>,
    control: CallControl,
  ) => Output<Name> | Promise<Output<Name>>;
};

const MOST_RECENT = 30;

/** The methods that run on the host's own event loop. None may block it. */
export function createAppHandlers(host: Host, slot: RepositorySlot): AppHandlers {
  const { settings } = host;
  const resolve = (typed: string): string => path.resolve(expandHome(typed, host.env));
  return {
    'app.start': async () => ({
      host: host.kind,
      platform: process.platform,
      home: homeFolder(host.env),
      target: host.target,
      settings: await settings.read(),
      notices: settings.takeNotices(),
    }),
    'app.open': async (input, control) => {
      const info = await slot.open(resolve(input.path), control);
      host.target = { path: info.path, filter: null };
      await settings.update(({ recent }) => {
        const others = recent.filter((entry) => entry.path !== info.path);
        return { recent: [{ path: info.path, openedAt: Date.now() }, ...others].slice(0, MOST_RECENT) };
      });
      return info;
    },
    'app.close': () => {
      slot.close();
      return (host.target = null);
    },
    'app.chooseFolder': () => host.chooseFolder(),
    'app.listFolders': (input) => listFolders(resolve(input.path)),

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
      settings.update(({ preferences }) => ({ preferences: { ...preferences, ...chosen } })),
    'settings.setLayout': ({ name, value }) =>
      settings.update(({ layout }) => ({ layout: { ...layout, [name]: value } })),
    'settings.setRepositoryState': (state) => {
      const key = slot.info().path;
      const given = Object.fromEntries(Object.entries(state).filter(([, value]) => value !== undefined));
      return settings.update(({ repositories }) => ({
        repositories: {
          ...repositories,
          [key]: repositoryStateSchema.parse({ ...repositories[key], ...given }),
        },
      }));
    },
  };
}

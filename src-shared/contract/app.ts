import { z } from 'zod';
import { preferenceChangeSchema, savedFilterSchema, type Settings } from '../settings';
import { isWebLink } from '../web-link';
import { noInput, pathField } from './fields';
import { method } from './method';

/** What a window was asked to show. */
export interface Target {
  readonly path: string;
  /** Text for the filter line; null for the repository's last view. */
  readonly filter: string | null;
}

export interface Start {
  readonly host: 'electron' | 'browser';
  /** Of the machine that holds the repository. */
  readonly platform: string;
  readonly home: string;
  /** Null for the welcome screen. */
  readonly target: Target | null;
  readonly settings: Settings;
  /** Things to tell the user once, such as settings that were put aside. */
  readonly notices: readonly string[];
}

export interface RepositoryInfo {
  readonly name: string;
  /** The work tree, or the Git folder where there is none. Settings know the repository by this. */
  readonly path: string;
  readonly gitDir: string;
  readonly commonDir: string;
  readonly isBare: boolean;
  readonly isShallow: boolean;
  readonly isPartial: boolean;
}

export interface OpenedRepository extends RepositoryInfo {
  /** The filter line, if the path was a `.belay` shortcut that holds one. */
  readonly shortcutFilter: string | null;
}

export interface FolderListing {
  readonly path: string;
  readonly parent: string | null;
  readonly folders: readonly {
    readonly name: string;
    readonly path: string;
    readonly isRepository: boolean;
  }[];
}

export const appMethods = {
  /** The page's first call. */
  'app.start': method('main', noInput).returns<Start>(),
  /**
   * Makes this the window's repository, and adds it to the recent ones. The path may be a shortcut's.
   * On failure the old one stays open.
   */
  'app.open': method('main', z.object({ path: pathField })).returns<OpenedRepository>(),
  'app.close': method('main', noInput).returns<null>(),
  /** For the browser, which has no folder dialog. */
  'app.listFolders': method('main', z.object({ path: pathField })).returns<FolderListing>(),
  'repository.describe': method('log', noInput).returns<RepositoryInfo>(),

  // Only in Electron.
  /** The system's folder dialog. Null if dismissed. */
  'app.chooseFolder': method('main', noInput).returns<string | null>(),
  'app.copy': method('main', z.object({ text: z.string() })).returns<null>(),
  /** `name` is only offered: the user picks the place. False if they do not. */
  'app.saveFile': method('main', z.object({ name: z.string(), base64: z.string() })).returns<boolean>(),
  'app.openLink': method(
    'main',
    z.object({ url: z.string().refine(isWebLink, 'only http and https links are opened') }),
  ).returns<null>(),

  // Each of these changes one thing, and gives all the settings as they then are.
  'settings.read': method('main', noInput).returns<Settings>(),
  'settings.forgetRecent': method('main', z.object({ path: pathField })).returns<Settings>(),
  'settings.saveFilter': method('main', savedFilterSchema).returns<Settings>(),
  'settings.deleteFilter': method('main', z.object({ name: z.string() })).returns<Settings>(),
  /** A field that is left out keeps its value. */
  'settings.setPreferences': method('main', preferenceChangeSchema).returns<Settings>(),
  'settings.setLayout': method('main', z.object({ name: z.string(), value: z.json() })).returns<Settings>(),
  /** The open repository's last view. A field that is left out keeps its value. */
  'settings.setRepositoryState': method(
    'main',
    z.object({ filter: z.string().nullish(), selected: z.string().nullish() }),
  ).returns<Settings>(),
  /** Puts lost work of the open repository away, or brings it back. */
  'settings.setDismissed': method(
    'main',
    z.object({ ids: z.array(z.string()), dismissed: z.boolean() }),
  ).returns<Settings>(),
};

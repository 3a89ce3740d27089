import { z } from 'zod';
import { preferenceChangeSchema, savedFilterSchema, type Settings, trackerSchema } from '../settings';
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
  /** The system's, which orders days and months. A browser knows its own. */
  readonly locale?: string;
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
  /** Where refs and reflogs lie: those two folders, unless `extensions.refStorage` names another place. */
  readonly refFolders: { readonly gitDir: string; readonly commonDir: string };
  readonly isBare: boolean;
  readonly isShallow: boolean;
  readonly isPartial: boolean;
  readonly remotes: readonly string[];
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

/** A remote that has web pages. */
export interface WebSite {
  readonly remote: string;
  readonly kind: 'github' | 'gitlab' | 'bitbucket' | 'azure' | 'gitea';
  readonly host: string;
  /** The project's front page. */
  readonly url: string;
  /** Local branches that follow a branch of this remote, each with its name there. */
  readonly branches: readonly (readonly [local: string, there: string])[];
}

export interface CacheUsage {
  readonly folder: string;
  readonly bytes: number;
}

export const COMMAND_GROUPS = ['File', 'Edit', 'View', 'Go', 'Filter', 'Commit', 'Safety', 'Help'] as const;

const menuCommandSchema = z.object({
  id: z.string(),
  title: z.string(),
  group: z.enum(COMMAND_GROUPS),
  shortcut: z.string().optional(),
  disabled: z.boolean().optional(),
  checked: z.boolean().optional(),
});

export type MenuCommand = z.output<typeof menuCommandSchema>;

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
  /** While the window is hidden, the repository is looked at less often. */
  'repository.setHidden': method('main', z.object({ isHidden: z.boolean() })).returns<null>(),
  'repository.describe': method('log', noInput).returns<RepositoryInfo>(),
  /** The likeliest first: that of the current branch, then `origin`. */
  'repository.webSites': method('details', noInput).returns<WebSite[]>(),

  'cache.usage': method('main', noInput).returns<CacheUsage>(),
  'cache.clear': method('main', noInput).returns<CacheUsage>(),

  // Only in Electron.
  'app.newWindow': method('main', noInput).returns<null>(),
  /** Fills the native menus. A chosen item comes back as a `command` event. */
  'app.setMenu': method('main', z.object({ commands: z.array(menuCommandSchema).max(1000) })).returns<null>(),
  /** The system's folder dialog. Null if dismissed. */
  'app.chooseFolder': method('main', noInput).returns<string | null>(),
  'app.copy': method('main', z.object({ text: z.string() })).returns<null>(),
  /** Asks the user where to save a file. Gives the number to write it under, or null if they decline. */
  'app.beginSave': method('main', z.object({ name: z.string() })).returns<number | null>(),
  'app.writeSave': method(
    'main',
    z.object({ id: z.int(), base64: z.string(), isLast: z.boolean() }),
  ).returns<null>(),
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
  /** The open repository's last view, and the choices made for it. A field that is left out keeps its value. */
  'settings.setRepositoryState': method(
    'main',
    z.object({
      filter: z.string().nullish(),
      selected: z.string().nullish(),
      foldsMerges: z.boolean().optional(),
      tracker: trackerSchema.nullish(),
      fetchPrograms: z.array(z.string()).optional(),
    }),
  ).returns<Settings>(),
  /** Puts lost work of the open repository away, or brings it back. */
  'settings.setDismissed': method(
    'main',
    z.object({ ids: z.array(z.string()), dismissed: z.boolean() }),
  ).returns<Settings>(),
};

import { app, Menu, nativeTheme, screen } from 'electron';
import type { Target } from '../../../src-shared/contract/app';
import { BelayError } from '../../../src-shared/errors';
import type { Settings } from '../../../src-shared/settings';
import type { SettingsFile } from '../../service/settings/settings-file';
import { followShortcut } from '../../service/shortcut-file';
import type { Bundle } from '../bundle';
import type { AppEnvironment } from './app-environment';
import { AppWindow, type WindowOwner } from './app-window';
import { initialWindowState, WINDOW_STATE_KEY } from './bounds';
import { menuTemplate } from './menu';
import { repositoryAt } from './repository-at';

/** All the app's windows. No repository is in two of them. */
export class Windows implements WindowOwner {
  /** The one last focused comes first. */
  private all: AppWindow[] = [];
  private readonly menusShown = new WeakMap<object, string>();

  constructor(
    readonly bundle: Bundle,
    readonly environment: AppEnvironment,
    readonly settings: SettingsFile,
    private current: Settings,
  ) {
    app.setAboutPanelOptions({
      applicationName: 'Belay',
      applicationVersion: app.getVersion(),
      copyright: '© The Belay authors. MIT licence.',
    });
    Menu.setApplicationMenu(null);
    this.adopt(current);
    settings.listen((event) => event.type === 'settings-changed' && this.adopt(event.settings));
  }

  /** With no target, brings the app forward. */
  async showAll(targets: readonly Target[]): Promise<void> {
    if (targets.length === 0) (this.all[0] ?? this.add(null)).bringForward();
    for (const target of targets) {
      // A shortcut that cannot be followed goes to the page as it is, which then says why.
      const followed = await followShortcut(target.path).catch(() => target);
      this.show({ path: followed.path, filter: target.filter ?? followed.filter });
    }
  }

  newWindow(): void {
    this.add(null);
  }

  claim(asker: AppWindow, target: Target): void {
    const holder = this.holderOf(target);
    if (!holder || holder === asker) return;
    holder.show(target);
    if (asker.repository === null) asker.window.close();
    throw new BelayError('cancelled', `${target.path} is open in another window.`);
  }

  refreshMenus(): void {
    // A Mac has one menu bar, which is there even with no window.
    const isMac = process.platform === 'darwin';
    const recent = this.current.recent.map(({ path }) => path);
    for (const owner of isMac ? [this.all[0]] : this.all) {
      const commands = owner?.commands ?? null;
      // Setting a menu closes it, if it is open.
      const contents = JSON.stringify([owner?.window.id, commands, recent]);
      const bar = isMac ? app : owner!;
      if (this.menusShown.get(bar) === contents) continue;
      this.menusShown.set(bar, contents);
      const menu = Menu.buildFromTemplate(
        menuTemplate({
          platform: process.platform,
          commands,
          recent,
          run: (command) => {
            owner?.run(command);
            // Electron flips a ticked item by itself, even if the command leaves it on.
            this.menusShown.delete(bar);
            setImmediate(() => this.refreshMenus());
          },
          open: (path) => (path === null ? this.newWindow() : this.show({ path, filter: null })),
        }),
      );
      if (isMac) Menu.setApplicationMenu(menu);
      else owner!.window.setMenu(menu);
    }
  }

  private show(target: Target): void {
    const window = this.holderOf(target) ?? this.all.find(({ repository }) => repository === null);
    if (window) window.show(target);
    else this.add(target);
  }

  private holderOf({ path }: Target): AppWindow | undefined {
    const wanted = repositoryAt(path);
    return wanted === null ? undefined : this.all.find(({ repository }) => repository === wanted);
  }

  private add(target: Target | null): AppWindow {
    const screens = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
    const taken = this.all.map(({ windowState }) => windowState());
    const added = new AppWindow(
      this,
      target,
      initialWindowState(this.current.layout[WINDOW_STATE_KEY], screens, taken),
    );
    const reorder = (...front: AppWindow[]): void => {
      this.all = [...front, ...this.all.filter((other) => other !== added)];
      this.refreshMenus();
    };
    added.window.on('focus', () => reorder(added)).on('closed', () => reorder());
    added.setZoom(this.current.preferences.zoom);
    reorder(added);
    return added;
  }

  private adopt(settings: Settings): void {
    this.current = settings;
    const { theme, zoom } = settings.preferences;
    // Title bars, menus and dialogs follow the page.
    const source = theme === 'high-contrast' ? 'dark' : theme;
    if (nativeTheme.themeSource !== source) nativeTheme.themeSource = source;
    for (const window of this.all) window.setZoom(zoom);
    this.refreshMenus();
  }
}

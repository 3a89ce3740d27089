import { BrowserWindow, type IpcMainEvent, Menu, nativeTheme } from 'electron';
import type { MenuCommand, Target } from '../../../src-shared/contract/app';
import type { Environment } from '../../base/environment';
import type { Desktop, Host } from '../../service/host';
import { Session } from '../../service/session';
import type { SettingsFile } from '../../service/settings/settings-file';
import type { Bundle } from '../bundle';
import { desktopIntegration } from './desktop-integration';
import type { AppEnvironment } from './app-environment';
import { WINDOW_STATE_KEY, type WindowState, MIN_WINDOW_SIZE } from './bounds';
import { CHANNELS } from './channels';
import { trackWindowState } from './track-window-state';
import { repositoryAt } from './repository-at';
import { isFromPage, PAGE_URL, pagePreferences } from './security';

export interface WindowOwner {
  readonly bundle: Bundle;
  readonly environment: AppEnvironment;
  readonly settings: SettingsFile;
  claim(asker: AppWindow, target: Target): void;
  newWindow(): void;
  refreshMenus(): void;
}

/** A page that dies again this soon is not loaded a third time. */
const CRASH_LOOP_MS = 10_000;

/** A window, and the host of the page in it. */
export class AppWindow implements Host {
  readonly window: BrowserWindow;
  readonly envSettled: Promise<void>;
  readonly workerFile: string;
  readonly settings: SettingsFile;
  readonly desktop: Desktop;
  readonly windowState: () => WindowState;
  /** As `repositoryAt` names it; null on the welcome screen. */
  repository: string | null = null;
  commands: readonly MenuCommand[] = [];
  private shown: Target | null = null;
  private session: Session | null = null;
  private zoom = 1;

  constructor(
    private readonly owner: WindowOwner,
    target: Target | null,
    windowState: WindowState,
  ) {
    const { maximized, ...bounds } = windowState;
    this.window = new BrowserWindow({
      ...bounds,
      minWidth: MIN_WINDOW_SIZE.width,
      minHeight: MIN_WINDOW_SIZE.height,
      title: 'Belay',
      // Elsewhere the icon is the executable's.
      ...(process.platform === 'linux' ? { icon: owner.bundle.iconFile } : {}),
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff',
      webPreferences: pagePreferences(owner.bundle.preloadFile),
    });
    if (maximized) this.window.maximize();
    this.workerFile = owner.bundle.workerFile;
    this.settings = owner.settings;
    this.envSettled = owner.environment.settled;
    this.target = target;
    this.desktop = {
      ...desktopIntegration(this.window),
      claim: (wanted) => owner.claim(this, wanted),
      newWindow: () => owner.newWindow(),
      setMenu: (commands) => {
        this.commands = commands;
        owner.refreshMenus();
      },
    };
    this.connect();
    this.windowState = trackWindowState(this.window, windowState, (last) => {
      void this.settings.update(({ layout }) => ({ layout: { ...layout, [WINDOW_STATE_KEY]: last } }));
    });
    this.offerTextMenu();
    this.load();
  }

  get env(): Environment {
    return this.owner.environment.env;
  }

  get target(): Target | null {
    return this.shown;
  }

  set target(target: Target | null) {
    this.shown = target;
    this.repository = target && repositoryAt(target.path);
  }

  show({ path, filter }: Target): void {
    // By the path that the page knows it under, a repository is not opened afresh.
    const isOpen = this.repository !== null && this.repository === repositoryAt(path);
    const target = { path: isOpen ? this.shown!.path : path, filter };
    this.target = target;
    this.session?.announce({ type: 'open', target });
    this.bringForward();
  }

  run(command: string): void {
    this.session?.announce({ type: 'command', command });
  }

  bringForward(): void {
    if (this.window.isMinimized()) this.window.restore();
    this.window.show();
  }

  setZoom(factor: number): void {
    this.zoom = factor;
    if (!this.window.isDestroyed()) this.window.webContents.setZoomFactor(factor);
  }

  private connect(): void {
    const { webContents } = this.window;
    const on = (channel: string, handle: (message: unknown) => void): void =>
      void webContents.ipc.on(
        channel,
        (event: IpcMainEvent, message: unknown) => isFromPage(event) && handle(message),
      );
    on(CHANNELS.connect, () => {
      this.setZoom(this.zoom);
      this.session?.end();
      this.session = new Session(this, (response) => {
        if (!webContents.isDestroyed()) webContents.send(CHANNELS.response, JSON.stringify(response));
      });
    });
    on(CHANNELS.request, (message) => this.session?.receive(message));
    const stopListening = this.settings.listen((event) => this.session?.announce(event));
    this.window.on('closed', () => {
      stopListening();
      this.session?.end();
    });
  }

  /** Electron has no context menu of its own. This one shows where the page offers none. */
  private offerTextMenu(): void {
    this.window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
      if (!isEditable && !selectionText) return;
      const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
      Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window: this.window });
    });
  }

  private load(): void {
    // Loading fails if the window is closed first.
    const load = (): void =>
      void (this.window.isDestroyed() || this.window.loadURL(PAGE_URL).catch(() => {}));
    let lastCrash = 0;
    this.window.webContents.on('render-process-gone', (_event, { reason }) => {
      this.session?.end();
      if (reason !== 'clean-exit' && Date.now() - lastCrash > CRASH_LOOP_MS) setImmediate(load);
      lastCrash = Date.now();
    });
    load();
  }
}

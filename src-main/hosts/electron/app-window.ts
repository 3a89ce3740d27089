import { BrowserWindow, type IpcMainEvent, nativeTheme } from 'electron';
import type { Target } from '../../../src-shared/contract/app';
import type { AppEvent } from '../../../src-shared/contract/messages';
import type { Host } from '../../service/host';
import { Session } from '../../service/session';
import type { SettingsFile } from '../../service/settings/settings-file';
import type { Bundle } from '../bundle';
import { systemAbilities } from './abilities';
import { CHANNELS } from './channels';
import { isFromPage, PAGE_URL } from './security';

/** A window, and the session of the page in it. */
export class AppWindow {
  readonly window: BrowserWindow;
  readonly host: Host;
  private session: Session | null = null;

  constructor(bundle: Bundle, settings: SettingsFile, target: Target | null) {
    this.window = new BrowserWindow({
      width: 1360,
      height: 860,
      minWidth: 800,
      minHeight: 520,
      title: 'Belay',
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff',
      webPreferences: {
        preload: bundle.preloadFile,
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    const { workerFile } = bundle;
    this.host = {
      env: process.env,
      workerFile,
      settings,
      target,
      desktop: { ...systemAbilities(this.window), claim: () => {} },
    };

    const { webContents } = this.window;
    this.onMessage(CHANNELS.connect, () => {
      this.session?.end();
      this.session = new Session(this.host, (response) => {
        if (!webContents.isDestroyed()) webContents.send(CHANNELS.response, response);
      });
    });
    this.onMessage(CHANNELS.request, (message) => this.session?.receive(message));
    const stopListening = settings.listen((event) => this.announce(event));
    this.window.on('closed', () => {
      stopListening();
      this.session?.end();
    });
    void this.window.loadURL(PAGE_URL);
  }

  announce(event: AppEvent): void {
    this.session?.announce(event);
  }

  private onMessage(channel: string, handle: (message: unknown) => void): void {
    this.window.webContents.ipc.on(channel, (event: IpcMainEvent, message: unknown) => {
      if (isFromPage(event)) handle(message);
    });
  }
}

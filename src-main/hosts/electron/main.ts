import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { app, dialog } from 'electron';
import type { Target } from '../../../src-shared/contract/app';
import { toFailure } from '../../../src-shared/errors';
import { settingsFolder } from '../../base/user-folders';
import { SettingsFile } from '../../service/settings/settings-file';
import { bundleIn } from '../bundle';
import { AppEnvironment } from './app-environment';
import { launchSchema, targetsOf } from './launch';
import { lockDown, servePage } from './security';
import { Windows } from './windows';

/* Electron's entry point. */

/** Chromium keeps its single-instance lock here, and takes a folder that it cannot write to for a lock held. */
function profileFolder(settingsIn: string): string {
  const folder = path.join(settingsIn, 'chromium');
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    return folder;
  } catch {
    return fs.mkdtempSync(path.join(os.tmpdir(), 'belay-'));
  }
}

function run(settings: SettingsFile, first: Target[]): void {
  const bundle = bundleIn(__dirname);
  const environment = new AppEnvironment(process.env);
  lockDown();
  const ready = app.whenReady().then(async () => {
    servePage(bundle.rendererFolder);
    return new Windows(bundle, environment, settings, await settings.read());
  });
  // In turn, or two quick launches for one repository would each make a window.
  let turn: Promise<unknown> = ready;
  const show = (targets: readonly Target[]): void => {
    turn = turn
      .then(async () => (await ready).showAll(targets))
      .catch((error: unknown) =>
        dialog.showErrorBox('Belay could not open a window', toFailure(error).message),
      );
  };

  show(first);
  app.on('second-instance', (_event, _argv, _cwd, launch) =>
    show(launchSchema.safeParse(launch).data?.targets ?? []),
  );
  // On a Mac, a double-click or a drop on the Dock comes this way, maybe before the app is ready.
  app.on('open-file', (event, file) => {
    event.preventDefault();
    show([{ path: file, filter: null }]);
  });
  app.on('activate', () => show([]));
  app.on('window-all-closed', () => process.platform !== 'darwin' && app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void settings.settled().then(() => setImmediate(() => app.quit()));
  });
}

const folder = settingsFolder(process.env);
// Outside a package, the first word that is no switch names the app itself.
const targets = targetsOf(process.argv.slice(1), process.cwd(), process.defaultApp ? 1 : 0);
app.setPath('userData', profileFolder(folder));
// Chromium reorders the `argv` that it hands over, so the targets travel beside it.
if (app.requestSingleInstanceLock({ targets })) run(new SettingsFile(folder), targets);
else app.quit();

import path from 'node:path';
import { app } from 'electron';
import type { Target } from '../../../src-shared/contract/app';
import { SettingsFile } from '../../service/settings/settings-file';
import { settingsFolder } from '../../store/user-folders';
import { bundleIn } from '../bundle';
import { AppWindow } from './app-window';
import { lockDown, servePage } from './security';

/* Electron's entry point. */

const bundle = bundleIn(__dirname);
const folder = settingsFolder(process.env);
const settings = new SettingsFile(folder);

/** Chromium's own switches may stand anywhere. Outside a package, the first other word is the app itself. */
function targetOf(argv: readonly string[]): Target | null {
  const named = argv.slice(1).filter((word) => !word.startsWith('-'))[process.defaultApp ? 1 : 0];
  const filter = argv.find((word) => word.startsWith('--filter='))?.slice('--filter='.length) ?? null;
  return named === undefined ? null : { path: path.resolve(named), filter };
}

app.setPath('userData', path.join(folder, 'chromium'));
lockDown();
app.on('window-all-closed', () => app.quit());
void app.whenReady().then(() => {
  servePage(bundle.rendererFolder);
  new AppWindow(bundle, settings, targetOf(process.argv));
});

import path from 'node:path';
import { app, type BrowserWindow, clipboard, dialog, shell } from 'electron';
import { plainFileName } from '../../../src-shared/file-name';
import { homeFolder } from '../../base/user-folders';
import type { Desktop } from '../../service/host';
import { Saves } from './saves';

/** The system's dialogs, clipboard and browser, for one window. */
export function desktopIntegration(window: BrowserWindow): Omit<Desktop, 'claim' | 'newWindow' | 'setMenu'> {
  // Each dialog starts where the last of its kind ended.
  let openIn = homeFolder(process.env);
  let saveIn = openIn;
  const saves = new Saves();
  window.on('closed', () => saves.abandonAll());
  return {
    // The page's own is that of the app's language, which is always English.
    locale: () => /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2})?(?=$|[-@.])/.exec(app.getSystemLocale())?.[0],
    async chooseFolder() {
      const { filePaths } = await dialog.showOpenDialog(window, {
        title: 'Open a repository',
        defaultPath: openIn,
        properties: ['openDirectory'],
      });
      const [folder = null] = filePaths;
      if (folder) openIn = path.dirname(folder);
      return folder;
    },
    async beginSave(name) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: path.join(saveIn, plainFileName(name)),
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      if (canceled || !filePath) return null;
      saveIn = path.dirname(filePath);
      return saves.begin(filePath);
    },
    writeSave: (id, piece, isLast) => saves.write(id, piece, isLast),
    copy: async (text) => clipboard.writeText(text),
    openLink: (url) => shell.openExternal(url),
    showInFolder: (file) => shell.showItemInFolder(file),
  };
}

import fs from 'node:fs/promises';
import path from 'node:path';
import { type BrowserWindow, clipboard, dialog, shell } from 'electron';
import type { Desktop } from '../../service/host';
import { homeFolder } from '../../store/user-folders';
import { plainFileName } from './file-name';

/** The system's dialogs, clipboard and browser, for one window. */
export function systemAbilities(window: BrowserWindow): Omit<Desktop, 'claim'> {
  // Each dialog starts where the last of its kind ended.
  let openIn = homeFolder(process.env);
  let saveIn = openIn;
  return {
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
    async saveFile(name, content) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: path.join(saveIn, plainFileName(name)),
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      if (canceled || !filePath) return false;
      saveIn = path.dirname(filePath);
      await fs.writeFile(filePath, content);
      return true;
    },
    copy: async (text) => clipboard.writeText(text),
    openLink: (url) => shell.openExternal(url),
  };
}

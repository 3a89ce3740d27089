import { contextBridge, ipcRenderer, webFrame, webUtils } from 'electron';
import type { PreloadApi } from '../../../src-shared/contract/messages';
import { CHANNELS } from './channels';

const IDLE_MS = 10_000;

/** Chromium keeps tens of megabytes of garbage and of caches until it is asked for them. */
let idleTimer: ReturnType<typeof setTimeout> | undefined;
ipcRenderer.on(CHANNELS.response, () => {
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => webFrame.clearCache(), IDLE_MS);
});

const api: PreloadApi = {
  send: (request) => ipcRenderer.send(CHANNELS.request, request),
  listen: (receive) => void ipcRenderer.on(CHANNELS.response, (_event, json: string) => receive(json)),
  // Before Electron 29 there is no `webUtils`, and the file has its path on it.
  pathOf: (file) => (webUtils ? webUtils.getPathForFile(file as File) : (file as { path: string }).path),
};

contextBridge.exposeInMainWorld('belayHost', api);
ipcRenderer.send(CHANNELS.connect);

import { app, type IpcMainEvent, protocol, session, shell } from 'electron';
import { readPageFile } from '../page-files';
import { pageHeaders } from '../page-headers';

const SCHEME = 'belay';
export const PAGE_URL = `${SCHEME}://app/`;

/** Call before the app is ready. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event, url) => {
      if (url !== PAGE_URL) event.preventDefault();
    });
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(({ url }) => {
      if (/^https?:\/\//i.test(url)) void shell.openExternal(url);
      return { action: 'deny' };
    });
  });
}

/** Serves the renderer's files, and nothing else. Call once the app is ready. */
export function servePage(rendererFolder: string): void {
  const mayHave = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(mayHave(permission)),
  );
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => mayHave(permission));
  // The spelling checker would download its dictionaries.
  session.defaultSession.setSpellCheckerLanguages([]);

  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await readPageFile(rendererFolder, new URL(url).pathname) : null;
    if (!file) return new Response(null, { status: 404 });
    return new Response(file.body, { headers: { ...pageHeaders(null), 'Content-Type': file.type } });
  });
}

/** Whether a message came from the top frame of our own page. */
export function isFromPage({ senderFrame, sender }: IpcMainEvent): boolean {
  return senderFrame === sender.mainFrame && senderFrame.url.split('#')[0] === PAGE_URL;
}

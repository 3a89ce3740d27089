import { app, type IpcMainEvent, protocol, session, type WebPreferences } from 'electron';
import { readPageFile } from '../page-files';
import { pageHeaders } from '../page-headers';

const SCHEME = 'belay';
export const PAGE_URL = `${SCHEME}://app/`;

/** What the page is made of. Any other request is cancelled, whatever the content security policy lets by. */
const LOCAL_REQUEST = new RegExp(`^(${SCHEME}|blob|data|devtools):`);

export function pagePreferences(preload: string): WebPreferences {
  return {
    preload,
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webviewTag: false,
    spellcheck: false,
    devTools: !app.isPackaged,
  };
}

/** Call before the app is ready. The page stays where it is: a link leaves only through `app.openLink`. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Looking a name up is not a request, so it would pass the filter below.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event, url) => {
      if (url !== PAGE_URL) event.preventDefault();
    });
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  });
}

/** Serves the renderer's files, and nothing else. Call once the app is ready. */
export function servePage(rendererFolder: string): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !LOCAL_REQUEST.test(url) }),
  );
  defaultSession.on('will-download', (event) => event.preventDefault());
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerLanguages([]);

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

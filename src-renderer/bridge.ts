import { Client } from '../src-shared/contract/client';
import type { PreloadApi, Response, Transport } from '../src-shared/contract/messages';
import { BelayError } from '../src-shared/errors';
import { plainFileName } from '../src-shared/file-name';
import { isWebLink } from '../src-shared/web-link';

/* The renderer's only link to its host. No other file knows which host it runs in. */

const DOWNLOAD_STARTS_WITHIN_MS = 60_000;
const SAVE_PIECE_BYTES = 2 * 1024 * 1024;

const preload = (window as { belayHost?: PreloadApi }).belayHost;

function socketTransport(): Transport {
  const socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'));
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  return {
    send: (request) => void opened.then(() => socket.send(JSON.stringify(request))),
    listen: (receive) => {
      socket.addEventListener('message', ({ data }: MessageEvent<string>) =>
        receive(JSON.parse(data) as Response),
      );
      socket.addEventListener('close', () => receive({ type: 'event', event: { type: 'disconnected' } }));
    },
  };
}

function preloadTransport({ send, listen }: PreloadApi): Transport {
  return { send, listen: (receive) => listen((json) => receive(JSON.parse(json) as Response)) };
}

export const bridge = new Client(preload ? preloadTransport(preload) : socketTransport());

/** Where a dropped file or folder lies. A browser does not tell. */
export function pathOfDropped(file: File): string | null {
  return preload?.pathOf(file) || null;
}

export async function copyText(text: string): Promise<void> {
  await (preload ? bridge.call('app.copy', { text }) : navigator.clipboard.writeText(text));
}

/** Lets the user save a file, under `name` unless they choose another. False if they are known not to have. */
export async function saveFile(name: string, content: Blob): Promise<boolean> {
  if (preload) return saveInPieces(name, content);
  // With a type of its own, the browser would add an extension to the name.
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: plainFileName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_STARTS_WITHIN_MS);
  return true;
}

/** Shows a web page in the user's browser. */
export async function openLink(url: string): Promise<void> {
  if (!isWebLink(url)) throw new BelayError('refused', 'Belay opens only http and https links.');
  if (preload) await bridge.call('app.openLink', { url });
  else window.open(url, '_blank', 'noopener,noreferrer');
}

async function saveInPieces(name: string, content: Blob): Promise<boolean> {
  const id = await bridge.call('app.beginSave', { name });
  if (id === null) return false;
  for (let at = 0, isLast = false; !isLast; at += SAVE_PIECE_BYTES) {
    isLast = at + SAVE_PIECE_BYTES >= content.size;
    const base64 = await toBase64(content.slice(at, at + SAVE_PIECE_BYTES));
    await bridge.call('app.writeSave', { id, base64, isLast });
  }
  return true;
}

function toBase64(content: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).split(',')[1] ?? '');
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(content);
  });
}

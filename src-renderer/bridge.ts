import { Client } from '../src-shared/contract/client';
import type { PreloadApi, Response, Transport } from '../src-shared/contract/messages';

/* The renderer's only way out. No other file knows which host it runs in. */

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

export const bridge = new Client(preload ?? socketTransport());

/** Where a dropped file or folder lies. A browser does not tell. */
export function pathOfDropped(file: File): string | null {
  return preload?.pathOf(file) || null;
}

import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Target } from '../../../src-shared/contract/app';
import { BelayError } from '../../../src-shared/errors';
import type { Environment } from '../../base/environment';
import { errorCode } from '../../base/files';
import { settingsFolder } from '../../base/user-folders';
import type { Host } from '../../service/host';
import { Session } from '../../service/session';
import { SettingsFile } from '../../service/settings/settings-file';
import type { Bundle } from '../bundle';
import { readPageFile } from '../page-files';
import { pageHeaders } from '../page-headers';
import { windowEnvironment } from '../window-environment';
import { checkAccess } from './access';

export interface ServerOptions {
  readonly bundle: Bundle;
  readonly env: Environment;
  /** Zero for any free one. */
  readonly port: number;
  readonly target: Target | null;
}

export interface Server {
  /** With the token in it. */
  readonly url: string;
  /** Leads to `url`, once. It is for a browser's command line, which other users of the machine can read. */
  readonly oneTimeUrl: string;
  close(): Promise<void>;
}

const MAX_REQUEST_BYTES = 16 * 1024 * 1024;

const newSecret = (): string => randomBytes(24).toString('hex');

/** Serves the renderer and the contract on loopback. */
export async function startServer({ bundle, env, port, target }: ServerOptions): Promise<Server> {
  const token = newSecret();
  let ticket = newSecret();
  const host: Host = {
    env: windowEnvironment(env),
    workerFile: bundle.workerFile,
    settings: new SettingsFile(settingsFolder(env)),
    target,
    desktop: null,
  };
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_REQUEST_BYTES });
  const server = http.createServer((request, response) => {
    if (!checkAccess(request, ticket, false).allowed) return void servePage(request, response, token, bundle);
    ticket = newSecret();
    response.writeHead(303, { Location: `/${token}/` }).end();
  });

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const access = checkAccess(request, token, true);
    if (access.allowed && access.path === '/socket') {
      sockets.handleUpgrade(request, socket, head, (accepted) => connect(accepted, host));
    } else {
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n');
    }
  });

  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: unknown) => {
    throw errorCode(error) === 'EADDRINUSE'
      ? new BelayError('io', `Port ${port} is in use. Choose another with --port.`)
      : error;
  });
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: `${origin}/${token}/`,
    oneTimeUrl: `${origin}/${ticket}/`,
    close: async () => {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function servePage(
  request: http.IncomingMessage,
  response: http.ServerResponse,
  token: string,
  bundle: Bundle,
): Promise<void> {
  const refuse = (status: number, reason: string): void =>
    void response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
  const access = checkAccess(request, token, false);
  if (!access.allowed) return refuse(403, access.reason);
  if (access.path === '') return void response.writeHead(308, { Location: `/${token}/` }).end();
  const file = await readPageFile(bundle.rendererFolder, access.path);
  if (!file) return refuse(404, 'There is no such file.');
  response
    .writeHead(200, { ...pageHeaders(`ws://${access.host}`), 'Content-Type': file.type })
    .end(file.body);
}

function connect(socket: WebSocket, host: Host): void {
  const session = new Session(host, (response) => socket.send(JSON.stringify(response)));
  socket.on('message', (data) => {
    try {
      // With its default `binaryType`, a socket gives each message as one Buffer.
      session.receive(JSON.parse((data as Buffer).toString()));
    } catch {
      socket.close(1007, 'Not JSON');
    }
  });
  socket.on('error', () => socket.terminate());
  const stopListening = host.settings.listen((event) => session.announce(event));
  socket.on('close', () => {
    stopListening();
    session.end();
  });
}

import fs from 'node:fs/promises';
import path from 'node:path';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

export interface PageFile {
  readonly type: string;
  readonly body: Buffer;
}

/** One of the renderer's built files. Only plain names are taken, so no request can leave the folder. */
export async function readPageFile(folder: string, urlPath: string): Promise<PageFile | null> {
  const name = urlPath === '/' ? '/index.html' : urlPath;
  const type = TYPES[path.posix.extname(name)];
  if (!type || !/^(\/[\w-][\w.-]*)+$/.test(name)) return null;
  const body = await fs.readFile(path.join(folder, name)).catch(() => null);
  return body && { type, body };
}

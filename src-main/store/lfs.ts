import path from 'node:path';
import type { Repository } from './repository';

const POINTER =
  /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\/v1\r?\n(?:ext-.*\r?\n)*oid (\w+:[0-9a-f]+)\r?\nsize (\d+)\s*$/;
export const MAX_POINTER_BYTES = 1024;

export interface LfsPointer {
  /** `sha256:…` */
  readonly id: string;
  readonly size: number;
}

export function parseLfsPointer(data: Buffer): LfsPointer | null {
  const match = data.length < MAX_POINTER_BYTES ? POINTER.exec(data.toString('latin1')) : null;
  return match && { id: match[1]!, size: Number(match[2]) };
}

/** Where Git LFS keeps the content, if it has been downloaded. */
export function lfsObjectPath({ commonDir }: Repository, { id }: LfsPointer): string {
  const hash = id.slice(id.indexOf(':') + 1);
  return path.join(commonDir, 'lfs', 'objects', hash.slice(0, 2), hash.slice(2, 4), hash);
}

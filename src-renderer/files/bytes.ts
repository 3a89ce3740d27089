import type { Version } from '../../src-shared/contract/changes';
import { bridge, saveFile } from '../bridge';
import { toast, toastError } from '../ui/toast';
import { splitPath, visible } from '../ui/visible-text';

const SLOW_AFTER_MS = 500;

export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Reads in chunks, so that a large blob never blocks the page. */
export async function readBlob({ path, mode, oid, worktree }: Version, signal: AbortSignal): Promise<Blob> {
  const pieces: Blob[] = [];
  for (let offset = 0, size = 1; offset < size; offset += pieces.at(-1)!.size) {
    const piece = await bridge.call(
      'changes.bytes',
      { oid, offset, version: { path, mode, oid, worktree } },
      { signal },
    );
    pieces.push(new Blob([fromBase64(piece.base64)]));
    size = piece.size;
  }
  return new Blob(pieces);
}

/** Runs something that may be slow. If it is, a notice says so and offers to stop it. */
export async function withNotice<T>(message: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const control = new AbortController();
  let dismiss: (() => void) | undefined;
  const action = { label: 'Cancel', run: () => control.abort() };
  const timer = setTimeout(() => (dismiss = toast({ message, action })), SLOW_AFTER_MS);
  try {
    return await work(control.signal);
  } finally {
    clearTimeout(timer);
    dismiss?.();
  }
}

/** The bytes as stored, or as Git LFS has them; a link gives its target as text. The path only suggests a file name, never a folder. */
export function saveVersion(version: Version): void {
  const { name } = splitPath(version.path);
  withNotice(`Reading ${visible(name)}…`, (signal) => readBlob(version, signal))
    .then((content) => saveFile(name, content))
    .catch(toastError);
}

import type { FileChange } from '../../diff/change';
import type { Repository } from '../../store/repository';
import { patchedAs, writePatch } from './patch';
import { defaultStyle } from './style';
import { DiffWriter } from './writer';

/** A patch that `git apply` takes, binary files included. No setting changes its form. */
export function patchText(repo: Repository, changes: readonly FileChange[]): Buffer {
  const pieces: Buffer[] = [];
  const out = new DiffWriter((bytes) => pieces.push(Buffer.from(bytes)));
  const style = { ...defaultStyle(repo), binaryPatches: true };
  for (const change of changes.flatMap(patchedAs)) writePatch({ repo, style, out }, change);
  out.flush();
  return Buffer.concat(pieces);
}

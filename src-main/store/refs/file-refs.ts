import fs from 'node:fs';
import path from 'node:path';
import { refNameProblem } from '../../../src-shared/ref-name';
import { readFile, readTextFile } from '../../base/files';
import { compareText, decodeText, encodeText } from '../../base/text';
import type { GitFolders } from '../discover';
import { type HashKind, isOid } from '../objects/object';
import { looseNames } from './loose-names';
import { PackedRefs } from './packed-refs';
import { type IndirectRef, isPerWorktree, locateRef, type Ref, type RefBackend, type RefValue } from './ref';
import { parseReflog, type ReflogEntry } from './reflog';

/** `FETCH_HEAD` can be long, but only a ref file's first line counts. */
const MAX_VALUE_LENGTH = 8192;

/** Refs stored a file each, over those in `packed-refs`. */
export class FileRefs implements RefBackend {
  private readonly packed: PackedRefs;

  constructor(
    private readonly folders: GitFolders,
    private readonly hash: HashKind,
  ) {
    this.packed = PackedRefs.at(path.join(folders.commonDir, 'packed-refs'), hash);
  }

  // `git pack-refs` writes the packed file before it removes the loose ones, so reading loose refs first misses none.
  read(name: string): RefValue | null {
    const loose = this.readLoose(name);
    if (loose || !name.startsWith('refs/')) return loose;
    const oid = this.packed.find(name);
    return oid ? { kind: 'direct', oid } : null;
  }

  list(prefix: string): readonly (Ref | IndirectRef)[] {
    const loose: (Ref | IndirectRef)[] = [];
    const folder = prefix.slice(0, prefix.lastIndexOf('/') + 1);
    if (!folder.startsWith('refs/') || folder.includes('..')) return [];
    for (const name of this.namesUnder('', folder, this.folders.gitDir, true)) {
      const value = name.startsWith(prefix) ? this.readLoose(name) : null;
      if (value?.kind === 'direct' && !refNameProblem(name))
        loose.push({ name, oid: value.oid, peeled: null, target: null });
      else if (value) loose.push({ name, oid: null });
    }
    return overlay(loose, this.packed.list(prefix));
  }

  reflog(name: string, onDamage?: (message: string) => void): ReflogEntry[] | null {
    const file = this.locate(name, 'logs');
    const text = readTextFile(file);
    return text === null
      ? null
      : parseReflog(text, this.hash, (line) => onDamage?.(`Line ${line} of ${file} is damaged.`));
  }

  reflogNames(worktreePrefix: string, followsLinks: boolean): string[] {
    const gitDir = path.dirname(this.locate(`${worktreePrefix}HEAD`));
    return this.namesUnder('logs', '', gitDir, followsLinks).map((name) =>
      isPerWorktree(name) ? worktreePrefix + name : name,
    );
  }

  private locate(fullName: string, area: string = ''): string {
    const { folder, name } = locateRef(this.folders, fullName);
    return path.join(folder, area, name);
  }

  private readLoose(name: string): RefValue | null {
    const file = this.locate(name);
    if (name.endsWith('HEAD')) {
      const target = linkTarget(file);
      if (target?.startsWith('refs/')) return { kind: 'symbolic', target };
    }
    const bytes = readFile(file, MAX_VALUE_LENGTH);
    if (!bytes) return null;
    const text = decodeText(bytes);
    if (text.startsWith('ref:')) return { kind: 'symbolic', target: text.slice(4).trim() };
    const oid = text.split(/\s/, 1)[0]!.toLowerCase();
    return isOid(oid, this.hash) && oid !== this.hash.zero ? { kind: 'direct', oid } : { kind: 'broken' };
  }

  /** The shared names under a folder and those of one worktree, in byte order. */
  private namesUnder(area: string, folder: string, gitDir: string, followsLinks: boolean): string[] {
    const { commonDir } = this.folders;
    const shared = looseNames(path.join(commonDir, area), folder, followsLinks);
    if (gitDir === commonDir) return shared.sort(compareText);
    const own = looseNames(path.join(gitDir, area), folder, followsLinks).filter(isPerWorktree);
    return [...shared.filter((name) => !isPerWorktree(name)), ...own].sort(compareText);
  }
}

/** `core.preferSymlinkRefs` stores a symbolic ref as a link. */
function linkTarget(file: string): string | null {
  try {
    return fs.readlinkSync(encodeText(file));
  } catch {
    return null;
  }
}

/** Merges two lists sorted by name. Where both have a name, `top` wins. */
function overlay<T extends { readonly name: string }>(top: readonly T[], bottom: readonly T[]): readonly T[] {
  if (top.length === 0) return bottom;
  const merged: T[] = [];
  let at = 0;
  for (const entry of top) {
    while (at < bottom.length && compareText(bottom[at]!.name, entry.name) < 0) merged.push(bottom[at++]!);
    if (bottom[at]?.name === entry.name) at++;
    merged.push(entry);
  }
  return merged.concat(bottom.slice(at));
}

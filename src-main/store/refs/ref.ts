import path from 'node:path';
import { bisector } from 'd3-array';
import { compareText } from '../../base/text';
import type { GitFolders } from '../discover';
import type { Oid } from '../objects/object';
import type { ReflogEntry } from './reflog';

/** A ref as it is stored. */
export type RefValue =
  | { readonly kind: 'direct'; readonly oid: Oid }
  | { readonly kind: 'symbolic'; readonly target: string }
  | { readonly kind: 'broken' };

export interface Ref {
  /** In full: `refs/heads/main`. */
  readonly name: string;
  readonly oid: Oid;
  /** What is under its tags, if the store records that: `oid` itself for no tag. Otherwise null. */
  readonly peeled: Oid | null;
  /** For a symbolic ref, the ref at the end of its chain. */
  readonly target: string | null;
}

/** A listed ref that names no object itself. */
export interface IndirectRef {
  readonly name: string;
  readonly oid: null;
}

/** One way of storing refs. Names reach it already checked. */
export interface RefBackend {
  read(name: string): RefValue | null;
  /** The refs whose names begin with `prefix`, which is or lies under `refs/`, in byte order. */
  list(prefix: string): readonly (Ref | IndirectRef)[];
  /** Oldest first; null if the ref has no log. */
  reflog(name: string, onDamage?: (message: string) => void): ReflogEntry[] | null;
  /** The shared refs that have a log, and those of the worktree that `worktreePrefix` names. */
  reflogNames(worktreePrefix: string, followsLinks: boolean): string[];
}

/** Whether each worktree has its own ref of this name. */
export function isPerWorktree(name: string): boolean {
  return !name.startsWith('refs/') || /^refs\/(bisect|worktree|rewritten)\//.test(name);
}

/** The Git folder that stores a ref, and the ref's name there. */
export function locateRef(
  { gitDir, commonDir }: GitFolders,
  name: string,
): { readonly folder: string; readonly name: string } {
  const other = /^(?:main-worktree|(worktrees\/[^/]+))\/(.+)$/s.exec(name);
  if (other) return { folder: path.join(commonDir, other[1] ?? ''), name: other[2]! };
  return { folder: isPerWorktree(name) ? gitDir : commonDir, name };
}

const byName = bisector((ref: { readonly name: string }, name: string) => compareText(ref.name, name));

/** Searches the first `count` of some refs, which are in byte order. */
export function findByName<Named extends { readonly name: string }>(
  refs: readonly Named[],
  name: string,
  count: number = refs.length,
): Named | undefined {
  const found = refs[byName.left(refs, name, 0, count)];
  return found?.name === name ? found : undefined;
}

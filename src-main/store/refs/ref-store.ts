import { refNameProblem } from '../../../src-shared/ref-name';
import { LIMITS } from '../../base/limits';
import type { Oid } from '../objects/object';
import type { Ref, RefBackend, RefValue } from './ref';
import type { ReflogEntry } from './reflog';

/** These hold more than one id, so they stay files in the Git folder however and wherever refs are stored. */
const ALWAYS_FILES = /^(main-worktree\/|worktrees\/[^/]+\/)?(FETCH|MERGE)_HEAD$/;

export interface ResolvedRef {
  /** The ref at the end of any symbolic chain. */
  readonly name: string;
  /** Null if that ref does not exist, like the branch of an unborn HEAD. */
  readonly oid: Oid | null;
}

/**
 * Refs by full name, read live. Another worktree's are named as in Git:
 * `main-worktree/HEAD`, `worktrees/<id>/HEAD`.
 */
export class RefStore {
  /** The damaged reflog lines that were passed over by a reader with no `onDamage` of its own. */
  readonly damage = new Set<string>();

  /** `gitFolders` reads the files in the Git folders themselves. */
  constructor(
    private readonly backend: RefBackend,
    private readonly gitFolders: RefBackend,
  ) {}

  /** A name that breaks Git's rules names nothing, so none can lead out of the Git folder. */
  read(name: string): RefValue | null {
    if (refNameProblem(name)) return null;
    return (ALWAYS_FILES.test(name) ? this.gitFolders : this.backend).read(name);
  }

  /** Null for a broken ref, or a chain that never ends. */
  resolve(start: string): ResolvedRef | null {
    let name = start;
    for (let depth = 0; depth <= LIMITS.symbolicRefDepth; depth++) {
      const value = this.read(name);
      if (value === null) return { name, oid: null };
      if (value.kind === 'direct') return { name, oid: value.oid };
      if (value.kind === 'broken') return null;
      name = value.target;
    }
    return null;
  }

  oid(name: string): Oid | null {
    return this.resolve(name)?.oid ?? null;
  }

  /** The full name of the branch that HEAD is on, born or not. */
  currentBranch(): string | null {
    const name = this.resolve('HEAD')?.name;
    return name?.startsWith('refs/heads/') ? name : null;
  }

  /** In byte order. A dangling symbolic ref is left out; so is a broken one, which `onBroken` hears of. */
  list(prefix: string = 'refs/', onBroken?: (name: string) => void): Ref[] {
    const refs: Ref[] = [];
    for (const ref of this.backend.list(prefix)) {
      if (ref.oid !== null) {
        refs.push(ref);
        continue;
      }
      const end = refNameProblem(ref.name) ? null : this.resolve(ref.name);
      if (!end) onBroken?.(ref.name);
      else if (end.oid) refs.push({ name: ref.name, oid: end.oid, peeled: null, target: end.name });
    }
    return refs;
  }

  /** Oldest first; null if the ref has no log. A damaged line is left out, and `onDamage` hears of it. */
  reflog(
    name: string,
    onDamage: (message: string) => void = (message) => void this.damage.add(message),
  ): ReflogEntry[] | null {
    return refNameProblem(name) ? null : this.backend.reflog(name, onDamage);
  }

  /**
   * Every ref with a log, as seen from this worktree; with a `Worktree.refPrefix`, that one's own refs too.
   * Git writes to a log behind a symbolic link and reads it by name, but neither `--reflog` nor `git gc` finds it.
   */
  reflogNames(
    worktreePrefix: string = '',
    { followsLinks = false }: { readonly followsLinks?: boolean } = {},
  ): string[] {
    return this.backend.reflogNames(worktreePrefix, followsLinks).filter((name) => !refNameProblem(name));
  }
}

import path from 'node:path';
import { refNameProblem } from '../../../../src-shared/ref-name';
import { compareText } from '../../../base/text';
import type { GitFolders } from '../../discover';
import type { HashKind } from '../../objects/object';
import { type IndirectRef, isPerWorktree, locateRef, type Ref, type RefBackend, type RefValue } from '../ref';
import type { ReflogEntry } from '../reflog';
import { Stack } from './stack';

/** Refs stored in reftables: one stack for the shared refs and the main worktree's, and one for each linked worktree. */
export class ReftableRefs implements RefBackend {
  private readonly stacks = new Map<string, Stack>();

  constructor(
    private readonly folders: GitFolders,
    private readonly hash: HashKind,
  ) {}

  read(fullName: string): RefValue | null {
    const { folder, name } = locateRef(this.folders, fullName);
    return this.stack(folder).refs().get(name) ?? null;
  }

  list(prefix: string): readonly (Ref | IndirectRef)[] {
    return this.visible(this.folders.gitDir, (stack) => stack.refs())
      .filter(([name]) => name.startsWith(prefix))
      .map(([name, value]) =>
        value.kind === 'direct' && !refNameProblem(name)
          ? { name, oid: value.oid, peeled: value.peeled ?? null, target: null }
          : { name, oid: null },
      );
  }

  reflog(fullName: string): ReflogEntry[] | null {
    const { folder, name } = locateRef(this.folders, fullName);
    return this.stack(folder).logs().get(name)?.slice() ?? null;
  }

  reflogNames(worktreePrefix: string): string[] {
    const { folder } = locateRef(this.folders, `${worktreePrefix}HEAD`);
    return this.visible(folder, (stack) => stack.logs()).map(([name]) =>
      isPerWorktree(name) ? worktreePrefix + name : name,
    );
  }

  /** The shared entries and those of one worktree, in byte order. */
  private visible<T>(gitDir: string, read: (stack: Stack) => ReadonlyMap<string, T>): [string, T][] {
    const shared = [...read(this.stack(this.folders.commonDir))].filter(([name]) => !isPerWorktree(name));
    const own = [...read(this.stack(gitDir))].filter(([name]) => isPerWorktree(name));
    return shared.concat(own).sort(([a], [b]) => compareText(a, b));
  }

  private stack(folder: string): Stack {
    if (!this.stacks.has(folder))
      this.stacks.set(folder, new Stack(path.join(folder, 'reftable'), this.hash));
    return this.stacks.get(folder)!;
  }
}

import path from 'node:path';
import { isFailure } from '../../../src-shared/errors';
import type { HiddenSection, RefsTerm } from '../../../src-shared/query/query';
import { readGitFolders } from '../../store/discover';
import type { Oid } from '../../store/objects/object';
import type { Ref } from '../../store/refs/ref';
import { openRepository, type Repository } from '../../store/repository';
import { compileWildmatch } from '../../store/wildmatch';
import { listWorktrees, type Worktree } from '../../store/worktrees';

export interface NamedObject {
  readonly name: string;
  readonly oid: Oid;
  readonly peeled?: Oid | null;
}

export type RefChoice = Pick<RefsTerm, 'set' | 'pattern' | 'excludes' | 'hiddenFrom'>;

const FOLDERS: Partial<Record<RefsTerm['set'], string>> = {
  branches: 'refs/heads/',
  tags: 'refs/tags/',
  remotes: 'refs/remotes/',
};

/** The refs of `--all`, `--branches` and their kin. Each is named as its option's patterns see it. */
export function chooseRefs(repo: Repository, choice: RefChoice, onBroken?: (name: string) => void): Ref[] {
  const folder = FOLDERS[choice.set] ?? '';
  const matches = choice.pattern === null ? null : compileWildmatch(fullGlob(folder, choice.pattern));
  const isLeftOut = exclusion(repo, choice);
  const chosen: Ref[] = [];
  // This is how HEADs alone are asked for.
  if (!folder && choice.excludes.includes('refs/*')) return chosen;
  for (const ref of repo.refs.list(folder || 'refs/', onBroken)) {
    const name = ref.name.slice(folder.length);
    if ((!matches || matches(ref.name)) && !isLeftOut(name))
      chosen.push(folder ? { name, oid: ref.oid, peeled: ref.peeled, target: ref.target } : ref);
  }
  return chosen;
}

/** What `--all` adds to the refs: HEAD, and that of each other worktree. */
export function chooseHeads(repo: Repository, term: RefsTerm): NamedObject[] {
  const isLeftOut = exclusion(repo, term);
  const names = ['HEAD', ...otherWorktrees(repo, term).map(({ refPrefix }) => `${refPrefix}HEAD`)];
  return names.flatMap((name) => {
    const oid = repo.refs.oid(name);
    return oid && !isLeftOut(name) ? [{ name, oid }] : [];
  });
}

export function otherWorktrees(repo: Repository, { singleWorktree }: RefsTerm): Worktree[] {
  return singleWorktree ? [] : listWorktrees(repo).filter(({ isCurrent }) => !isCurrent);
}

/** Both ends of every entry. Some may have been pruned since. */
export function reflogObjects(repo: Repository, term: RefsTerm): Oid[] {
  const prefixes = ['', ...otherWorktrees(repo, term).map(({ refPrefix }) => refPrefix)];
  const names = new Set(prefixes.flatMap((prefix) => repo.refs.reflogNames(prefix)));
  const oids = new Set<Oid>();
  for (const name of names) for (const { from, to } of repo.refs.reflog(name) ?? []) oids.add(from).add(to);
  oids.delete(repo.hash.zero);
  return [...oids];
}

/** `core.alternateRefsCommand` is not heeded: reading a repository runs nothing. */
export function alternateRefs(repo: Repository): NamedObject[] {
  const prefixes = repo.config.string('core.alternateRefsPrefixes')?.split(/\s+/).filter(Boolean) ?? [];
  const isWanted = ({ name }: Ref): boolean =>
    prefixes.length === 0 || prefixes.some((prefix) => isUnder(name, prefix));
  return repo.objects.folders.slice(1).flatMap((folder) => {
    const gitDir = path.dirname(folder);
    if (path.basename(folder) !== 'objects' || !readGitFolders(gitDir)) return [];
    try {
      const lender = openRepository(gitDir, { env: { GIT_DIR: gitDir, GIT_CONFIG_NOSYSTEM: '1' } });
      lender.objects.release();
      const refs = lender.refs.list().filter(isWanted);
      return refs.map(({ oid }) => ({ name: '.alternate', oid }));
    } catch (error) {
      if (isFailure(error, 'unsupported')) return [];
      throw error;
    }
  });
}

function fullGlob(folder: string, pattern: string): string {
  const glob = (folder || (pattern.startsWith('refs/') ? '' : 'refs/')) + pattern;
  return /[?*[\\]/.test(pattern) ? glob : `${glob.replace(/\/$/, '')}/*`;
}

function exclusion(repo: Repository, { excludes, hiddenFrom }: RefChoice): (name: string) => boolean {
  const tests = excludes.map((glob) => compileWildmatch(glob));
  if (hiddenFrom) tests.push(hiding(repo, hiddenFrom));
  return (name) => tests.some((test) => test(name));
}

/** The last rule that covers a ref decides. */
function hiding({ config }: Repository, section: HiddenSection): (name: string) => boolean {
  const keys = ['transfer.hiderefs', `${section}.hiderefs`];
  const rules = config.entries.filter(({ key }) => keys.includes(key)).map(({ value }) => value ?? '');
  return (name) => {
    const rule = rules.findLast((text) => isUnder(name, text.replace(/^!?\^?/, '')));
    return rule !== undefined && !rule.startsWith('!');
  };
}

function isUnder(name: string, prefix: string): boolean {
  return `${name}/`.startsWith(`${prefix.replace(/\/+$/, '')}/`);
}

import path from 'node:path';
import { isFailure } from '../../src-shared/errors';
import type { Environment } from '../base/environment';
import { readTextFile, realPath, statFile } from '../base/files';
import { Config } from '../store/config/config';
import { parseConfig } from '../store/config/parse';
import { openRepository, type Repository } from '../store/repository';

/** What the work tree's `.gitmodules` says of a repository's submodules. */
export class Submodules {
  private readonly declared: Config;

  constructor(private readonly repo: Repository) {
    const file = repo.workTree && path.join(repo.workTree, '.gitmodules');
    this.declared = new Config(file ? parseConfig(readTextFile(file) ?? '', file) : []);
  }

  /** Its `ignore` setting, if it has one. */
  ignoreRule(folder: string): string | undefined {
    const name = this.nameOf(folder);
    const key = `submodule.${name}.ignore`;
    return name === null ? undefined : (this.repo.config.string(key) ?? this.declared.string(key));
  }

  /** Its own repository, checked out or not; null if it is not here. Release it after use. */
  open(folder: string): Repository | null {
    const { workTree } = this.repo;
    const name = this.nameOf(folder);
    const places = [
      ...(workTree !== null && staysInside(folder) ? [path.join(workTree, folder, '.git')] : []),
      ...(name === null ? [] : this.gitDirsOf(name)),
    ];
    for (const place of places.filter(statFile)) {
      try {
        return openRepository(path.dirname(place), { env: { ...this.inheritedEnv(), GIT_DIR: place } });
      } catch (error) {
        if (!isFailure(error, 'not-a-repository')) throw error;
      }
    }
    return null;
  }

  /** The paths that `.gitmodules` names. That file is untrusted: open each with `openCheckedOut`. */
  paths(): string[] {
    const declared = this.declared.entries.filter(({ key }) => /^submodule\..+\.path$/s.test(key));
    return [
      ...new Set(
        declared.flatMap(({ value }) => (value ? path.posix.normalize(`${value}/`).slice(0, -1) : [])),
      ),
    ];
  }

  /** The repository whose work tree is this folder, reached through no link; null if there is none. Release it after use. */
  openCheckedOut(folder: string): Repository | null {
    const { workTree } = this.repo;
    if (workTree === null || folder.includes('\0')) return null;
    const place = path.resolve(workTree, folder);
    if (
      !place.startsWith(workTree + path.sep) ||
      realPath(place) !== place ||
      !statFile(path.join(place, '.git'))
    )
      return null;
    const inner = openRepository(place, { env: this.inheritedEnv() });
    // An empty `.git` folder makes discovery climb back out, and `core.worktree` can point anywhere.
    if (inner.workTree === place) return inner;
    inner.objects.release();
    return null;
  }

  /** The variables that say where this repository lies would lead the other one astray. */
  private inheritedEnv(): Environment {
    const isKept = (name: string): boolean =>
      !name.startsWith('GIT_') || /^GIT_(CONFIG|AUTHOR|COMMITTER)/.test(name);
    return Object.fromEntries(Object.entries(this.repo.env).filter(([name]) => isKept(name)));
  }

  /** Where its Git folder is kept while it is not checked out, if that is known. */
  private gitDirsOf(name: string): string[] {
    const { format, config, workTree, gitDir, commonDir } = this.repo;
    if (!format.submodulePathConfig) return staysInside(name) ? [path.join(commonDir, 'modules', name)] : [];
    const configured = config.string(`submodule.${name}.gitdir`);
    return configured ? [path.resolve(workTree ?? gitDir, configured)] : [];
  }

  private nameOf(folder: string): string | null {
    const entry = this.declared.entries.find(
      ({ key, value }) => value === folder && /^submodule\..+\.path$/s.test(key),
    );
    return entry?.key.slice('submodule.'.length, -'.path'.length) ?? null;
  }
}

function staysInside(name: string): boolean {
  return !name.split(/[/\\]/).includes('..');
}

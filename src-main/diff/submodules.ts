import path from 'node:path';
import { isFailure } from '../../src-shared/errors';
import { readTextFile, statFile } from '../base/files';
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
    const { workTree, env } = this.repo;
    // The variables that say where this repository lies would lead the other one astray.
    const inherited = Object.fromEntries(
      Object.entries(env).filter(([name]) => !name.startsWith('GIT_') || name.startsWith('GIT_CONFIG')),
    );
    const name = this.nameOf(folder);
    const places = [
      ...(workTree !== null && staysInside(folder) ? [path.join(workTree, folder, '.git')] : []),
      ...(name === null ? [] : this.gitDirsOf(name)),
    ];
    for (const place of places.filter(statFile)) {
      try {
        return openRepository(path.dirname(place), { env: { ...inherited, GIT_DIR: place } });
      } catch (error) {
        if (!isFailure(error, 'not-a-repository')) throw error;
      }
    }
    return null;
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

import path from 'node:path';
import { BelayError } from '../../src-shared/errors';
import type { Environment } from '../base/environment';
import { isDirectory, realPath } from '../base/files';
import { Config } from './config/config';
import { loadConfig, readConfigFile } from './config/load';
import { precompose } from './config/precompose';
import { discover, type Discovery, type GitFolders } from './discover';
import type { HashKind } from './objects/object';
import { ObjectStore } from './objects/object-store';
import { FileRefs } from './refs/file-refs';
import { RefStore } from './refs/ref-store';
import { ReftableRefs } from './refs/reftable/reftable-refs';
import { readFormat, type RepositoryFormat } from './repository-format';
import { readSubstitutions, type Substitutions } from './substitutions';

export interface OpenOptions {
  /** `GIT_DIR`, `GIT_NO_REPLACE_OBJECTS` and Git's other variables are honoured. */
  readonly env: Environment;
  /** The `name=value` of each `-c`. */
  readonly config?: readonly string[];
  /** Read a mailmap or a list of revisions as its author meant it, even if it was saved in a form that Git misreads, and open a repository whose HEAD a crash has blanked. */
  readonly isLenient?: boolean;
  /** Hears of each such file that is read as Git reads it. */
  readonly warn?: (message: string) => void;
}

export interface Repository extends GitFolders, Pick<OpenOptions, 'isLenient' | 'warn'> {
  /** Where refs and reflogs lie: the Git folders, unless `extensions.refStorage` names another place. */
  readonly refFolders: GitFolders;
  /** Null in a bare repository, and when opened from inside the Git folder. */
  readonly workTree: string | null;
  /** Where in the work tree it was opened: `src/`, or empty at the top. */
  readonly prefix: string;
  readonly env: Environment;
  /** The `name=value` of each `-c`. */
  readonly overrides: readonly string[];
  readonly format: RepositoryFormat;
  readonly hash: HashKind;
  /** As they were when the repository was opened. Objects and refs are read live. */
  readonly config: Config;
  readonly substitutions: Substitutions;
  readonly objects: ObjectStore;
  readonly refs: RefStore;
}

/** Opens the repository that holds a path. Call `objects.release()` to close its files. */
export function openRepository(from: string, options: OpenOptions): Repository {
  const { env, config: overrides = [], isLenient, warn } = options;
  const found = discover(from, env, isLenient);
  const { gitDir, commonDir } = found;

  const ownFiles = [path.join(commonDir, 'config')];
  const format = readFormat(new Config(readConfigFile(ownFiles[0]!)), env);
  if (format.worktreeConfig) ownFiles.push(path.join(gitDir, 'config.worktree'));
  const { hash } = format;

  const refFolders = findRefFolders(found, format);
  const refs = new RefStore(
    format.refStorage === 'reftable' ? new ReftableRefs(refFolders, hash) : new FileRefs(refFolders, hash),
    new FileRefs(found, hash),
  );
  const config = loadConfig({
    env,
    files: ownFiles,
    overrides,
    gitDirs: [gitDir, path.resolve(from, '.git')].filter((spelling) => realPath(spelling) === gitDir),
    branch: () => refs.currentBranch()?.slice('refs/heads/'.length) ?? null,
  });

  // A linked worktree takes no notice of the main one's `core.bare` and `core.worktree`.
  const layoutFiles = gitDir === commonDir ? ownFiles : ownFiles.slice(1);
  const workTree = findWorkTree(found, new Config(layoutFiles.flatMap(readConfigFile)), env);
  const substitutions = readSubstitutions({ commonDir, env, config, refs, hash });
  const objects = new ObjectStore({
    folder: path.resolve(found.start, env.GIT_OBJECT_DIRECTORY ?? path.join(commonDir, 'objects')),
    alternates: env.GIT_ALTERNATE_OBJECT_DIRECTORIES?.split(path.delimiter).filter(Boolean) ?? [],
    hash,
    replacements: substitutions.replacements,
  });
  const prefix = precompose(prefixIn(workTree, found.start), config);
  return {
    gitDir,
    commonDir,
    refFolders,
    workTree,
    prefix,
    env,
    overrides,
    isLenient,
    warn,
    format,
    hash,
    config,
    substitutions,
    objects,
    refs,
  };
}

function findRefFolders({ gitDir, commonDir }: GitFolders, { refLocation }: RepositoryFormat): GitFolders {
  if (refLocation === null) return { gitDir, commonDir };
  const shared = path.resolve(commonDir, refLocation);
  // If the folder is absent, as on an unplugged drive, there are no refs and every commit would be reported lost.
  if (!isDirectory(shared))
    throw new BelayError('io', `This repository keeps its refs in ${shared}, and there is no such folder.`);
  const own = gitDir === commonDir ? shared : path.join(shared, 'worktrees', path.basename(gitDir));
  return { gitDir: own, commonDir: shared };
}

function findWorkTree(found: Discovery, layout: Config, env: Environment): string | null {
  const real = (folder: string): string => realPath(folder) ?? folder;
  if (env.GIT_WORK_TREE) return real(path.resolve(found.start, env.GIT_WORK_TREE));
  if (layout.boolean('core.bare')) return null;
  const configured = layout.string('core.worktree');
  return configured ? real(path.resolve(found.gitDir, configured)) : found.impliedWorkTree;
}

function prefixIn(workTree: string | null, start: string): string {
  const relative = workTree === null ? '' : path.relative(workTree, start);
  const parts = relative.split(path.sep);
  return relative === '' || parts[0] === '..' || path.isAbsolute(relative) ? '' : `${parts.join('/')}/`;
}

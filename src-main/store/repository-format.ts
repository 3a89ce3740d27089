import { BelayError } from '../../src-shared/errors';
import type { Environment } from '../base/environment';
import type { Config } from './config/config';
import { type HashKind, SHA1, SHA256 } from './objects/object';

export interface RepositoryFormat {
  readonly hash: HashKind;
  readonly refStorage: 'files' | 'reftable';
  /** The folder in `reftable://<folder>` or `files://<folder>`, as written. Null for the Git folder. */
  readonly refLocation: string | null;
  readonly submodulePathConfig: boolean;
  readonly worktreeConfig: boolean;
}

const KNOWN_EXTENSIONS: ReadonlySet<string> = new Set([
  'noop',
  'noop-v1',
  'preciousobjects',
  'partialclone',
  'worktreeconfig',
  'objectformat',
  'compatobjectformat',
  'refstorage',
  'relativeworktrees',
  'submodulepathconfig',
]);

/** Reads the repository's own config file, and refuses a format that could be misread. */
export function readFormat(own: Config, env: Environment): RepositoryFormat {
  const version = own.integer('core.repositoryFormatVersion') ?? 0;
  if (version > 1) throw unsupported(`format version ${version}`);
  for (const { key } of version === 1 ? own.entries : []) {
    const name = /^extensions\.(.*)/s.exec(key)?.[1];
    if (name !== undefined && !KNOWN_EXTENSIONS.has(name)) throw unsupported(`the extension "${name}"`);
  }
  const hashName = own.string('extensions.objectFormat') ?? 'sha1';
  const hash = [SHA1, SHA256].find(({ name }) => name === hashName);
  if (!hash) throw unsupported(`the object format "${hashName}"`);
  const uri = env.GIT_REFERENCE_BACKEND || (own.string('extensions.refStorage') ?? 'files');
  const [, refStorage, location] = /^(.*?)(?::\/\/(.*))?$/s.exec(uri)!;
  if (refStorage !== 'files' && refStorage !== 'reftable')
    throw unsupported(`the ref storage "${refStorage}"`);
  return {
    hash,
    refStorage,
    refLocation: location || null,
    submodulePathConfig: own.boolean('extensions.submodulePathConfig') ?? false,
    worktreeConfig: own.boolean('extensions.worktreeConfig') ?? false,
  };
}

function unsupported(what: string): BelayError {
  return new BelayError('unsupported', `This repository uses ${what}, which Belay cannot read.`);
}

import type { AnyMethod, InputOf, OutputOf, PartOf } from '../../src-shared/contract/method';
import type { Environment } from '../base/environment';
import { CommitTable } from '../history/commit-table';
import { openRepository, type Repository } from '../store/repository';
import { sameSubstitutions } from '../store/substitutions';

/** A worker thread's view of its repository. A new one is made after each change on disk. */
export interface Engine {
  readonly repo: Repository;
  /** The same table from one engine to the next, unless grafts or replace refs changed. */
  readonly commits: CommitTable;
  /** Set where the refs are those of an earlier moment. */
  readonly past?: { readonly moved: ReadonlySet<string>; readonly uncertain: ReadonlySet<string> };
}

/**
 * The implementation of a group of methods. A handler is synchronous, and gives JSON. It must not depend on
 * an earlier call, since its thread may have been restarted: whatever it keeps is only a cache.
 */
export type EngineHandlers<Methods extends Record<string, AnyMethod>> = {
  readonly [Name in keyof Methods as Methods[Name]['thread'] extends 'main' ? never : Name]: (
    input: InputOf<Methods[Name]>,
    engine: Engine,
    emit: (part: PartOf<Methods[Name]>) => void,
  ) => OutputOf<Methods[Name]>;
};

export function openEngine(path: string, env: Environment, previous: Engine | null): Engine {
  const repo = openRepository(path, { env, isLenient: true });
  previous?.commits.release();
  if (
    previous?.repo.hash !== repo.hash ||
    !sameSubstitutions(previous.repo.substitutions, repo.substitutions)
  ) {
    return { repo, commits: new CommitTable(repo) };
  }
  previous.commits.repo = repo;
  return { repo, commits: previous.commits };
}

/** Computes a value once for each engine, that is, until the repository changes. */
export function perEngine<T>(compute: (engine: Engine) => T): (engine: Engine) => T {
  const values = new WeakMap<Engine, T>();
  return (engine) => {
    if (!values.has(engine)) values.set(engine, compute(engine));
    return values.get(engine)!;
  };
}

import path from 'node:path';
import type { Environment } from '../base/environment';
import { readTextFile } from '../base/files';
import type { Config } from './config/config';
import { type HashKind, isOid, type Oid } from './objects/object';
import type { RefStore } from './refs/ref-store';

/** What makes history read differently from how its objects were written. */
export interface Substitutions {
  /** From `refs/replace`: an object, and the one read in its place. */
  readonly replacements: ReadonlyMap<Oid, Oid>;
  /** A commit, and the parents used in place of its own. A shallow end has none. */
  readonly grafts: ReadonlyMap<Oid, readonly Oid[]>;
  readonly shallow: ReadonlySet<Oid>;
}

interface Sources {
  readonly commonDir: string;
  readonly env: Environment;
  readonly config: Config;
  readonly refs: RefStore;
  readonly hash: HashKind;
}

export function readSubstitutions({ commonDir, env, config, refs, hash }: Sources): Substitutions {
  const idLines = (file: string): Oid[][] =>
    (readTextFile(file) ?? '')
      .split('\n')
      .map((line) => line.trim().toLowerCase().split(/\s+/))
      .filter((ids) => ids.every((id) => isOid(id, hash)));

  const grafts = new Map<Oid, readonly Oid[]>();
  for (const [commit, ...parents] of idLines(env.GIT_GRAFT_FILE ?? path.join(commonDir, 'info', 'grafts'))) {
    if (!grafts.has(commit!)) grafts.set(commit!, parents);
  }
  const shallow = new Set(idLines(env.GIT_SHALLOW_FILE ?? path.join(commonDir, 'shallow')).flat());
  for (const commit of shallow) grafts.set(commit, []);

  const replacements = new Map<Oid, Oid>();
  if (env.GIT_NO_REPLACE_OBJECTS === undefined && (config.boolean('core.useReplaceRefs') ?? true)) {
    for (const ref of refs.list(env.GIT_REPLACE_REF_BASE ?? 'refs/replace/')) {
      const replaced = path.posix.basename(ref.name).toLowerCase();
      if (isOid(replaced, hash)) replacements.set(replaced, ref.oid);
    }
  }
  return { replacements, grafts, shallow };
}

export function sameSubstitutions(a: Substitutions, b: Substitutions): boolean {
  const describe = ({ replacements, grafts }: Substitutions): string =>
    JSON.stringify([[...replacements], [...grafts]]);
  return describe(a) === describe(b);
}

import type { ChangedFile, Version } from '../../../src-shared/contract/changes';
import type { HandChange, Interdiff } from '../../../src-shared/contract/journal';
import type { FileChange } from '../../diff/change';
import { remerge } from '../../revision/remerge';
import { History } from '../../safety/history';
import { interdiff } from '../../safety/versions/interdiff';
import { toChangedFile } from '../changes/commit/files';
import { commitNamed } from '../changes/commit/summary';
import { type Engine, perEngine } from '../engine';

/* Comparisons with a side that no commit has. Such a version says what it was made from, so any thread can make it again. */

const made = perEngine(() => new Set<string>());

function withOrigin(change: FileChange, madeFrom: readonly string[]): ChangedFile {
  const file = toChangedFile(change);
  const mark = (version: Version | null): Version | null => version && { ...version, madeFrom };
  return { ...file, before: file.before.map(mark), after: mark(file.after) };
}

export function listHandChanges(
  engine: Engine,
  oid: string,
): (ChangedFile & { readonly how: HandChange })[] | null {
  const merge = commitNamed(engine, oid);
  if (engine.commits.parentCount(merge) !== 2) return null;
  const files = remerge(engine.commits, merge).map((change) => ({
    ...withOrigin(change, [oid]),
    how: change.how,
  }));
  made(engine).add(oid);
  return files;
}

export function listInterdiff(engine: Engine, before: string, after: string): Interdiff {
  const { changes, asPatches } = interdiff(
    new History(engine.commits),
    commitNamed(engine, before),
    commitNamed(engine, after),
  );
  made(engine).add([before, after].join());
  return { files: changes.map((change) => withOrigin(change, [before, after])), asPatches };
}

/** Makes such versions readable on this thread. */
export function makeVersions(engine: Engine, versions: readonly (Version | null | undefined)[]): void {
  for (const version of versions) {
    const [first, second] = version?.madeFrom ?? [];
    if (first === undefined || made(engine).has(version!.madeFrom!.join())) continue;
    if (second === undefined) listHandChanges(engine, first);
    else listInterdiff(engine, first, second);
  }
}

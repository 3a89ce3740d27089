import { Copy, Download, FolderTree, History, UserRoundPen } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ChangedFile, Comparison, Side, Version, VersionPair } from '../../src-shared/contract/changes';
import { useRepository } from '../state/app';
import { openBlame, openHistory, openTree } from '../state/pages';
import { MenuItem, MenuSeparator } from '../ui/menu';
import { copyText } from '../ui/toast';
import { saveVersion } from './bytes';
import { DiffToolItem, EditorItem, FileManagerItem, launch, PlaceItems } from './launch';

/** A file as one commit has it. */
export interface Located {
  readonly commit: string;
  readonly version: Version;
}

type LocatedPair = VersionPair & Pick<ChangedFile, 'commit'>;

const SUBMODULE_MODE = 0o160000;

export function isSubmodule({ mode }: Version): boolean {
  return mode === SUBMODULE_MODE;
}

/** One side of a change. Without a side: the new version, or for a deleted file the last. */
export function locate(file: LocatedPair, comparison: Comparison, side?: Side): Located {
  const prefersOld = side === 'before' || (comparison.isUncommitted && file.before[0]);
  if (file.after && !prefersOld) return { commit: file.commit ?? comparison.after, version: file.after };
  const index = file.before.findIndex((version) => version !== null);
  return { commit: comparison.before[index]!, version: file.before[index]! };
}

export function PathItems({ commit, path }: { commit: string; path: string }): ReactNode {
  return (
    <>
      <MenuItem icon={History} onSelect={() => openHistory({ commit, path })}>
        History
      </MenuItem>
      <MenuItem icon={Copy} onSelect={() => copyText(path, 'the path')}>
        Copy path
      </MenuItem>
    </>
  );
}

export function FolderItems({ commit, path }: { commit: string; path: string }): ReactNode {
  const hasWorkTree = !useRepository().isBare;
  return (
    <>
      <PathItems commit={commit} path={path} />
      {hasWorkTree && <PlaceItems path={path} />}
    </>
  );
}

export function FileItems({ file, comparison }: { file: LocatedPair; comparison: Comparison }): ReactNode {
  const { commit, version } = locate(file, comparison);
  const { path } = version;
  const hasWorkTree = !useRepository().isBare;
  const earlier = file.after && file.before.length === 1 && file.before[0];
  return (
    <>
      <MenuItem
        icon={UserRoundPen}
        disabled={isSubmodule(version) || (comparison.isUncommitted && !file.before[0])}
        onSelect={() => openBlame({ commit, path })}
      >
        Blame
      </MenuItem>
      <PathItems commit={file.commit ?? comparison.after} path={path} />
      <MenuItem icon={FolderTree} onSelect={() => openTree(commit, path)}>
        Show among all files
      </MenuItem>
      <MenuSeparator />
      {!isSubmodule(version) && (
        <>
          <EditorItem onSelect={() => launch({ program: 'editor', version: file.after ?? version })} />
          {file.before.length > 0 && <DiffToolItem before={file.before} after={file.after} />}
        </>
      )}
      {hasWorkTree && <FileManagerItem path={(file.after ?? version).path} worktree={file.after?.worktree} />}
      <MenuItem
        icon={Download}
        disabled={isSubmodule(version)}
        onSelect={() => saveVersion(file.after ?? version)}
      >
        Save as…
      </MenuItem>
      {earlier && !isSubmodule(earlier) && (
        <MenuItem onSelect={() => saveVersion(earlier)}>Save the earlier version as…</MenuItem>
      )}
    </>
  );
}

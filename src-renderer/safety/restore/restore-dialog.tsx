import { type ReactNode, useState } from 'react';
import type { LostFile } from '../../../src-shared/safety/model';
import { showDialog } from '../../ui/dialog';
import { plural, shortId } from '../../ui/format';
import { Checkbox, Input } from '../../ui/input';
import { ActionDialog } from './action-dialog';
import { FileNames } from './file-names';

const EXECUTABLE = 0o100755;

/** Of several versions of a file, the first gets its name. The others, and files with no name, go in one folder. */
function choosePaths(files: readonly LostFile[]): string[] {
  const taken = new Set<string>();
  return files.map(({ oid, path }) =>
    path !== null && !taken.has(path) && taken.add(path)
      ? path
      : `lost-files/${shortId(oid)}${path === null ? '' : `-${path.split('/').at(-1)}`}`,
  );
}

/** `files` are newest first. */
export function askToRestore(files: readonly LostFile[]): void {
  showDialog((close) => <RestoreDialog files={files} onClose={close} />);
}

function RestoreDialog({ files, onClose }: { files: readonly LostFile[]; onClose: () => void }): ReactNode {
  const [paths, setPaths] = useState(() => choosePaths(files));
  const [replaces, setReplaces] = useState(false);
  const restored = files.map(({ oid, mode }, at) => ({
    path: paths[at]!.trim(),
    oid,
    isExecutable: mode === EXECUTABLE,
    replaces,
  }));
  return (
    <ActionDialog
      title={files.length === 1 ? 'Restore this file' : `Restore ${plural(files.length, 'file')}`}
      description={
        files.every(({ isPathCertain }) => isPathCertain)
          ? undefined
          : 'Git kept the content but not the name, so the name is a guess.'
      }
      verb="Restore"
      action={restored.every(({ path }) => path !== '') ? { kind: 'restore', files: restored } : null}
      onClose={onClose}
    >
      {(preview) => {
        const existing = preview?.files.filter(({ exists }) => exists).length ?? 0;
        return (
          <>
            {files.length === 1 ? (
              <Input
                aria-label="Path in the work tree"
                className="shrink-0"
                value={paths[0]}
                onChange={(event) => setPaths([event.target.value])}
              />
            ) : (
              <FileNames label="Files to restore" paths={paths} count={paths.length} />
            )}
            {(existing > 0 || replaces) && (
              <Checkbox checked={replaces} onChange={setReplaces}>
                Replace the{' '}
                {existing > 1
                  ? `${plural(existing, 'file')} that have these names`
                  : 'file that has this name'}
              </Checkbox>
            )}
          </>
        );
      }}
    </ActionDialog>
  );
}

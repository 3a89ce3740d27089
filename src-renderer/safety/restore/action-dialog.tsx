import { type ReactNode, useState } from 'react';
import { toFailure } from '../../../src-shared/errors';
import type { RefMove } from '../../../src-shared/journal';
import type { Action } from '../../../src-shared/safety/actions';
import type { Preview } from '../../../src-shared/safety/model';
import { bridge } from '../../bridge';
import { useCall, useWorkTreeChange } from '../../state/calls';
import { Button } from '../../ui/button';
import { Dialog, showDialog } from '../../ui/dialog';
import { plural, shortRef } from '../../ui/format';
import { toastError } from '../../ui/toast';
import { act } from '../keep/act';
import { GitCommand, Problems } from '../parts';
import { commandLine } from '../words';
import { FileNames } from './file-names';
import { PreviewGraph } from './preview-graph';

const MAX_COMMANDS_SHOWN = 3;

interface ActionDialogProps {
  readonly title: string;
  readonly description?: string;
  /** On the button that does it. */
  readonly verb: string;
  /** Null while the choices in `children` make none. */
  readonly action: Action | null;
  readonly onClose: () => void;
  /** In place of the list of files. */
  readonly children?: (preview: Preview | undefined) => ReactNode;
}

/** Shows what an action would do and its Git command, or why it cannot be done, and then does it. */
export function ActionDialog({
  title,
  description,
  verb,
  action,
  onClose,
  children,
}: ActionDialogProps): ReactNode {
  const {
    data: preview,
    error,
    isPrevious,
    retry,
  } = useCall('safety.preview', action && { action }, { keepPrevious: true, isBrief: true });
  const [failures, setFailures] = useState<readonly string[]>([]);
  const [isBusy, setBusy] = useState(false);
  useWorkTreeChange(() => void (action && retry()));
  const refusal = error?.message ?? preview?.refusal;
  const commands = preview?.commands.map(commandLine) ?? [];
  const isReady = action !== null && preview !== undefined && !isPrevious && !refusal;
  const run = async (): Promise<void> => {
    setBusy(true);
    const failed = await act([action!]).catch((thrown: unknown) => [toFailure(thrown).message]);
    setBusy(false);
    setFailures(failed);
    if (failed.length === 0) onClose();
  };
  return (
    <Dialog
      title={title}
      description={description}
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button
            variant="primary"
            disabled={!isReady}
            aria-busy={isBusy}
            onClick={() => isBusy || void run()}
          >
            {verb}
          </Button>
        </>
      }
    >
      {preview?.graph && (preview.graph.before ?? preview.graph.after) && (
        <PreviewGraph graph={preview.graph} />
      )}
      {children?.(preview) ??
        (preview && preview.fileCount > 0 && (
          <div>
            <p className="text-muted text-sm">
              {plural(preview.fileCount, 'file')} in your work tree will change
              {action?.kind === 'apply' && `, and ${preview.graph?.branch ?? 'HEAD'} stays where it is`}:
            </p>
            <FileNames
              label="Files that will change"
              paths={preview.files.map(({ path }) => path)}
              count={preview.fileCount}
            />
          </div>
        ))}
      {commands.length > 0 && <GitCommand text={commands.join('\n')} maxLines={MAX_COMMANDS_SHOWN} />}
      {!isBusy && (
        <Problems
          title="This cannot be done now."
          problems={refusal && failures.length === 0 ? [refusal] : []}
        />
      )}
      <Problems title="That did not work." problems={failures} />
    </Dialog>
  );
}

function ask(props: Omit<ActionDialogProps, 'onClose'>): void {
  showDialog((close) => <ActionDialog {...props} onClose={close} />);
}

export function askToMove(name: string, oid: string): void {
  bridge
    .call('log.resolve', { revision: `refs/heads/${name}` })
    .then(
      ({ oid: from }) =>
        ask({ title: `Move ${name} here`, verb: `Move ${name}`, action: { kind: 'move', name, oid, from } }),
      toastError,
    );
}

/** `oids` are oldest first. */
export function askToPick(oids: readonly string[], branch: string | null): void {
  const title = `Bring ${plural(oids.length, 'commit')} onto ${branch ?? 'HEAD'}`;
  ask({ title, verb: 'Cherry-pick', action: { kind: 'cherry-pick', oids: [...oids] } });
}

export function askToRevert(oid: string, branch: string | null): void {
  const description = 'A new commit takes its changes back. The commit itself stays in the history.';
  ask({
    title: `Revert this commit on ${branch ?? 'HEAD'}`,
    description,
    verb: 'Revert',
    action: { kind: 'revert', oids: [oid] },
  });
}

export function askToApply(oid: string): void {
  ask({ title: 'Apply this stash', verb: 'Apply', action: { kind: 'apply', oid } });
}

export function askToRestoreRefs(moves: readonly RefMove[], operation: string): void {
  const names = moves.map(({ ref }) => shortRef(ref));
  ask({
    title: `Restore ${names.length === 1 ? names[0] : plural(names.length, 'branch', 'branches')}`,
    description: `${names.length > 1 ? `${names.slice(0, 20).join(', ')}: as` : 'As'} before “${operation}”.`,
    verb: 'Restore',
    action: { kind: 'refs', moves: moves.map((move) => ({ ...move, to: move.to! })) },
  });
}

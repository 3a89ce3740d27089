import type { ReactNode } from 'react';
import type { MenuCommit } from '../../shell/feature';
import { useRepository } from '../../state/app';
import { useCall } from '../../state/calls';
import { Dialog, showDialog } from '../../ui/dialog';
import { shortId } from '../../ui/format';
import { leaveFor, showRefusal } from '../head/leave';
import { act, reportFailures } from './act';
import { KeepForm, type RefAction } from './keep-form';
import { useIsMounted } from './use-is-mounted';

interface KeepRequest {
  readonly commit: MenuCommit;
  readonly kind: RefAction['kind'];
  /** The branch that the commit was on. */
  readonly branch?: string | null;
}

/** Asks for the name of a new branch or tag at any commit. */
export function askToKeep(request: KeepRequest): void {
  showDialog((close) => <KeepDialog {...request} onClose={close} />);
}

/** Whether HEAD may move to a new branch now. */
export function useCanAttach(): boolean {
  const { isBare } = useRepository();
  const { data } = useCall('safety.head', {});
  return !isBare && !data?.operation;
}

function KeepDialog({
  commit,
  kind,
  branch = null,
  onClose,
}: KeepRequest & { onClose: () => void }): ReactNode {
  const isOpen = useIsMounted();
  const submit = async (action: RefAction): Promise<string[]> => {
    if (action.kind === 'attach') {
      await leaveFor({ kind: 'commit', oid: action.oid }, async () => {
        const [failure] = await act([action]);
        if (failure) showRefusal(`Could not switch to ${action.name}`, failure);
      });
    }
    const failures = action.kind === 'attach' ? [] : await act([action]);
    if (failures.length === 0) onClose();
    // The question whether to use Git takes this dialog's place.
    else if (!isOpen.current) reportFailures(failures);
    return failures;
  };
  return (
    <Dialog
      title={`New branch or tag at ${shortId(commit.oid)}`}
      description={<span className="line-clamp-2 break-words">{commit.subject}</span>}
      onClose={onClose}
    >
      <KeepForm
        oid={commit.oid}
        branch={branch}
        initialKind={kind}
        canAttach={useCanAttach()}
        hasFocus
        onSubmit={submit}
        onCancel={onClose}
      />
    </Dialog>
  );
}

import { type ReactNode, useState } from 'react';
import type { SwitchReport } from '../../../src-shared/contract/safety';
import { toFailure } from '../../../src-shared/errors';
import type { Destination } from '../../../src-shared/safety/actions';
import type { Chain } from '../../../src-shared/safety/model';
import { bridge } from '../../bridge';
import { Button } from '../../ui/button';
import { Dialog, showDialog } from '../../ui/dialog';
import { plural } from '../../ui/format';
import { toastError } from '../../ui/toast';
import { act, reportDone, reportFailures } from '../keep/act';
import { useIsMounted } from '../keep/use-is-mounted';
import { NameField, useNewName } from '../keep/name-field';
import { ChainList, GitCommand, Problems } from '../parts';
import { actionCommand, destinationName, switchCommand } from '../words';
import { leavingOnPurpose } from './check-queue';

/** Switches to a branch or detaches at a commit, after any warning that is due. */
export function checkOut(to: Destination): void {
  const name = destinationName(to);
  const onPart = ({ cameFrom, warnings }: SwitchReport): void => {
    const message = `${to.kind === 'branch' ? 'Switched to' : 'Checked out'} ${name}.\n${switchCommand(to)}`;
    reportDone(
      message,
      warnings,
      cameFrom ? { label: 'Switch back', run: () => checkOut(cameFrom) } : undefined,
    );
  };
  const move = async (): Promise<void> => {
    try {
      await bridge.call('safety.switch', { to }, { onPart });
    } catch (error) {
      showRefusal(`Could not switch to ${name}`, toFailure(error).message);
    }
  };
  leaveFor(to, move).catch(toastError);
}

/** Runs `move` at once if it strands nothing, and otherwise asks first. */
export async function leaveFor(to: Destination, move: () => Promise<void>): Promise<void> {
  const stranded = await bridge.call('safety.wouldStrand', { to });
  if (!stranded) return move();
  showDialog((close) => (
    <LeaveDialog
      to={to}
      stranded={stranded}
      onClose={close}
      onGo={() => {
        close();
        leavingOnPurpose([stranded.tip], move).catch(toastError);
      }}
    />
  ));
}

export function showRefusal(title: string, message: string): void {
  showDialog((close) => (
    <Dialog title={title} onClose={close} footer={<Button onClick={close}>Close</Button>}>
      <pre className="bg-hover rounded-md p-2 font-mono text-xs break-words whitespace-pre-wrap select-text">
        {message}
      </pre>
    </Dialog>
  ));
}

interface LeaveDialogProps {
  readonly to: Destination;
  readonly stranded: Chain;
  readonly onClose: () => void;
  readonly onGo: () => void;
}

function LeaveDialog({ to, stranded, onClose, onGo }: LeaveDialogProps): ReactNode {
  const name = useNewName('branch', stranded.tip, null);
  const [failures, setFailures] = useState<readonly string[]>([]);
  const action = { kind: 'branch', name: name.value, oid: stranded.tip } as const;
  const them = stranded.count === 1 ? 'it' : 'them';
  const isOpen = useIsMounted();
  const keep = async (): Promise<void> => {
    const failed = await act([action]);
    setFailures(failed);
    if (failed.length === 0) onGo();
    else if (!isOpen.current) reportFailures(failed);
  };
  return (
    <Dialog
      title={`${plural(stranded.count, 'commit')} would be left behind`}
      description={`Only the detached HEAD holds ${them}. After a switch to ${destinationName(to)}, Git may in time delete ${them}.`}
      onClose={onClose}
    >
      <ChainList chain={stranded} />
      <form
        className="flex flex-col gap-3"
        onSubmit={(event) => {
          event.preventDefault();
          if (name.isUsable) keep().catch(toastError);
        }}
      >
        <NameField name={name} hasFocus />
        <GitCommand text={actionCommand(name.isUsable ? action : { ...action, name: 'NAME' })} />
        <Problems title="That did not work." problems={failures} />
        <div className="flex gap-2">
          <Button variant="danger" className="mr-auto" onClick={onGo}>
            Leave {them} behind
          </Button>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!name.isUsable}>
            Keep {them} and switch
          </Button>
        </div>
      </form>
    </Dialog>
  );
}

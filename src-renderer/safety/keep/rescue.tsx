import type { ReactNode } from 'react';
import type { Action } from '../../../src-shared/safety/actions';
import type { CommitSummary, Loss } from '../../../src-shared/safety/model';
import { isStash } from '../../../src-shared/safety/notices';
import { bridge } from '../../bridge';
import { Button } from '../../ui/button';
import { Dialog, showDialog } from '../../ui/dialog';
import { toastError } from '../../ui/toast';
import { Problems } from '../parts';
import { act, reportFailures } from './act';

export const MISSING_OBJECTS = 'Some objects are missing. A ref here can make git gc and git push fail.';

export interface RescueTarget {
  readonly oid: string;
  /** The branch that it was on, whose name is used again if it is free. */
  readonly branch: string | null;
  /** Set to put it back on the stash list, not on a branch. */
  readonly stashMessage?: string;
}

/** A stash goes back on the list, where its untracked and staged files are at hand. All else gets a branch. */
export function rescueTarget(loss: Loss, tip: CommitSummary): RescueTarget {
  return { oid: tip.oid, branch: loss.branch, stashMessage: isStash(loss) ? tip.subject : undefined };
}

const MAX_WARNINGS_SHOWN = 5;

/** Keeps each commit without asking anything, unless objects are missing. A failure is shown, not thrown. */
export async function rescue(targets: readonly RescueTarget[], submodule?: string): Promise<void> {
  try {
    const commits = targets.map(({ oid, branch }) => ({ oid, branch }));
    const warnings = await bridge.call('safety.checkObjects', {
      oids: commits.map(({ oid }) => oid),
      submodule,
    });
    const names = await bridge.call('safety.suggestNames', { commits, submodule });
    const actions = targets.map(({ oid, stashMessage }, index): Action =>
      stashMessage === undefined
        ? { kind: 'branch', name: names[index]!, oid }
        : { kind: 'stash', oid, message: stashMessage },
    );
    const proceed = (): Promise<void> =>
      act(actions, { wereLost: true, submodule }).then(reportFailures, toastError);
    if (warnings.length === 0) await proceed();
    else
      showDialog((close) => (
        <MissingDialog warnings={warnings} onClose={close} onProceed={() => void proceed()} />
      ));
  } catch (error) {
    toastError(error);
  }
}

interface MissingDialogProps {
  readonly warnings: readonly string[];
  readonly onClose: () => void;
  readonly onProceed: () => void;
}

function MissingDialog({ warnings, onClose, onProceed }: MissingDialogProps): ReactNode {
  const proceed = (): void => {
    onClose();
    onProceed();
  };
  return (
    <Dialog
      title="Keep what is left?"
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" onClick={proceed}>
            Keep anyway
          </Button>
        </>
      }
    >
      <Problems title={MISSING_OBJECTS} problems={warnings.slice(0, MAX_WARNINGS_SHOWN)} />
    </Dialog>
  );
}

import { type Action, isKeepAction, type Receipt } from '../../../src-shared/safety/actions';
import { bridge } from '../../bridge';
import { type Toast, toast, toastError } from '../../ui/toast';
import { leavingOnPurpose } from '../head/check-queue';
import { type UndoRecord, useSafety } from '../store';
import { actionCommand, describeDone } from '../words';
import { showConflicts } from '../restore/conflicts';
import { askToUseGit } from './git-offer';

const MAX_MESSAGES_SHOWN = 3;

/** The notice that offers to undo each record, which goes once that is done. */
const offers = new WeakMap<UndoRecord, () => void>();

interface ActOptions {
  /** The commits were lost before, so it is no news if Undo leaves them behind again. */
  readonly wereLost?: boolean;
  readonly useGit?: boolean;
  readonly submodule?: string | undefined;
}

/** Does the actions and offers to undo them. Gives a message for each that failed. */
export async function act(
  actions: Action[],
  { wereLost = false, useGit = false, submodule }: ActOptions = {},
): Promise<string[]> {
  const { done, failures, warnings, needGit } = await bridge.call('safety.act', {
    actions,
    useGit,
    wereLost,
    submodule,
  });
  if (done.length > 0) {
    const record = { summary: describeDone(done), receipts: done, wereLost, submodule };
    useSafety.setState(({ undoRecords }) => ({ undoRecords: [record, ...undoRecords] }));
    const [{ action, conflicts }] = done as [Receipt];
    const command = done.length === 1 && isKeepAction(action) ? `\n${actionCommand(action)}` : '';
    const run = (): void => undo(record);
    if (conflicts) showConflicts(action, conflicts, warnings, run);
    else offers.set(record, reportDone(`${record.summary}.${command}`, warnings, { label: 'Undo', run }));
  }
  const again = needGit.map(({ action }) => action);
  if (again.length === 0 || !(await askToUseGit(needGit[0]!.failure, again))) return failures;
  const others = failures.filter((message) => !needGit.some(({ failure }) => failure === message));
  return [...others, ...(await act(again, { wereLost, useGit: true, submodule }))];
}

export function undo(record: UndoRecord): void {
  const undoing = async (): Promise<void> => {
    offers.get(record)?.();
    const receipts = [...record.receipts];
    const tips = receipts.flatMap(
      ({ action, moved, wereUnreachable }) =>
        wereUnreachable ?? moved?.to ?? (record.wereLost && isKeepAction(action) ? action.oid : []),
    );
    // An abort leaves the commits that were picked before the conflict.
    const head = receipts.some(({ conflicts }) => conflicts) ? (await bridge.call('log.head', {})).oid : null;
    if (head) tips.push(head);
    const warnings: string[] = [];
    const onPart = (warning: string): void => void warnings.push(warning);
    const failures = await leavingOnPurpose(tips, () =>
      bridge.call('safety.undo', { receipts, submodule: record.submodule }, { onPart }),
    );
    reportFailures(failures);
    if (failures.length === record.receipts.length) return;
    useSafety.setState(({ undoRecords }) => ({
      undoRecords: undoRecords.filter((other) => other !== record),
    }));
    if (failures.length === 0) reportDone(`Undone: ${record.summary}.`, warnings);
  };
  undoing().catch(toastError);
}

/** With warnings, the notice stays until it is dismissed. Gives the function that takes it away. */
export function reportDone(
  message: string,
  warnings: readonly string[],
  action?: Toast['action'],
): () => void {
  const said = [...new Set(warnings)].slice(0, MAX_MESSAGES_SHOWN).join('\n');
  return toast({
    message: said ? `${message}\n\nWarning: ${said}` : message,
    tone: said ? 'warning' : 'info',
    ...(action && { action }),
  });
}

export function reportFailures(failures: readonly string[]): void {
  const more = failures.length - MAX_MESSAGES_SHOWN;
  const lines = [...failures.slice(0, MAX_MESSAGES_SHOWN), ...(more > 0 ? [`${more} more failed.`] : [])];
  if (lines.length > 0) toast({ message: lines.join('\n'), tone: 'error' });
}

import type { Action } from '../../../src-shared/safety/actions';
import { bridge } from '../../bridge';
import { type Toast, toast, toastError } from '../../ui/toast';
import { leavingOnPurpose } from '../head/check-queue';
import { type UndoRecord, useSafety } from '../store';
import { actionCommand, describeDone } from '../words';
import { askToUseGit } from './git-offer';

const MAX_MESSAGES_SHOWN = 3;

/** The notice that offers to undo each record, which goes once that is done. */
const offers = new WeakMap<UndoRecord, () => void>();

interface ActOptions {
  /** The commits were lost before, so it is no news if Undo leaves them behind again. */
  readonly wereLost?: boolean;
  readonly useGit?: boolean;
}

/** Does the actions and offers to undo them. Gives a message for each that failed. */
export async function act(
  actions: Action[],
  { wereLost = false, useGit = false }: ActOptions = {},
): Promise<string[]> {
  const { done, failures, warnings, needGit } = await bridge.call('safety.act', {
    actions,
    useGit,
    wereLost,
  });
  if (done.length > 0) {
    const record = { summary: describeDone(done.map(({ action }) => action)), receipts: done, wereLost };
    useSafety.setState(({ undoRecords }) => ({ undoRecords: [record, ...undoRecords] }));
    const command = done.length === 1 ? `\n${actionCommand(done[0]!.action)}` : '';
    offers.set(
      record,
      reportDone(`${record.summary}.${command}`, warnings, { label: 'Undo', run: () => undo(record) }),
    );
  }
  const again = needGit.map(({ action }) => action);
  if (again.length === 0 || !(await askToUseGit(needGit[0]!.failure, again))) return failures;
  const others = failures.filter((message) => !needGit.some(({ failure }) => failure === message));
  return [...others, ...(await act(again, { wereLost, useGit: true }))];
}

export function undo(record: UndoRecord): void {
  const undoing = async (): Promise<void> => {
    offers.get(record)?.();
    const receipts = [...record.receipts];
    const tips = record.wereLost ? receipts.map(({ action }) => action.oid) : [];
    const warnings: string[] = [];
    const onPart = (warning: string): void => void warnings.push(warning);
    const failures = await leavingOnPurpose(tips, () => bridge.call('safety.undo', { receipts }, { onPart }));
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

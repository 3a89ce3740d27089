import type { Action } from '../../../src-shared/safety/actions';
import { bridge } from '../../bridge';
import { toast, toastError } from '../../ui/toast';
import { lettingGo } from '../head/letting-go';
import { type Deed, useSafety } from '../store';
import { actionCommand, describeDone } from '../words';

const MOST_FAILURES_SHOWN = 3;

/** The notice that offers to undo each deed, which goes once that is done. */
const offers = new WeakMap<Deed, () => void>();

/** Does the actions and offers to undo them. Gives a message for each that failed. */
export async function act(actions: Action[]): Promise<string[]> {
  const { done, failures } = await bridge.call('safety.act', { actions });
  if (done.length > 0) {
    const deed = { summary: describeDone(done.map(({ action }) => action)), receipts: done };
    useSafety.setState(({ deeds }) => ({ deeds: [deed, ...deeds] }));
    const command = done.length === 1 ? `\n${actionCommand(done[0]!.action)}` : '';
    offers.set(
      deed,
      toast({ message: `${deed.summary}.${command}`, action: { label: 'Undo', run: () => undo(deed) } }),
    );
  }
  return failures;
}

export function undo(deed: Deed): void {
  const undoing = async (): Promise<void> => {
    offers.get(deed)?.();
    const receipts = [...deed.receipts];
    const tips = receipts.map(({ action }) => action.oid);
    const failures = await lettingGo(tips, () => bridge.call('safety.undo', { receipts }));
    reportFailures(failures);
    if (failures.length === deed.receipts.length) return;
    useSafety.setState(({ deeds }) => ({ deeds: deeds.filter((other) => other !== deed) }));
    if (failures.length === 0) toast({ message: `Undone: ${deed.summary}.` });
  };
  undoing().catch(toastError);
}

export function reportFailures(failures: readonly string[]): void {
  const more = failures.length - MOST_FAILURES_SHOWN;
  const lines = [...failures.slice(0, MOST_FAILURES_SHOWN), ...(more > 0 ? [`${more} more failed.`] : [])];
  if (lines.length > 0) toast({ message: lines.join('\n'), tone: 'error' });
}

import { bridge } from '../bridge';
import { reveal, useView } from '../state/view';
import { toast, toastError } from '../ui/toast';
import { mergesOf } from './folds';
import { currentView } from './source';

const NOWHERE_TO_GO = {
  parent: 'It has no parent in this list.',
  child: 'It has no child in this list.',
  merge: 'No merge brought this commit.',
};

/** Goes from the selected commit to its parent, its child, or the merge that brought it. */
export function stepTo(to: keyof typeof NOWHERE_TO_GO): void {
  const oid = useView.getState().selected;
  if (oid === null) return;
  const found =
    to === 'merge'
      ? mergesOf(oid).then(([merge]) => merge)
      : bridge.call('log.step', { ...currentView(), oid, to });
  found.then((next) => (next ? reveal(next) : toast({ message: NOWHERE_TO_GO[to] })), toastError);
}

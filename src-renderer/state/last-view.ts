import { bridge } from '../bridge';
import { toastError } from '../ui/toast';
import { useView } from './view';

const SAVE_AFTER_MS = 400;

let timer: number | undefined;

/** Saves any pending change now. It must be called before the session turns to another repository. */
export function saveLastView(): void {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  const { filter, selected } = useView.getState();
  bridge.call('settings.setRepositoryState', { filter, selected }).catch(toastError);
}

/** Saves the filter and the selection as they settle, and when the window closes. Returns the function that stops it. */
export function keepLastView(): () => void {
  addEventListener('beforeunload', saveLastView);
  const stop = useView.subscribe(({ filter, selected }, before) => {
    if (filter === before.filter && selected === before.selected) return;
    clearTimeout(timer);
    timer = setTimeout(saveLastView, SAVE_AFTER_MS);
  });
  return () => {
    stop();
    removeEventListener('beforeunload', saveLastView);
    clearTimeout(timer);
    timer = undefined;
  };
}

import { printShortcut, SHORTCUT_EXTENSION } from '../../src-shared/shortcut';
import { saveFile } from '../bridge';
import { useApp } from '../state/app';
import { useView } from '../state/view';
import { toast, toastError } from '../ui/toast';

/** Saves the open repository and its filter line as a `.belay` file. */
export function createShortcut(): void {
  const { name, path } = useApp.getState().repository!;
  const text = printShortcut({ path, filter: useView.getState().filter });
  saveFile(`${name}${SHORTCUT_EXTENSION}`, new Blob([text])).then(
    (saved) => saved && toast({ message: 'Shortcut saved. Opening it brings back this view.' }),
    toastError,
  );
}

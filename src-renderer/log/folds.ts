import { bridge } from '../bridge';
import { storeSettings } from '../state/settings';
import { useView } from '../state/view';
import { toastError } from '../ui/toast';
import { currentView } from './source';

/** The merges that brought a commit, from the inside out. */
export function mergesOf(oid: string): Promise<string[]> {
  return bridge.call('log.merges', { ...currentView(), oid });
}

/** Folds or unfolds the history. The merges around the selected commit start open, so that it stays in the list. */
export function toggleFolding(): void {
  const { openMerges, selected } = useView.getState();
  storeSettings(bridge.call('settings.setRepositoryState', { foldsMerges: openMerges === null }));
  if (openMerges !== null || selected === null) useView.setState({ openMerges: openMerges ? null : [] });
  else
    mergesOf(selected)
      .catch(() => [])
      .then((merges) => useView.setState({ openMerges: merges }), toastError);
}

/** False if that changes nothing. */
export function setMergesOpen(oids: readonly string[], isOpen: boolean): boolean {
  const { openMerges } = useView.getState();
  if (!openMerges || oids.every((oid) => openMerges.includes(oid) === isOpen)) return false;
  const others = openMerges.filter((oid) => !oids.includes(oid));
  useView.setState({ openMerges: isOpen ? [...others, ...oids] : others });
  return true;
}

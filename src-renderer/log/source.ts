import type { LogView } from '../../src-shared/contract/log';
import { requestOf } from '../../src-shared/filter/line';
import { parsedFilter } from '../filter/parsed-filter';
import { useView } from '../state/view';

/** All that decides which rows the history has now. */
export function currentView(): LogView {
  const { ghostTips, openMerges, finds } = useView.getState();
  return {
    ...requestOf(parsedFilter()),
    ghostTips,
    ...(openMerges && { openMerges }),
    ...(finds && { finds }),
  };
}

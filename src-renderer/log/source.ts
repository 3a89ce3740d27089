import type { LogView } from '../../src-shared/contract/log';
import { type ParsedLine, requestOf } from '../../src-shared/filter/line';
import { parsedFilter } from '../filter/parsed-filter';
import { useView } from '../state/view';

/** All that decides which commits a filter lists now. */
export function filteredView(parsed: ParsedLine): LogView {
  const { ghostTips, moment } = useView.getState();
  return { ...requestOf(parsed), ghostTips, moment };
}

/** All that decides which rows the history has now. */
export function currentView(): LogView {
  const { openMerges, finds } = useView.getState();
  return { ...filteredView(parsedFilter()), ...(openMerges && { openMerges }), ...(finds && { finds }) };
}

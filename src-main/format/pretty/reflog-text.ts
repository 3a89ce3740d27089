import { shortenRef } from '../../revision/names/ref-names';
import type { ReflogPlace } from '../../revision/walk';
import { formatDate } from '../dates/date';
import type { Look } from './options';

/** Names reflog entries: `main@{2}`, or by date if the walk began at a date or `--date` was given. */
export function reflogNamer(look: Look, isShort: boolean): (place: ReflogPlace) => string {
  const shortNames = new Map<string, string>();
  return ({ name, index, selector, entry }) => {
    if (isShort && !shortNames.has(name)) shortNames.set(name, shortenRef(look.commits.repo, name));
    const isByDate = selector === 'date' || (selector === 'none' && look.isDateGiven);
    return `${shortNames.get(name) ?? name}@{${isByDate ? formatDate(entry.who.date!, look.date, look.now) : index}}`;
  };
}

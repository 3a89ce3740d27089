import { shortenRef } from '../../revision/names/ref-names';
import type { ReflogPlace } from '../../revision/walk';
import { formatDate } from '../dates/date';
import type { PrettyOptions } from './options';

/** Names reflog entries: `main@{2}`, or by date if the walk began at a date or `--date` was given. */
export function reflogNamer(pretty: PrettyOptions, isShort: boolean): (place: ReflogPlace) => string {
  const shortNames = new Map<string, string>();
  return ({ name, index, selector, entry }) => {
    if (isShort && !shortNames.has(name)) shortNames.set(name, shortenRef(pretty.commits.repo, name));
    const isByDate = selector === 'date' || (selector === 'none' && pretty.isDateGiven);
    return `${shortNames.get(name) ?? name}@{${isByDate ? formatDate(entry.who.date!, pretty.date, pretty.now) : index}}`;
  };
}

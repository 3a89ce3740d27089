import { BelayError } from '../../../src-shared/errors';
import { currentTime, parseDate } from '../../base/dates/parse';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { findRef, findReflog, type FoundReflog } from './ref-names';

/** Git takes a number of this size for a time, not for a count of entries. */
const MIN_TIMESTAMP = 100_000_000;

/** What `ref@{selector}` names. An empty `ref` is the current branch. */
export function valueInReflog(
  repo: Repository,
  ref: string,
  selector: string,
  warn: (text: string) => void,
): Oid | null {
  const log = ref === '' ? currentLog(repo) : findReflog(repo, ref);
  if (!log) return null;
  const number = /^\d+$/.test(selector) ? Number(selector) : null;
  const label = ref || log.name.replace(/^refs\/heads\//, '');
  if (number === 0 && log.entries.length === 0) return log.oid;
  const time = number ?? parseDate(selector, currentTime(repo.env));
  if (time === null) return null;
  const { entries } = log;
  const [oldest] = entries;
  if (!oldest) throw new BelayError('bad-revision', `The reflog of ${log.name} has no entries.`);
  const { zero } = repo.hash;

  if (number !== null && number < MIN_TIMESTAMP) {
    if (number === 0) return log.oid;
    if (number < entries.length) return entries[entries.length - 1 - number]!.to;
    if (number === entries.length && oldest.from !== zero) return oldest.from;
    throw new BelayError(
      'bad-revision',
      `The reflog of '${label}' ends at ${label}@{${entries.length - 1}}.`,
    );
  }
  const index = entries.findLastIndex((entry) => entry.time <= time);
  if (index < 0) {
    warn(
      `The reflog of '${label}' begins on ${new Date(oldest.time * 1000).toUTCString()}, so its oldest entry is used.`,
    );
    return oldest.from === zero ? oldest.to : oldest.from;
  }
  // Past the end of the log, or in a gap where the ref was deleted, Git gives the ref's present value.
  const isOpenEnded = (entries[index + 1]?.from ?? zero) === zero;
  return isOpenEnded && entries[index]!.time !== time ? log.oid : entries[index]!.to;
}

function currentLog(repo: Repository): FoundReflog | null {
  const ref = findRef(repo, 'HEAD');
  return ref && { ...ref, entries: repo.refs.reflog(ref.name) ?? [] };
}

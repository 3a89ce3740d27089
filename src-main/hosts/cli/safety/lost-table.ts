import type { Expiry, LostFile, LostTag } from '../../../../src-shared/safety/model';
import { localOffset } from '../../../base/dates/calendar';
import { currentTime } from '../../../base/dates/parse';
import { displayWidth } from '../../../format/text/width';
import { abbreviate, defaultAbbreviation } from '../../../store/objects/abbreviate';
import type { Repository } from '../../../store/repository';
import type { JudgedEntry } from './lost-entries';

/** The missing first, and otherwise in the order given. */
export function entryTable(repo: Repository, entries: readonly JudgedEntry[]): string {
  const now = currentTime(repo.env);
  const hasSubmodules = entries.some(({ submodule }) => submodule !== null);
  const isMissing = ({ judgement }: JudgedEntry): number => Number(judgement.kind === 'missing');
  const cells = [...entries]
    .sort((a, b) => isMissing(b) - isMissing(a))
    .map(({ tip, count, isCutShort, cause, detail, branch, judgement, submodule, expiry }) => [
      shortId(repo, tip.oid),
      judgement.kind === 'missing' && judgement.missing.length < judgement.total
        ? `missing ${judgement.missing.length}`
        : judgement.kind,
      isCutShort ? `${count} (cut short)` : String(count),
      detail ?? cause,
      ...(hasSubmodules ? [submodule ?? '-'] : []),
      branch ?? '-',
      judgement.kind === 'landed' ? judgement.branch : '-',
      expiryCell(expiry, now),
      tip.subject,
    ]);
  const middle = [...(hasSubmodules ? ['SUBMODULE'] : []), 'BRANCH', 'ALREADY ON', 'GC MAY DELETE'];
  return table(['TIP', 'VERDICT', 'COMMITS', 'CAUSE', ...middle, 'SUBJECT'], cells);
}

export function fileTable(repo: Repository, files: readonly LostFile[]): string {
  const cells = [...files]
    .sort((a, b) => Number(a.isEarlierStage) - Number(b.isEarlierStage))
    .map(({ oid, isEarlierStage, modifiedAt, size, path }) => [
      shortId(repo, oid),
      isEarlierStage ? 'earlier stage' : 'missing',
      localTime(modifiedAt).slice(0, 16),
      String(size),
      path ?? '-',
    ]);
  return table(['ID', 'VERDICT', 'STAGED', 'BYTES', 'LIKELY PATH'], cells);
}

export function tagTable(repo: Repository, tags: readonly LostTag[]): string {
  return table(
    ['ID', 'NAME', 'TARGET', 'SUBJECT'],
    tags.map(({ oid, name, target, subject }) => [shortId(repo, oid), name, shortId(repo, target), subject]),
  );
}

/** A submodule's ids may be of another length. */
function shortId({ objects, config, hash }: Repository, oid: string): string {
  const digits = defaultAbbreviation(objects, config);
  return oid.length === hash.zero.length ? abbreviate(objects, oid, digits) : oid.slice(0, digits);
}

function localTime(time: number): string {
  return new Date((time + localOffset(time)) * 1000).toJSON()?.replace('T', ' ') ?? 'unknown';
}

/** A subject or a reflog can hold anything, and must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '?');
}

function table(headings: readonly string[], cells: readonly (readonly string[])[]): string {
  const rows = [headings, ...cells].map((row) => row.map(printable));
  const widths = headings.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, displayWidth(row[column]!)), 0),
  );
  const pad = (cell: string, column: number): string =>
    cell + ' '.repeat(widths[column]! - displayWidth(cell));
  return rows.map((row) => `${[...row.slice(0, -1).map(pad), row.at(-1)].join('  ').trimEnd()}\n`).join('');
}

function expiryCell({ at, reason }: Expiry, now: number): string {
  if (at === null) return `${reason === 'borrowed' ? 'unknown' : 'never'} (${reason})`;
  if (at <= now) return 'any time now';
  return `${localTime(at).split(' ')[0]} (${reason})`;
}

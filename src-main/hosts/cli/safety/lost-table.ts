import type { Expiry, LostEntry } from '../../../../src-shared/safety/model';
import { localOffset } from '../../../base/dates/calendar';
import { currentTime } from '../../../base/dates/parse';
import { displayWidth } from '../../../format/text/width';
import { abbreviate, defaultAbbreviation } from '../../../store/objects/abbreviate';
import type { Repository } from '../../../store/repository';

export interface ComparedEntry extends LostEntry {
  readonly alreadyOn: string | null;
}

const HEADINGS = ['TIP', 'COMMITS', 'CAUSE', 'BRANCH', 'ALREADY ON', 'GC MAY DELETE', 'SUBJECT'];

export function lostTable({ objects, config, env }: Repository, entries: readonly ComparedEntry[]): string {
  const [digits, now] = [defaultAbbreviation(objects, config), currentTime(env)];
  const cells = entries.map(({ tip, count, isCutShort, cause, branch, alreadyOn, expiry }) => [
    abbreviate(objects, tip.oid, digits),
    isCutShort ? `${count} (cut short)` : String(count),
    cause,
    branch ?? '-',
    alreadyOn ?? '-',
    expiryCell(expiry, now),
    tip.subject,
  ]);
  // A subject or a reflog can hold anything, and must not be able to steer the terminal.
  const rows = [HEADINGS, ...cells].map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, '?')));
  const widths = HEADINGS.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, displayWidth(row[column]!)), 0),
  );
  const pad = (cell: string, column: number): string =>
    cell + ' '.repeat(widths[column]! - displayWidth(cell));
  return rows.map((row) => `${[...row.slice(0, -1).map(pad), row.at(-1)].join('  ').trimEnd()}\n`).join('');
}

function expiryCell({ at, reason }: Expiry, now: number): string {
  if (at === null) return `${reason === 'borrowed' ? 'unknown' : 'never'} (${reason})`;
  if (at <= now) return 'any time now';
  const day = new Date((at + localOffset(at)) * 1000).toJSON()?.split('T')[0] ?? 'unknown';
  return `${day} (${reason})`;
}

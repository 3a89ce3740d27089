import os from 'node:os';
import { localOffset } from '../../base/dates/calendar';
import { currentTime } from '../../base/dates/parse';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';

/** A line of a reflog file, signed as Git would sign it. */
export function reflogLine({ env, config }: Repository, from: Oid, to: Oid, message: string): string {
  const user = env.USER ?? env.USERNAME ?? 'unknown';
  const name = env.GIT_COMMITTER_NAME ?? config.raw('committer.name') ?? config.raw('user.name') ?? user;
  const email =
    env.GIT_COMMITTER_EMAIL ??
    config.raw('committer.email') ??
    config.raw('user.email') ??
    env.EMAIL ??
    `${user}@${os.hostname()}`;
  const clean = (text: string): string => text.replace(/[<>\n\0]/g, '').trim();
  const time = currentTime(env);
  const oneLine = message.replace(/[ \t\r\n\0]+/g, ' ').trim();
  return `${from} ${to} ${clean(name)} <${clean(email)}> ${time} ${zoneAt(time)}\t${oneLine}\n`;
}

function zoneAt(time: number): string {
  const minutes = Math.round(localOffset(time) / 60);
  const digits = Math.floor(Math.abs(minutes) / 60) * 100 + (Math.abs(minutes) % 60);
  return (minutes < 0 ? '-' : '+') + String(digits).padStart(4, '0');
}

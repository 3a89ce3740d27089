import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export type Access =
  /** `path` is what follows the token. */
  | { readonly allowed: true; readonly host: string; readonly path: string }
  | { readonly allowed: false; readonly reason: string };

// Any port, because the near end of an SSH tunnel need not have ours.
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/;

/**
 * Other sites open in the same browser can reach loopback. The Host check stops a name rebound to it, the Origin
 * check stops their scripts, and the token stops every other user of the machine.
 */
export function checkAccess(
  { headers, url = '' }: IncomingMessage,
  token: string,
  isUpgrade: boolean,
): Access {
  const { host = '', origin } = headers;
  if (!LOOPBACK_HOST.test(host))
    return { allowed: false, reason: 'Belay answers only to a loopback host name.' };
  if ((isUpgrade || origin !== undefined) && origin !== `http://${host}`) {
    return { allowed: false, reason: 'Belay answers only to its own page.' };
  }
  const [, given = '', path = ''] = /^\/([^/?]*)([^?]*)/.exec(url) ?? [];
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  if (a.length !== b.length || !timingSafeEqual(a, b)) {
    return {
      allowed: false,
      reason: 'Open the whole address that "belay serve" printed: it holds the token for this launch.',
    };
  }
  return { allowed: true, host, path };
}

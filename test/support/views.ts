import type { Client } from '../../src-shared/contract/client';
import { parseLine } from '../../src-shared/filter/line';

/** The first rows that the window would show for a filter line, in which every plain word is a revision. */
export function rowsFor(client: Pick<Client, 'call'>, line: string) {
  const { query } = parseLine(line, { now: new Date(), kindOf: () => 'revision', expand: () => undefined });
  return client.call('log.rows', { query, first: 0, count: 500 });
}

export async function idsFor(client: Client, line: string) {
  return (await rowsFor(client, line)).rows.map(({ oid }) => oid);
}

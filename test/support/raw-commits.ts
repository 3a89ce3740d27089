import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { EPOCH, type Fixture } from './fixture';

export interface RawCommit {
  parents?: string[];
  /** The whole value of the header, date included. */
  author?: string;
  committer?: string;
  headers?: string;
  /** The empty line after the headers is left out if this is null. */
  message?: string | Buffer | null;
  /** How the headers' text is written. */
  charset?: BufferEncoding;
}

function writeLoose(repo: Fixture, type: string, data: Buffer) {
  const whole = Buffer.concat([Buffer.from(`${type} ${data.length}\0`), data]);
  const oid = createHash('sha1').update(whole).digest('hex');
  repo.write(path.join('.git/objects', oid.slice(0, 2), oid.slice(2)), zlib.deflateSync(whole));
  return oid;
}

/** Writes a commit of the empty tree byte for byte, and without starting Git, so that thousands are cheap. */
export function rawCommit(repo: Fixture, commit: RawCommit) {
  const date = `${(repo.clock += 60)} +0000`;
  const { parents = [], headers = '', message = `at ${repo.clock - EPOCH}\n`, charset = 'utf8' } = commit;
  const {
    author = `Ada Author <ada@example.com> ${date}`,
    committer = `Cy Committer <cy@example.com> ${date}`,
  } = commit;
  const links = [
    `tree ${writeLoose(repo, 'tree', Buffer.alloc(0))}`,
    ...parents.map((oid) => `parent ${oid}`),
  ];
  const head = `${links.join('\n')}\nauthor ${author}\ncommitter ${committer}\n${headers}${message === null ? '' : '\n'}`;
  return writeLoose(repo, 'commit', Buffer.concat([Buffer.from(head, charset), Buffer.from(message ?? '')]));
}

export function setRef(repo: Fixture, name: string, oid: string) {
  fs.mkdirSync(path.dirname(repo.path('.git', name)), { recursive: true });
  fs.writeFileSync(repo.path('.git', name), `${oid}\n`);
}

/** Chains the commits, oldest first, on a branch. */
export function rawHistory(repo: Fixture, commits: RawCommit[], branch = 'main') {
  const oids: string[] = [];
  for (const commit of commits) oids.push(rawCommit(repo, { parents: oids.slice(-1), ...commit }));
  setRef(repo, `refs/heads/${branch}`, oids.at(-1)!);
  return oids;
}

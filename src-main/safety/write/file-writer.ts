import fs from 'node:fs';
import path from 'node:path';
import { parseBoolean } from '../../../src-shared/config-values';
import { readFile, statFile } from '../../base/files';
import { encodeText } from '../../base/text';
import type { Oid } from '../../store/objects/object';
import { locateRef } from '../../store/refs/ref';
import type { Repository } from '../../store/repository';
import { resolveHead } from '../head/resolve';
import { fullName, storedClash } from '../names';
import { changeFiles, type GitFiles, refusal } from './git-files';
import type { NewRef, RefWriter } from './ref-writer';
import { reflogLine } from './reflog-line';

const STASH = 'refs/stash';
const NEWLINE = 0x0a;

/** Writes refs that are stored as files, by Git's own protocol: lock, check, write, log, rename. */
export class FileWriter implements RefWriter {
  constructor(private readonly repo: Repository) {}

  create({ kind, name, oid }: NewRef): void {
    const ref = fullName(kind, name);
    changeFiles(this.repo, (files) => {
      const lock = files.lock(this.fileOf(ref));
      // Only under the lock is the answer sure to hold.
      const problem = storedClash(this.repo, kind, name);
      if (problem) throw refusal(problem);
      lock.stage(`${oid}\n`);
      this.log(files, ref, this.repo.hash.zero, oid, `${kind}: Created from ${oid}`);
      lock.commit();
    });
  }

  remove({ kind, name, oid }: NewRef): void {
    const ref = fullName(kind, name);
    changeFiles(this.repo, (files) => {
      files.lock(this.fileOf(ref));
      this.expect(ref, oid, `The ${kind} ${name} has changed since.`);
      this.delete(files, ref);
    });
  }

  pointHead(branch: string | null, oid: Oid): void {
    changeFiles(this.repo, (files) => {
      const lock = files.lock(this.fileOf('HEAD'));
      const place = resolveHead(this.repo);
      if (!('oid' in place) || place.oid !== oid) throw refusal('HEAD has moved meanwhile.');
      if (branch !== null)
        this.expect(fullName('branch', branch), oid, `The branch ${branch} has moved meanwhile.`);
      lock.stage(branch === null ? `${oid}\n` : `ref: ${fullName('branch', branch)}\n`);
      const from = place.kind === 'branch' ? place.branch : oid;
      this.log(files, 'HEAD', oid, oid, `checkout: moving from ${from} to ${branch ?? oid}`);
      lock.commit();
    });
  }

  pushStash(oid: Oid, message: string): void {
    const { repo } = this;
    changeFiles(repo, (files) => {
      const lock = files.lock(this.fileOf(STASH));
      const top = repo.refs.read(STASH);
      if (top && top.kind !== 'direct') throw refusal(`${STASH} cannot be read.`);
      const append = (from: Oid, to: Oid, text: string): void =>
        files.append(this.fileOf(STASH, 'logs'), reflogLine(repo, from, to, text));
      lock.stage(`${oid}\n`);
      // The list is the ref's log. If that has expired, the ref alone holds the newest stash, which must not be lost.
      if (top && repo.refs.reflog(STASH)?.at(-1)?.to !== top.oid)
        append(repo.hash.zero, top.oid, 'An earlier stash');
      append(top?.oid ?? repo.hash.zero, oid, message);
      lock.commit();
    });
  }

  popStash(oid: Oid): void {
    changeFiles(this.repo, (files) => {
      const lock = files.lock(this.fileOf(STASH));
      const list = this.repo.refs.reflog(STASH) ?? [];
      this.expect(STASH, list.at(-1)?.to === oid ? oid : null, 'The stash list has changed since.');
      const below = list.at(-2);
      if (!below) return this.delete(files, STASH);
      const logFile = this.fileOf(STASH, 'logs');
      const logLock = files.lock(logFile);
      const log = readFile(logFile)!;
      logLock.stage(log.subarray(0, log.lastIndexOf(NEWLINE, -2) + 1));
      lock.stage(`${below.to}\n`);
      lock.commit();
      logLock.commit();
    });
  }

  /** The packed copy goes first, or it would show through. Its lock also keeps `git pack-refs` from making one. */
  private delete(files: GitFiles, ref: string): void {
    const packedFile = path.join(this.repo.commonDir, 'packed-refs');
    const lock = files.lock(packedFile);
    const packed = readFile(packedFile) ?? Buffer.alloc(0);
    const line = encodeText(` ${ref}\n`);
    const at = packed.indexOf(line);
    const kindFolder = ref.split('/').slice(0, 2).join('/');
    if (at >= 0) {
      // The rename would put a copy in the link's place, and part this repository from those that share the file.
      if (fs.lstatSync(packedFile).isSymbolicLink())
        throw refusal(`${packedFile} is a link, so Belay will not write it. Delete ${ref} with Git.`);
      const next = at + line.length;
      const end = packed[next] === 0x5e ? packed.indexOf(NEWLINE, next) + 1 : next;
      lock.stage(
        Buffer.concat([packed.subarray(0, packed.lastIndexOf(NEWLINE, at) + 1), packed.subarray(end)]),
      );
      lock.commit();
      files.lock(packedFile);
    }
    for (const area of ['', 'logs']) files.remove(this.fileOf(ref, area), this.fileOf(kindFolder, area));
  }

  private expect(ref: string, oid: Oid | null, otherwise: string): void {
    const value = this.repo.refs.read(ref);
    if (value?.kind !== 'direct' || value.oid !== oid) throw refusal(otherwise);
  }

  /** Logs what Git would: by default HEAD and branches, outside a bare repository, and any ref that has a log. */
  private log(files: GitFiles, ref: string, from: Oid, to: Oid, message: string): void {
    const file = this.fileOf(ref, 'logs');
    const setting = this.repo.config.raw('core.logAllRefUpdates');
    const isOn = setting === undefined ? this.repo.workTree !== null : parseBoolean(setting);
    const isLogged = setting?.toLowerCase() === 'always' || (isOn && !ref.startsWith('refs/tags/'));
    if (isLogged || statFile(file)?.isFile()) files.append(file, reflogLine(this.repo, from, to, message));
  }

  private fileOf(ref: string, area: string = ''): string {
    const { folder, name } = locateRef(this.repo, ref);
    return path.join(folder, area, name);
  }
}

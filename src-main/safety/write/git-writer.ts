import { switchArguments } from '../../../src-shared/safety/actions';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { fullName } from '../names';
import { refusal } from './git-files';
import type { NewRef, RefWriter } from './ref-writer';
import { runGit } from './run-git';

/** Has the installed Git write refs, for a repository that keeps them in a reftable. */
export class GitWriter implements RefWriter {
  constructor(private readonly repo: Repository) {}

  create({ kind, name, oid }: NewRef): void {
    // An old value of zeros tells Git that the ref must not exist.
    const update = [fullName(kind, name), oid, this.repo.hash.zero];
    runGit(this.repo, ['update-ref', '--no-deref', '-m', `${kind}: Created from ${oid}`, ...update]);
  }

  remove({ kind, name, oid }: NewRef): void {
    runGit(this.repo, ['update-ref', '--no-deref', '-d', fullName(kind, name), oid]);
  }

  pointHead(branch: string | null, oid: Oid): void {
    if (this.repo.refs.oid('HEAD') !== oid) throw refusal('HEAD has moved meanwhile.');
    runGit(
      this.repo,
      switchArguments(branch === null ? { kind: 'commit', oid } : { kind: 'branch', name: branch }),
    );
  }

  pushStash(oid: Oid, message: string): void {
    runGit(this.repo, ['stash', 'store', `--message=${message}`, oid]);
  }

  popStash(oid: Oid): void {
    if (this.repo.refs.oid('refs/stash') !== oid) throw refusal('The stash list has changed since.');
    runGit(this.repo, ['stash', 'drop', '--quiet']);
  }
}

import type { Destination } from '../../../src-shared/safety/actions';
import type { Oid } from '../../store/objects/object';
import type { Repository } from '../../store/repository';
import { fullName } from '../names';
import { switchCommand } from './checkout';
import { refusal } from './git-files';
import { InstalledGit } from './installed-git';
import type { NewRef, RefWriter } from './ref-writer';
import { type GitCommand, runGit, type Warn } from './run-git';

const STASH = 'refs/stash';

/** Has the installed Git write: the work tree, a reftable, or refs that lie outside the Git folder. */
export class GitWriter implements RefWriter {
  private readonly git: InstalledGit;

  constructor(
    private readonly repo: Repository,
    private readonly warn: Warn,
  ) {
    this.git = new InstalledGit(repo);
  }

  create({ kind, name, oid }: NewRef): void {
    const ref = fullName(kind, name);
    this.run({
      // An old value of zeros tells Git that the ref must not exist.
      args: ['update-ref', '--no-deref', '-m', `${kind}: Created from ${oid}`, ref, oid, this.repo.hash.zero],
      refs: [ref],
      isDone: () => this.repo.refs.oid(ref) === oid,
    });
  }

  remove({ kind, name, oid }: NewRef): void {
    this.delete(fullName(kind, name), oid);
  }

  pointHead(branch: string | null, oid: Oid): void {
    if (this.repo.refs.oid('HEAD') !== oid) throw refusal('HEAD has moved meanwhile.');
    this.prepareSwitch(branch === null ? { kind: 'commit', oid } : { kind: 'branch', name: branch }, oid)();
  }

  /** Makes the checks that come before a switch, and gives the function that does it. */
  prepareSwitch(to: Destination, oid: Oid): () => void {
    const command = switchCommand(this.repo, this.git, to, oid);
    return () => this.run(command);
  }

  pushStash(oid: Oid, message: string): void {
    const top = this.repo.refs.oid(STASH);
    if (top !== null && this.stashes().at(-1) !== top)
      throw refusal(
        `Only ${STASH} holds the stash ${top}, and Git would replace it. Keep this one on a branch.`,
      );
    this.run({
      args: ['stash', 'store', `--message=${message}`, oid],
      refs: [STASH],
      isDone: () => this.repo.refs.oid(STASH) === oid,
    });
  }

  popStash(oid: Oid): void {
    if (this.repo.refs.oid(STASH) !== oid) throw refusal('The stash list has changed since.');
    const below = this.stashes().at(-2);
    // `git stash drop` takes two steps over the last one, and can stop between them.
    if (below === undefined) return this.delete(STASH, oid);
    this.run({
      args: ['stash', 'drop', '--quiet'],
      refs: [STASH],
      isDone: () => this.repo.refs.oid(STASH) === below && this.stashes().at(-1) === below,
    });
  }

  private delete(ref: string, oid: Oid): void {
    this.run({
      args: ['update-ref', '--no-deref', '-d', ref, oid],
      refs: [ref],
      isDone: () => this.repo.refs.read(ref) === null,
    });
  }

  private stashes(): Oid[] {
    return (this.repo.refs.reflog(STASH) ?? []).map(({ to }) => to);
  }

  private run(command: GitCommand): void {
    runGit(this.repo, this.git, command, this.warn);
  }
}

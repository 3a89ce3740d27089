import fc from 'fast-check';
import { expect, test } from 'vitest';
import { belay } from '../support/cli';
import { build, type Fixture, tempDir } from '../support/fixture';
import { collectEverything, expectLostAsGitSays, lostWork, storedCommits } from './support';

const SESSIONS = Number(process.env.BELAY_SAFETY_SESSIONS ?? 3);
const SEED = Number(process.env.BELAY_SEED ?? 1);

/** A user at a terminal. Git may refuse any command, which then simply changes nothing. */
class Session {
  readonly repo: Fixture = build('a-b-c main');
  private readonly folders = [this.repo.dir];
  private cwd = this.repo.dir;
  private choice = 0;

  readonly commands: Record<string, () => void> = {
    commit: () => this.change('commit', '-m', `Commit ${this.repo.clock}`),
    amend: () => this.change('commit', '--amend', '--no-edit'),
    detach: () => this.git('switch', '--detach', this.pick(storedCommits(this.repo))),
    branch: () => this.git('switch', '-C', this.pick(['one', 'two', 'deep/three'])),
    switch: () => this.git('switch', this.branch()),
    rebase: () => this.git('rebase', this.branch()) || this.git('rebase', '--abort'),
    reset: () => this.git('reset', '--hard', this.pick(['HEAD~', 'HEAD~2', this.branch()])),
    deleteBranch: () => this.git('branch', '-D', this.branch()),
    stash: () => this.change('stash', ...this.pick([[], ['-u']])),
    drop: () => this.git('stash', 'drop', this.pick(['stash@{0}', 'stash@{1}'])),
    addWorktree: () => {
      const folder = tempDir();
      if (this.git('worktree', 'add', '--detach', folder)) this.folders.push((this.cwd = folder));
    },
    changeWorktree: () => void (this.cwd = this.pick(this.folders)),
    removeWorktree: () => {
      this.cwd = this.repo.dir;
      if (this.folders.length > 1) this.git('worktree', 'remove', '--force', this.folders.pop()!);
    },
    expire: () =>
      this.git('reflog', 'expire', this.pick(['--expire=now', '--expire-unreachable=now']), '--all'),
    gc: () => this.git('gc', ...this.pick([[], ['--cruft'], ['--prune=now'], ['--keep-largest-pack']])),
  };

  play(command: string, choice: number) {
    this.repo.clock += 60;
    this.choice = choice;
    this.commands[command]!();
  }

  private git(...args: string[]) {
    return this.repo.run(args, { cwd: this.cwd }).status === 0;
  }

  private change(...args: string[]) {
    const blob = this.repo.writeObject('blob', `${this.repo.clock}\n`);
    this.git('update-index', '--add', '--cacheinfo', `100644,${blob},file-${this.choice % 6}`);
    this.git('checkout-index', '-fua');
    this.git(...args);
  }

  private branch() {
    return this.pick([...this.repo.lines('for-each-ref', '--format=%(refname:short)', 'refs/heads'), 'main']);
  }

  private pick<T>(options: T[]) {
    return options[this.choice % options.length]!;
  }
}

const COMMANDS =
  `commit commit commit commit amend detach detach branch branch switch switch rebase reset deleteBranch
  stash stash drop addWorktree changeWorktree removeWorktree expire gc`.split(/\s+/);

test(
  'after any Git commands the lost commits are those that Git gives, and all that is rescued survives gc',
  { timeout: 30_000 * SESSIONS },
  async () => {
    const step = fc.tuple(fc.constantFrom(...COMMANDS), fc.nat(999));
    const sessions = fc.sample(fc.noBias(fc.array(step, { minLength: 30, maxLength: 30 })), {
      seed: SEED,
      numRuns: SESSIONS,
    });
    const causes = new Set<string>();
    for (const steps of sessions) {
      const session = new Session();
      const { repo } = session;
      for (const [done, [command, choice]] of steps.entries()) {
        session.play(command, choice);
        const found = await expectLostAsGitSays(repo, steps.slice(0, done + 1).join(' '));
        for (const { cause } of found) causes.add(cause);
      }

      const lost = await lostWork(repo);
      for (const { tip } of lost)
        expect(await belay(repo, ['rescue', tip, `saved/${tip}`])).toMatchObject({ stderr: '' });
      expect(await lostWork(repo)).toEqual([]);
      collectEverything(repo);
      expect(storedCommits(repo)).toEqual(expect.arrayContaining(lost.flatMap(({ commits }) => commits)));
      repo.git('fsck', '--connectivity-only');
    }
    // Sessions that lost nothing would prove nothing.
    expect(causes.size).toBeGreaterThanOrEqual(5);
  },
);

import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { watchRepository } from '../../src-main/service/watch';
import { lostWork } from '../safety/support';
import { expectSameAsGit } from '../support/cli';
import { open } from '../support/engine';
import { moveBehindLink } from '../support/files';
import { build } from '../support/fixture';

function withLinkedTeam() {
  const repo = build('a main', 'a-b team/x', 'a-c team/deep/y');
  return { repo, team: moveBehindLink(repo.path('.git/refs/heads/team')) };
}

test('branches in a linked folder are listed, and their commits are not lost', async () => {
  const { repo } = withLinkedTeam();
  const { stdout } = await expectSameAsGit(repo, ['log', '--all', '--format=%s %D']);
  expect(stdout.toString()).toContain('c team/deep/y');
  await expectSameAsGit(repo, ['rev-parse', '--symbolic', '--branches=team']);
  expect(await lostWork(repo)).toEqual([]);
});

test('links that lead round, up or nowhere add nothing', () => {
  const { repo, team } = withLinkedTeam();
  const links = { here: '.', self: 'self', gone: 'nowhere', back: repo.path('.git/refs/heads'), top: '/' };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(team, name));
  expect(
    open(repo)
      .repo.refs.list()
      .map(({ name }) => name),
  ).toEqual(['refs/heads/main', 'refs/heads/team/deep/y', 'refs/heads/team/x']);
});

test('a move of a branch in a linked folder is noticed', async () => {
  const { repo, team } = withLinkedTeam();
  fs.symlinkSync(repo.path('.git/refs/heads'), path.join(team, 'back'));
  const onChange = vi.fn();
  const watcher = await watchRepository(open(repo).repo, onChange);
  onTestFinished(() => watcher.stop());
  repo.git('update-ref', 'refs/heads/team/deep/y', repo.id('b'));
  await vi.waitFor(() => expect(onChange).toHaveBeenCalledWith('changed'), { timeout: 20_000 });
});

test.each(['logs', 'logs/refs/heads/team', 'logs/refs/heads/team/x'])(
  'with %s as a link, the reflog is read by name but is no part of --reflog',
  async (link) => {
    const repo = build('a main');
    repo.git('branch', 'team/x', repo.git('commit-tree', '-m', 'b', '-p', 'main', 'main^{tree}'));
    repo.git('branch', '-f', 'team/x', 'main');
    moveBehindLink(repo.path('.git', link));
    await expectSameAsGit(repo, ['reflog', 'show', 'team/x']);
    await expectSameAsGit(repo, ['rev-list', '--reflog', 'main']);
    expect(await lostWork(repo)).toMatchObject([{ subject: 'b', branch: 'team/x' }]);
  },
);

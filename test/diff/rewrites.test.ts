import { test } from 'vitest';
import { numbered } from '../support/changes';
import { expectSameAsGit } from '../support/cli';
import { Fixture } from '../support/fixture';

test('a rewritten binary file gets ordinary hunks under -a', async () => {
  const repo = Fixture.init();
  repo.commit('a', { files: { data: `\0\n${numbered(60)}` } });
  repo.commit('b', { files: { data: `\0\n${numbered(60).toUpperCase()}` } });
  await expectSameAsGit(repo, ['show', '-B', '-a']);
});

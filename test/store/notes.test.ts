import { expect, test } from 'vitest';
import { expectSameAsGit } from '../support/cli';
import { build } from '../support/fixture';

test('notes are found however deep their tree fans out', async () => {
  const repo = build('a-b-c-d main');
  const [a, b, c] = repo.ids('a', 'b', 'c') as [string, string, string];
  const files = {
    [a]: 'flat\n',
    [b.replace(/^../, '$&/')]: 'one level\n\n\n',
    [c.replace(/^(..)(..)/, '$1/$2/')]: 'two levels',
    README: 'no note\n',
  };
  repo.git('switch', '-q', '--orphan', 'notes');
  repo.git('update-ref', 'refs/notes/commits', repo.commit('notes', { files }));
  const { stdout } = await expectSameAsGit(repo, ['log', 'main']);
  expect(stdout.toString().match(/^Notes:/gm)).toHaveLength(3);
  await expectSameAsGit(repo, ['log', 'main', '--format=%s[%N]']);
});

test('the environment chooses which notes are shown', async () => {
  const repo = build('a main');
  for (const ref of ['commits', 'one', 'two']) repo.git('notes', `--ref=${ref}`, 'add', '-m', `in ${ref}`);
  repo.git('config', 'notes.displayRef', 'refs/notes/two');
  const settings: Record<string, string>[] = [
    {},
    { GIT_NOTES_REF: 'refs/notes/one' },
    { GIT_NOTES_DISPLAY_REF: 'refs/notes/o*:refs/notes/none' },
    { GIT_NOTES_DISPLAY_REF: '' },
  ];
  for (const env of settings) await expectSameAsGit(repo, ['log'], { env });
});

import { test } from 'vitest';
import { numbered } from '../support/changes';
import { expectSameAsGit } from '../support/cli';
import { Fixture } from '../support/fixture';

/* Answers that follow from how Git compares, and not from its manuals. */

/** Three unrelated commits, `one`, `two` and `result`, and on HEAD a merge of the first two with the third's files. */
function merged(...sides: Record<string, string>[]) {
  const repo = Fixture.init();
  for (const [index, name] of ['one', 'two', 'result'].entries()) {
    repo.git('switch', '-q', '--orphan', name);
    repo.commit(name, { files: sides[index] });
  }
  repo.git('switch', '-q', '--detach', repo.git('commit-tree', '-mmerge', '-pone', '-ptwo', 'result^{tree}'));
  return repo;
}

test('git diff finds a rename from outside the pathspec for every parent but the first, and git show for none', async () => {
  const repo = merged({ out: numbered(20) }, { out: numbered(20) }, { 'src/in': numbered(21) });
  await expectSameAsGit(repo, ['diff', '--raw', 'result', 'one', 'two', '--', 'src']);
  await expectSameAsGit(repo, ['show', '--raw', '--', 'src']);
});

test('a combined diff heeds --relative only while it looks for renames', async () => {
  const repo = merged(...['1', '2', '3'].map((text) => ({ out: text, 'src/in': text })));
  for (const renames of ['-M', '--no-renames'])
    await expectSameAsGit(repo, ['show', '--raw', '--relative=src', renames]);
});

test('-t keeps a file apart from the folder that took its name, and lists a folder that is excluded', async () => {
  const repo = merged({ lib: 'file' }, { 'lib/sub/a': '1' }, { 'lib/sub/a': '2' });
  await expectSameAsGit(repo, ['show', '--raw', '-t']);
  for (const paths of [':!lib', ':!lib/sub'])
    await expectSameAsGit(repo, ['diff', '--raw', '-t', 'two', 'result', '--', paths]);
});

test('a submodule that only moved is mentioned if it is not checked out', async () => {
  const repo = Fixture.init();
  const oid = repo.commit('a');
  for (const name of ['here', 'there']) {
    repo.git('read-tree', oid);
    repo.git('update-index', '--add', '--cacheinfo', `160000,${oid},${name}`);
    repo.git('commit', '-qm', name);
  }
  await expectSameAsGit(repo, ['show', '--submodule']);
});

test('blame of an empty range starts from the working file', async () => {
  const repo = Fixture.init();
  repo.commit('a', { files: { file: 'a\n' } });
  repo.commit('b', { files: { file: 'a\nb\n' } });
  for (const range of ['HEAD~..HEAD~', 'HEAD..HEAD', 'HEAD~..HEAD'])
    await expectSameAsGit(repo, ['blame', range, '--', 'file']);
});

import { expect, test } from 'vitest';
import { numbered } from '../support/changes';
import { belay, expectSameAsGit } from '../support/cli';
import { Fixture } from '../support/fixture';

test('a Bash function is a heading wherever its brace is', async () => {
  const repo = Fixture.init();
  const heads = ['one()', 'function two', '  function three ( )', 'four() # A note', 'five() {'];
  const script = (line: string) =>
    heads
      .map((head) => `${head}\n${head.endsWith('{') ? '' : '{\n'}${numbered(12, { 6: line })}}\n`)
      .join('');
  repo.commit('a', { files: { '.gitattributes': '* diff=bash\n', script: script('old') } });
  repo.commit('b', { files: { script: script('new') } });
  const { stdout } = await belay(repo, ['show']);
  expect(stdout.toString().match(/(?<=@@ )[a-zA-Z].*/g)).toEqual(heads.map((head) => head.trim()));
});

function pythonEdit(attributes: string) {
  const repo = Fixture.init();
  const code = (line: string) =>
    `class Shop:\n    def load(self):\n${numbered(9, { 6: line }).replace(/^(?=.)/gm, '        ')}`;
  repo.commit('a', { files: { '.gitattributes': attributes, 'shop.py': code('old') } });
  repo.commit('b', { files: { 'shop.py': code('new') } });
  return repo;
}

test("without an attribute, the command keeps Git's default whatever the file is called", async () => {
  const { stdout } = await expectSameAsGit(pythonEdit(''), ['show']);
  expect(stdout.toString()).toContain('@@ class Shop:\n');
});

test("with an attribute, the heading is the language's and the rest of the patch is Git's", async () => {
  const repo = pythonEdit('*.py diff=python\n');
  const ours = (await belay(repo, ['show'])).stdout.toString();
  const withoutHeadings = (patch: string) => patch.replace(/ @@ .*/g, ' @@');
  expect(ours).toContain('@@ def load(self):\n');
  expect(withoutHeadings(ours)).toBe(withoutHeadings(repo.run(['show']).stdout.toString()));
});

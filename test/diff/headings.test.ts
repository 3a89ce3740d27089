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

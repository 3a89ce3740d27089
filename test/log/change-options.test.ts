import { describe, expect, test } from 'vitest';
import { PRINT_ONLY_OPTIONS } from '../../src-shared/filter/other-options';
import { LogChoices } from '../../src-shared/options/log-choices';
import { editedHistory } from '../diff/edited-history';
import { askGit } from '../differential/harness';
import { belay } from '../support/cli';
import { Fixture } from '../support/fixture';
import { gitIsAtLeast } from '../support/git-version';
import { onThisThread } from '../support/service';
import { Log } from './support';

//          side (adds "word" to file)
//         /    \
// root---base---main---merge---moved---binary---both
function history() {
  const repo = Fixture.init();
  repo.commit('root', { files: { file: 'one\n', other: 'x\n', old: 'stays the same\n' } });
  repo.commit('base');
  repo.git('switch', '-qc', 'side');
  repo.commit('side', { files: { file: 'one\nword\n' } });
  repo.git('switch', '-q', 'main');
  repo.commit('main');
  repo.git('merge', '-q', '--no-commit', 'side');
  repo.commit('merge', { files: {} });
  repo.commit('moved', { files: { old: null, new: 'stays the same\n' } });
  repo.commit('binary', { files: { data: '\0\nword\n' } });
  repo.commit('both', { files: { other: 'y\n', third: 'word\n' } });
  repo.git('notes', 'add', '-m', 'reviewed', 'HEAD');
  return repo;
}

describe('the window, the command and Git list the same commits', () => {
  const repo = history();

  test.for([
    ['-m -Sword', 'both binary merge side'],
    ['-m -- file', 'merge side root'],
    ['--no-renames --diff-filter=D', 'moved'],
    ['-a -Gword', 'both binary side'],
    ['--full-diff -Sword -- other', 'both'],
    ['--first-parent --no-diff-merges -Sword', 'both binary'],
    ['--diff-filter=A', 'both binary main base', 'log.showRoot=false'],
    ['-- new', 'moved root', 'log.follow=true'],
    ['--notes --grep=reviewed', 'both'],
    ['--grep=reviewed', ''],
  ])('git log %s', async ([options, expected, setting]) => {
    const [key, value] = (setting ?? 'belay.unused=1').split('=');
    repo.git('config', key!, value!);
    const args = ['log', '--format=%s', ...options!.split(' ')];
    const subjects = (text: string) =>
      [...new Set(text.split('\n').filter((line) => repo.names.has(line)))].join(' ');
    const lists = [
      subjects(repo.git(...args)),
      subjects((await belay(repo, args)).stdout.toString()),
      new Log(repo).subjects(`git ${args.join(' ')}`).join(' '),
    ];
    repo.git('config', '--unset', key!);
    expect(lists).toEqual([expected, expected, expected]);
  });
});

test('log.follow leaves a typed path alone, and the copied command says so', () => {
  const repo = history();
  repo.git('config', 'log.follow', 'true');
  const log = new Log(repo);
  expect(log.subjects('-- new')).toEqual(['moved']);
  expect(log.call('log.command', log.read('-- new'))).toContain('--no-follow');
  expect(log.subjects('path:new --follow')).toEqual(['moved', 'root']);
});

test('a search inside changes looks through just the commits that the list shows', () => {
  const repo = history();
  const [log, { stream }] = [new Log(repo), onThisThread(repo)];
  const found = (line: string, text = 'word') => {
    const { query, changeArguments, withParents } = log.read(line);
    const terms = { kind: 'lines', text, isRegex: false, ignoreCase: false };
    const { items } = stream('changes.search', { query, changeArguments, withParents, ...terms });
    return items.map(({ commit }) => commit.subject);
  };
  expect(found('')).toEqual(['both', 'side']);
  expect(found('reviewed')).toEqual(['both']);
  expect(found('-m')).toEqual(['both', 'merge', 'side']);
  expect(found('--first-parent main')).toEqual(['both', 'merge']);
  expect(found('-a')).toEqual(['both', 'binary', 'side']);
  expect(found('-Sy')).toEqual(['both']);
  expect(found('--follow -- new', 'stays')).toEqual(['root']);
  expect(found('', 'w.rd')).toEqual([]);
});

test('the window refuses --textconv by name, since it would run a program', () => {
  expect(() => new Log(history()).page('git log --textconv -Sword')).toThrow(
    expect.objectContaining({ kind: 'unsupported', word: '--textconv' }),
  );
});

const VALUES = {
  '--date': 'short',
  '--encoding': 'UTF-8',
  '--diff-algorithm': 'patience',
  '--ws-error-highlight': 'all',
  '-I': '.',
  '--output': '/dev/stdout',
  '--graph-lane-limit': '0',
};
/** Git 2.39 lacks the first two, and only `rev-list` takes the others. */
const NOT_IN_LOG = [
  ...(gitIsAtLeast(41) ? [] : ['--default-prefix']),
  ...(gitIsAtLeast(55) ? [] : ['--graph-lane-limit']),
  '--timestamp',
  '--header',
];

test('each option that is said only to change printing leaves the list of Git as it is', () => {
  const { repo, filesAt } = editedHistory(1, 20);
  const { options } = new LogChoices();
  const spell = (name: string) => {
    const { value } = options.find(({ names }) => names[0] === name) ?? {};
    return !value || value.form === 'optional'
      ? [name]
      : value.form === 'attached'
        ? [`${name}=${VALUES[name] ?? '1'}`]
        : [name, VALUES[name] ?? '1'];
  };
  const questions = [
    ['-m', '-Gtotal|^[[:space:]]*$'],
    ['-Salpha'],
    ['--diff-filter=M', '--first-parent'],
    ['--follow', '--', filesAt()[0]!.path],
    ['--grep=body', '--', 'src'],
  ];
  const names = [...PRINT_ONLY_OPTIONS].filter((name) => !NOT_IN_LOG.includes(name));
  const changed = questions.flatMap((question) => {
    const cases = [[], ...names.map(spell)].map((option) => ({
      args: ['log', '--format=%x01%H', ...option, ...question],
    }));
    const [plain, ...lists] = askGit(repo, cases).map(({ stdout }) =>
      [...new Set(stdout.toString('latin1').match(/\x01[0-9a-f]{40}/g))].join(),
    );
    expect(plain).not.toBe('');
    return names
      .filter((_, index) => lists[index] !== plain)
      .map((name) => `${name} with ${question.join(' ')}`);
  });
  expect(changed).toEqual([]);
});

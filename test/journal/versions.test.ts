import { describe, expect, test } from 'vitest';
import { service } from '../changes/ask';
import { belay } from '../support/cli';
import { build, Fixture } from '../support/fixture';
import { seeded } from '../support/seeded';
import { onThisThread } from '../support/service';

const lines = (name: string, count = 20) =>
  Array.from({ length: count }, (_, n) => `${name} line ${n}\n`).join('');
const call = (repo: Fixture, method: string, input: object) => onThisThread(repo).call(method, input);
/** The changed lines of a file, read on a thread that did not list it. */
function changedLines(repo: Fixture, { before, after }) {
  const diff = service(repo).diff({ before, after });
  return diff.edits.flatMap(([a, b, c, d]) => [
    ...diff.before.slice(a, b).map((line) => `-${line}`),
    ...diff.after.slice(c, d).map((line) => `+${line}`),
  ]);
}

describe('versions', () => {
  test.for([0, 1, 2, 3, 4, 5])('rewrite %i is paired as `git range-diff` pairs it', (seed) => {
    const { below, pick } = seeded(seed);
    const repo = build('a main');
    repo.git('switch', '-qc', 'old');
    const names = Array.from({ length: 8 }, (_, n) => `c${n}`);
    for (const name of names) repo.commit(name, { files: { [name]: lines(name) } });
    repo.git('switch', '-q', 'main');
    repo.commit('b');
    repo.git('switch', '-qc', 'new');
    for (const name of names.sort(() => below(5) - 1)) {
      const way = pick(['keep', 'keep', 'edit', 'reword', 'both', 'drop', 'add']);
      if (way === 'add') repo.commit(`added ${name}`, { files: { [`${name}.more`]: lines(`more ${name}`) } });
      const text = ['edit', 'both'].includes(way) ? lines(name).replace('line 3', 'edited') : lines(name);
      if (way !== 'drop')
        repo.commit(['reword', 'both'].includes(way) ? `${name} again` : name, { files: { [name]: text } });
    }
    const signs = { same: '=', changed: '!', dropped: '<', added: '>' };
    const short = (commit) => commit?.oid.slice(0, 7) ?? '-------';
    const ours = call(repo, 'versions.pairs', { before: 'old', after: 'new' }).filter(
      ({ after }) => after?.subject !== 'b',
    );
    const byGit = repo
      .lines('range-diff', '-s', 'main..old', 'main..new')
      .map((line) => line.replace(/^ *\S+: +(\S+ .) +\S+: +(\S+) .*/, '$1 $2'));
    expect(
      ours.map(({ status, before, after }) => `${short(before)} ${signs[status]} ${short(after)}`).sort(),
    ).toEqual(byGit.sort());
  });

  test('a squashed commit, and one that the new base has, are not dropped', () => {
    const repo = build('a main', 'a-one-two-three-four topic');
    repo.git('cherry-pick', repo.id('one'));
    repo.git('switch', '-q', 'topic');
    repo.gitWith(
      { env: { GIT_SEQUENCE_EDITOR: "sed -i -e '/ three$/s/pick/fixup/' -e '/ four$/d'" } },
      'rebase',
      '-qi',
      'main',
    );
    const pairs = call(repo, 'versions.pairs', { before: 'main..topic@{1}', after: 'main..topic' });
    expect(pairs.map(({ status, before }) => `${before.subject} ${status}`)).toEqual([
      'one upstream',
      'two changed',
      'three combined',
      'four dropped',
    ]);
  });

  test("a changed pair shows the author's change alone, or else the two diffs", () => {
    const repo = Fixture.init();
    const edited = (...edits: [number, string][]) => ({
      files: { f: edits.reduce((text, [n, word]) => text.replace(`line ${n}\n`, `${word}\n`), lines('f')) },
    });
    repo.commit('a', edited());
    const before = repo.commit('work', edited([5, 'first try']));
    const interdiff = (base: [number, string], ...own: [number, string][]) => {
      repo.git('switch', '-q', '--detach', repo.id('a'));
      repo.commit('base', edited(base));
      const { files, asPatches } = call(repo, 'versions.interdiff', {
        before,
        after: repo.commit('work', edited(...own, base)),
      });
      return [asPatches, ...files.map((file) => changedLines(repo, file))];
    };
    expect(interdiff([15, 'from the base'], [5, 'second try'])).toEqual([
      [],
      ['-f first try', '+f second try'],
    ]);
    expect(interdiff([6, 'from the base'], [5, 'first try'])).toEqual([[]]);
    expect(interdiff([5, 'from the base'], [5, 'second try'])).toEqual([
      ['f'],
      ['--f line 5', '-+f first try', '+-f from the base', '++f second try'],
    ]);
  });
});

describe('what a merge did by hand', () => {
  function merged(
    theirs: Record<string, string | null>,
    ours: Record<string, string | null>,
    settled: Record<string, string | null>,
  ) {
    const repo = Fixture.init();
    repo.commit('a', { files: { f: lines('f'), g: lines('g') } });
    repo.git('switch', '-qc', 'side');
    repo.commit('fix', { files: theirs });
    repo.git('switch', '-q', 'main');
    repo.commit('b', { files: ours });
    repo.run(['merge', '--no-commit', '--no-ff', 'side']);
    repo.commit('merge', { files: settled });
    const files = call(repo, 'changes.remerge', { oid: repo.id('merge') });
    expect(files.map(({ path }) => path)).toEqual(
      repo.lines('show', '--remerge-diff', '--format=', '--name-only'),
    );
    return { repo, files, told: files.map(({ path, how }) => `${path} ${how}`) };
  }
  const f = (...edits: [number, string][]) =>
    edits.reduce((text, [n, word]) => text.replace(`line ${n}\n`, `${word}\n`), lines('f'));

  test('nothing, if it was clean, even across a rename', () => {
    expect(merged({ f: f([2, 'x']) }, { f: null, moved: f([15, 'y']) }, {}).told).toEqual([]);
  });

  test('a conflict and how it was settled, and an extra edit', () => {
    const { repo, files, told } = merged(
      { f: f([2, 'x']) },
      { f: f([2, 'y']) },
      { f: f([2, 'x']), g: 'evil\n' },
    );
    expect(told).toEqual(['f conflict', 'g edit']);
    expect(changedLines(repo, files[0]).map((line) => line.replace(/: \w+$/, ''))).toEqual([
      '-<<<<<<< parent 1',
      '-f y',
      '-=======',
      '->>>>>>> parent 2',
    ]);
  });

  test('a file that one side deleted and the other changed, and part of a change that was left out', () => {
    expect(
      merged({ g: null, f: f([2, 'x'], [9, 'z']) }, { g: 'mine\n' }, { g: null, f: f([2, 'x']) }).told,
    ).toEqual(['f dropped', 'g conflict']);
  });

  test("a side's fix that was thrown away, which the file's history then tells of", () => {
    const { repo, told } = merged({ f: f([2, 'fixed']) }, { other: 'x' }, { f: f() });
    expect(told).toEqual(['f dropped']);
    expect(repo.lines('log', '--format=%s', '--', 'f')).toEqual(['a']);
    expect(call(repo, 'changes.dropped', { commit: repo.id('merge'), path: 'f' })).toMatchObject([
      { merge: { subject: 'merge' }, commits: [{ subject: 'fix' }] },
    ]);
  });

  test('a change that both sides made is hidden from the history, but was not dropped', () => {
    const { repo } = merged({ f: f([2, 'x']) }, { f: f([2, 'x']) }, {});
    expect(call(repo, 'changes.dropped', { commit: repo.id('merge'), path: 'f' })).toEqual([]);
  });
});

describe('where a change went', () => {
  const trace = async (repo: Fixture, name: string) =>
    JSON.parse((await belay(repo, ['trace', '--json', repo.id(name)])).stdout.toString());

  test('its merge on the first-parent line, its backports, its revert and its first tag', async () => {
    const repo = build(
      'a-b main',
      'a-fix',
      'a-inner+fix',
      'b-outer+inner main',
      'a-old maint',
      'a-older ancient',
    );
    repo.git('switch', '-q', 'main');
    repo.git('tag', 'v2');
    const pickOnto = (branch: string, ...flags: string[]) => {
      repo.git('switch', '-q', branch);
      repo.clock += 60;
      repo.git('cherry-pick', ...flags, repo.id('fix'));
      if (flags.includes('-n')) repo.commit('in other words', { files: {} });
      return repo.git('rev-parse', 'HEAD');
    };
    const copies = [pickOnto('maint', '-x'), pickOnto('ancient', '-n')];
    repo.git('switch', '-q', 'main');
    repo.git('revert', '--no-edit', repo.id('fix'));
    repo.git('tag', 'v3');
    expect(await trace(repo, 'fix')).toMatchObject({
      mergedBy: repo.id('outer'),
      squashedAs: null,
      copies,
      revertedBy: repo.git('rev-parse', 'HEAD'),
      firstTag: 'v2',
    });
    expect(await trace(repo, 'b')).toMatchObject({ mergedBy: null, copies: [], revertedBy: null });
  });

  test('its squash and pull request, even if its branch reworked it, and its earlier versions', async () => {
    const repo = build('a main topic');
    repo.git('switch', '-q', 'topic');
    repo.commit('draft', { message: 'Start', files: { f: 'one line of work\n' } });
    repo.write('f', 'one line of work\ntwo\n');
    repo.clock += 60;
    repo.git('commit', '-qa', '--amend', '--no-edit');
    repo.name('start', 'HEAD');
    repo.commit('finish', { files: { f: lines('f') } });
    repo.git('switch', '-q', 'main');
    repo.git('merge', '-q', '--squash', 'topic');
    repo.commit('squash', { message: 'Add f (#12)', files: {} });
    expect(await trace(repo, 'start')).toMatchObject({
      mergedBy: null,
      squashedAs: repo.id('squash'),
      pullRequest: '#12',
      earlierVersions: repo.ids('draft'),
    });
  });
});

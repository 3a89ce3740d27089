import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Config } from '../../src-main/store/config/config';
import { GcSettings } from '../../src-main/safety/lost/gc-settings';
import { build, Fixture, tempDir } from '../support/fixture';
import { packFiles } from '../support/packs';
import { filesUnder, moveBehindLink } from '../support/files';
import { DAY, lostEntries, storedCommits } from './support';

const NOW = Math.floor(Date.now() / 1000);
/** Days. Each limit under test lies between two of these. */
const AGES = [120, 70, 40, 25, 17, 11, 4];

/** Back-dates the objects that have been written since the last call. */
function backDate(repo: Fixture, days: number) {
  for (const file of filesUnder(repo.path('.git/objects'))) {
    if (fs.statSync(file).mtimeMs / 1000 > NOW - DAY) fs.utimesSync(file, NOW - days * DAY, NOW - days * DAY);
  }
}

/** For each age, one commit that a reflog names and one that none does. */
function agedLosses() {
  const repo = build('a main');
  for (const days of AGES) {
    repo.commit(`logged ${days}`, { time: NOW - days * DAY });
    repo.git('reset', '-q', '--hard', 'HEAD~');
    repo.git('commit-tree', '-m', `bare ${days}`, '-p', 'main', 'main^{tree}');
    backDate(repo, days);
  }
  return repo;
}

let template: Fixture | undefined;

function copyOfAgedLosses() {
  const repo = new Fixture(tempDir());
  fs.cpSync((template ??= agedLosses()).dir, repo.dir, { recursive: true, preserveTimestamps: true });
  return repo;
}

/** Runs the real `git gc`, and gives the subjects that Belay said were due and those that Git deleted. */
function predictAndCollect(repo: Fixture, ...flags: string[]) {
  const entries = lostEntries(repo);
  repo.git('gc', '-q', ...flags);
  const left = new Set(storedCommits(repo));
  const subjects = (chosen: typeof entries) => chosen.map(({ tip }) => tip.subject).sort();
  return {
    due: subjects(entries.filter(({ expiry }) => expiry.at !== null && expiry.at <= NOW)),
    deleted: subjects(entries.filter(({ tip }) => !left.has(tip.oid))),
  };
}

const named = (kind: string, olderThan: number) =>
  AGES.filter((days) => days > olderThan).map((days) => `${kind} ${days}`);

test.each<[string, Record<string, string>, number, number]>([
  ['by default', {}, 30, 14],
  ['with a longer grace period', { 'gc.pruneExpire': '2.months.ago' }, 60, 60],
  ['with no grace period', { 'gc.pruneExpire': 'now' }, 30, 0],
  ['when nothing is pruned', { 'gc.pruneExpire': 'never' }, Infinity, Infinity],
  ['with a short reflog', { 'gc.reflogExpire': '20 days ago' }, 20, 14],
  [
    'with a long reflog',
    { 'gc.reflogExpire': '1.year.ago', 'gc.reflogExpireUnreachable': '100.days' },
    100,
    14,
  ],
  [
    'with endless reflogs',
    { 'gc.reflogExpire': 'never', 'gc.reflogExpireUnreachable': 'never' },
    Infinity,
    14,
  ],
  [
    'with a longer reflog for branches',
    {
      'gc.refs/heads/*.reflogExpire': '50.days.ago',
      'gc.refs/heads/*.reflogExpireUnreachable': '80.days.ago',
    },
    50,
    14,
  ],
])('git gc deletes just what is due %s', (_, settings, loggedDays, bareDays) => {
  const repo = copyOfAgedLosses();
  for (const [key, value] of Object.entries(settings)) repo.git('config', key, value);
  const expected = [...named('bare', bareDays), ...named('logged', loggedDays)].sort();
  expect(predictAndCollect(repo)).toEqual({ due: expected, deleted: expected });
});

test.each<Record<string, string>>([
  { 'gc.reflogExpireUnreachable': 'never' },
  { 'gc.pruneExpire': '3.weeks.ago' },
  { 'gc.refs/heads/*.reflogExpireUnreachable': '100.days.ago' },
  { 'gc.HEAD.reflogExpire': 'now', 'gc.*.reflogExpire': 'never' },
])('where Git versions may differ, nothing goes before its day: %o', (settings) => {
  const repo = copyOfAgedLosses();
  for (const [key, value] of Object.entries(settings)) repo.git('config', key, value);
  const { due, deleted } = predictAndCollect(repo);
  expect(deleted).not.toEqual([]);
  expect(due).toEqual(expect.arrayContaining(deleted));
});

test.each([['--cruft'], ['--no-cruft']])("a cruft pack keeps each object's own time: gc %s", (flag) => {
  const repo = copyOfAgedLosses();
  repo.git('reflog', 'expire', '--expire=now', '--all');
  repo.git('gc', '-q', '--cruft', '--prune=never');
  const { due, deleted } = predictAndCollect(repo, flag);
  expect(due).toEqual([...named('bare', 14), ...named('logged', 14)].sort());
  // Without `--cruft`, Git goes by the time of the pack, which is new.
  expect(deleted).toEqual(flag === '--cruft' ? due : []);
});

test("a packed commit has its pack's time, and a kept pack never expires", () => {
  const repo = build('a main', 'a-b');
  repo.git('repack', '-qad');
  repo.git('reflog', 'expire', '--expire=now', '--all');
  backDate(repo, 20);
  expect(lostEntries(repo)).toMatchObject([{ expiry: { at: NOW - 6 * DAY, reason: 'age' } }]);
  const keep = packFiles(repo)[0]!.replace(/pack$/, 'keep');
  fs.writeFileSync(keep, '');
  expect(predictAndCollect(repo)).toEqual({ due: [], deleted: [] });
  fs.rmSync(keep);
  expect(predictAndCollect(repo)).toEqual({ due: ['b'], deleted: ['b'] });
});

test('a recent commit or deleted tag keeps the old commits that it reaches', () => {
  const repo = build('a main', 'a-below', 'a-tagged', 'a-alone');
  backDate(repo, 100);
  repo.git('commit-tree', '-m', 'above', '-p', repo.id('below'), 'main^{tree}');
  repo.git('tag', '-m', 'Release', 'v1', repo.id('tagged'));
  repo.git('tag', '-d', 'v1');
  backDate(repo, 3);
  expect(lostEntries(repo).find(({ tip }) => tip.subject === 'tagged')!.expiry).toEqual({
    at: NOW + 11 * DAY,
    reason: 'tag',
    name: 'v1',
  });
  expect(predictAndCollect(repo)).toEqual({ due: ['alone'], deleted: ['alone'] });
  expect(storedCommits(repo)).toContain(repo.id('below'));
});

test("a worktree's reflog keeps a commit, unless the worktree is gone", () => {
  const repo = build('a main');
  for (const name of ['present', 'gone']) {
    const linked = new Fixture(tempDir());
    repo.git('worktree', 'add', '-q', '--detach', linked.dir);
    linked.commit(name, { time: NOW - 20 * DAY });
    linked.git('switch', '-qd', 'main');
    if (name === 'gone') fs.rmSync(linked.dir, { recursive: true });
  }
  backDate(repo, 20);
  const before = lostEntries(repo);
  repo.git('worktree', 'prune');
  expect(lostEntries(repo).map(({ expiry }) => expiry)).toEqual(
    expect.arrayContaining(before.map(({ expiry }) => expiry)),
  );
  expect(predictAndCollect(repo)).toEqual({ due: ['gone'], deleted: ['gone'] });
});

test.each(['1.month.ago', '3.months.ago', '1.year.ago', '2.weeks.ago', 'last friday'])(
  "around the ends of months, Git's cut-off for %s passes no object before the predicted moment",
  (setting) => {
    const repo = Fixture.init();
    const settings = new GcSettings(new Config([{ key: 'gc.pruneexpire', value: setting }]), NOW);
    const cutoff = (now: number) =>
      Number(
        repo
          .gitWith({ env: { GIT_TEST_DATE_NOW: String(now) } }, 'rev-parse', `--since=${setting}`)
          .split('=')[1],
      );
    for (const day of ['2023-01-31', '2023-03-02', '2023-05-01', '2024-02-29', '2024-12-01']) {
      const time = Date.parse(`${day}T12:00Z`) / 1000;
      const at = settings.objectExpiry(time);
      for (const early of [1, DAY, 2 * DAY]) expect(cutoff(at - early), day).toBeLessThan(time);
      expect(cutoff(at), day).toBeGreaterThanOrEqual(time);
    }
  },
);

/** Moves loose objects into a new pack, with a `.keep` or `.promisor` file beside it if one is named. */
function pack(repo: Fixture, oids: string[], mark?: string) {
  const name = repo.gitWith(
    { input: `${oids.join('\n')}\n` },
    'pack-objects',
    '-q',
    '.git/objects/pack/pack',
  );
  if (mark) repo.write(`.git/objects/pack/pack-${name}.${mark}`, '');
  repo.git('prune-packed');
}

/** `a-b-c`, of which `b` and `c` are lost and in no reflog, and the objects that only they reach. */
function unloggedChain() {
  const repo = build('a main', 'a-b');
  repo.git('switch', '-qd', repo.id('b'));
  repo.commit('c', { files: { 'folder/c.txt': 'c\n' } });
  repo.git('switch', '-q', 'main');
  repo.git('reflog', 'expire', '--expire=now', '--all');
  return { repo, needed: repo.lines('rev-list', '--objects', '--no-object-names', `main..${repo.id('c')}`) };
}

function isWholeAfterGc(repo: Fixture, tip: string) {
  // Git gives up half way if it meets what it has just deleted.
  repo.run(['gc', '-q', '--cruft']);
  return repo.run(['rev-list', '--objects', tip]).status === 0;
}

test.each(['~', '^{tree}', ':folder', ':folder/c.txt', '~:b.txt'])(
  'a tip in a kept pack has the date of <tip>%s, which is outside it',
  (suffix) => {
    const { repo, needed } = unloggedChain();
    const outside = repo.git('rev-parse', repo.id('c') + suffix);
    pack(
      repo,
      needed.filter((oid) => oid !== outside),
      'keep',
    );
    backDate(repo, 20);
    expect(lostEntries(repo)).toMatchObject([{ expiry: { at: NOW - 6 * DAY, reason: 'age' } }]);
    expect(isWholeAfterGc(repo, repo.id('c'))).toBe(false);
  },
);

test('a tip has no date if all that only it needs is in a kept pack', () => {
  const { repo, needed } = unloggedChain();
  repo.commit('later');
  repo.git('switch', '-qd', repo.id('c'));
  repo.git('merge', '-q', '--no-edit', 'main');
  const merge = repo.git('rev-parse', 'HEAD');
  repo.git('switch', '-q', 'main');
  repo.git('reflog', 'expire', '--expire=now', '--all');
  pack(repo, [...needed, merge, repo.git('rev-parse', `${merge}^{tree}`)], 'keep');
  backDate(repo, 20);
  expect(lostEntries(repo)).toMatchObject([{ expiry: { at: null, reason: 'kept-pack' } }]);
  expect(isWholeAfterGc(repo, merge)).toBe(true);
});

test('a promisor pack does not keep a loose parent either', () => {
  const { repo } = unloggedChain();
  pack(repo, [repo.id('c')], 'promisor');
  backDate(repo, 20);
  expect(lostEntries(repo)).toMatchObject([{ expiry: { at: NOW - 6 * DAY } }]);
});

test.each([false, true])(
  'behind a kept pack, a recent tip keeps old commits only by a reflog: %s',
  (isLogged) => {
    const { repo } = unloggedChain();
    pack(repo, [repo.id('b')]);
    pack(repo, [repo.id('c')], 'keep');
    backDate(repo, 20);
    repo.clock = NOW;
    const tip = repo.git('commit-tree', '-m', 'recent', '-p', repo.id('c'), 'main^{tree}');
    if (isLogged) for (const to of [tip, 'main']) repo.git('switch', '-qd', to);
    expect(lostEntries(repo)).toMatchObject([{ expiry: { at: NOW + (isLogged ? 30 : -6) * DAY } }]);
    expect(isWholeAfterGc(repo, tip)).toBe(isLogged);
  },
);

test('with too many files to look up, the date is that of the oldest object', () => {
  const repo = build('a main');
  backDate(repo, 20);
  const blob = repo.writeObject('blob', 'shared');
  const input = Array.from({ length: 10_001 }, (_, name) => `100644 blob ${blob}\t${name}\n`).join('');
  const tree = repo.gitWith({ input }, 'mktree');
  pack(repo, [tree, repo.git('commit-tree', '-m', 'wide', tree)], 'keep');
  expect(lostEntries(repo)).toMatchObject([{ expiry: { at: NOW - 6 * DAY } }]);
});

test.each(['logs', 'logs/HEAD'])('a reflog keeps nothing if %s is a symbolic link', (link) => {
  const repo = build('a main');
  repo.git('switch', '-qd');
  repo.commit('b', { time: NOW - 20 * DAY });
  repo.git('switch', '-q', 'main');
  backDate(repo, 20);
  moveBehindLink(repo.path('.git', link));
  expect(predictAndCollect(repo)).toEqual({ due: ['b'], deleted: ['b'] });
});

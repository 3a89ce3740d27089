import { describe, expect, onTestFinished, test } from 'vitest';
import { expectSameAsGit } from '../support/cli';
import { damage, DAMAGE_KINDS } from '../support/damage';
import { build } from '../support/fixture';
import { indexNow } from '../support/index';
import { onThisThread } from '../support/service';
import { Log } from './support';

//       d---e---f   topic
//      /
// a---b---c   main
//      \
//       t   v1
function branches() {
  const repo = build('a-b-c main', 'b-d-e-f topic', 'b-t');
  repo.git('tag', '-a', '-m', 'One', 'v1', repo.id('t'));
  repo.name('v1', 'v1');
  repo.name('tree of e', 'topic~^{tree}');
  return repo;
}

/** Each line, and those of main's commits that it lists. */
const LINES = {
  '': 'c b a',
  'main topic v1': 'c b a',
  'message:c': 'c',
  'author:ada': 'c b a',
  'path:c.txt': 'c',
  'path:b.txt author:ada': 'b',
  'since:2020 until:2030': 'c b a',
  '--since=2020-01-01': 'c b a',
  '--simplify-by-decoration': 'c a',
  'git log --all --topo-order': 'c b a',
  'git log --branches --tags --not main~': 'c',
  'git log --all --simplify-merges -- c.txt': 'c',
};

const ofMain = (log: Log, line: string) =>
  log
    .subjects(line)
    .filter((subject) => ['a', 'b', 'c'].includes(subject))
    .join(' ');

describe.each(['nothing', 'a commit-graph', 'a cache from before', 'a cache from after'])(
  'with %s',
  (aid) => {
    const repo = branches();
    if (aid === 'a commit-graph') repo.git('commit-graph', 'write', '--reachable');
    const places = ['f', 'e', 't', 'v1', 'tree of e'];

    test.each(places.flatMap((place) => DAMAGE_KINDS.map((how) => [place, how] as const)))(
      'the healthy branch shows when %s is %s',
      (place, how) => {
        repo.env.BELAY_CACHE_DIR = repo.path('.git', `cache ${place} ${how}`);
        if (aid === 'a cache from before') indexNow(repo);
        onTestFinished(damage(repo, repo.id(place), how));
        if (aid === 'a cache from after') indexNow(repo);

        const log = new Log(repo);
        const listed = Object.keys(LINES).map((line) => [line, ofMain(log, line)]);
        expect(Object.fromEntries(listed)).toEqual(LINES);
        expect(log.page('main', { ghostTips: [repo.id('d')] }).rows).toHaveLength(4);

        // The list is either whole, from what was indexed, or says what it lacks.
        const { rows, notices } = log.page('');
        const subjects = rows.map(({ subject }) => subject.text);
        const names = [repo.id(place), ...(['t', 'v1'].includes(place) ? ['refs/tags/v1'] : [])];
        if (subjects.join(' ') !== 't f e d c b a')
          expect([...notices, ...subjects].join()).toMatch(new RegExp(names.join('|')));

        const sidebar = log.call('log.sidebar', { search: '', open: {}, first: 0, count: 50 });
        expect(sidebar.rows.map(({ label }) => label)).toContain('main');
        expect(log.call('log.suggest', { source: 'people', text: '' })).toMatchObject([
          { label: 'Ada Author' },
        ]);

        const { call } = onThisThread(repo);
        for (const name of ['b', 'c']) {
          const oid = repo.id(name);
          expect(call('changes.commit', { oid })).toMatchObject({ subject: name });
          expect(call('changes.relations', { oid }).branches).toContain('refs/heads/main');
        }
      },
    );
  },
);

test.each(DAMAGE_KINDS)('a tip that is %s is named once, with its branch', (how) => {
  const repo = branches();
  damage(repo, repo.id('f'), how);
  const log = new Log(repo);
  expect(log.subjects('')).toEqual(['t', 'c', 'b', 'a']);
  for (const line of ['', 'path:c.txt'])
    expect(log.page(line).notices).toEqual([expect.stringMatching(`topic.*${repo.id('f')}`)]);
  expect(() => log.page('topic')).toThrow(repo.id('f'));
});

test('under a path, what is above the damage still shows, and the count is not claimed', () => {
  const repo = branches();
  repo.git('switch', '-q', 'topic');
  repo.commit('g', { files: { 'f.txt': 'changed' } });
  damage(repo, repo.id('d'), 'emptied');
  const log = new Log(repo);
  expect(log.subjects('path:f.txt')).toEqual(['g', 'f']);
  expect(log.page('path:f.txt')).toMatchObject({
    total: null,
    notices: [expect.stringContaining(repo.id('d'))],
  });
});

test('a damaged HEAD leaves the other branches', () => {
  const repo = branches();
  damage(repo, repo.id('c'), 'emptied');
  expect(new Log(repo).subjects('')).toEqual(['t', 'f', 'e', 'd', 'b', 'a']);
});

test.each(DAMAGE_KINDS)('searches that run the whole query pass over a commit that is %s', (how) => {
  const repo = branches();
  damage(repo, repo.id('e'), how);
  const log = new Log(repo);
  const lines = ['-Sc', 'message:c -n 5', 'path:c.txt --no-merges', '-g --grep=c'];
  expect(lines.map((line) => new Set(ofMain(log, line).split(' ')))).toEqual(lines.map(() => new Set('c')));
  expect(log.call('log.explain', { ...log.read('message:c'), oid: repo.id('a') }).fix).not.toBeNull();
});

test.each(['', '^{tree}', ':'])('damage to refs/notes/commits%s hides no commit', (suffix) => {
  const repo = branches();
  repo.git('notes', 'add', '-m', 'Seen', repo.id('c'));
  damage(
    repo,
    repo.git('rev-parse', `refs/notes/commits${suffix}${suffix === ':' ? repo.id('c') : ''}`),
    'emptied',
  );
  const log = new Log(repo);
  expect([ofMain(log, ''), ofMain(log, '--grep=a --invert-grep')]).toEqual(['c b a', 'c b']);
});

test('the command, like Git, decorates a healthy branch beside a damaged one', async () => {
  const repo = branches();
  damage(repo, repo.id('f'), 'emptied');
  await expectSameAsGit(repo, ['log', '--format=%s%d', 'main']);
});

test('what a partial clone lacks stops a search by path, and says so', () => {
  const clone = branches().clone('--filter=tree:0', '--no-checkout');
  expect(() => new Log(clone).page('path:c.txt')).toThrow('partial clone');
});

import { describe, expect, test, vi } from 'vitest';
import { barEdges } from '../../src-shared/filter/bars';
import { Log } from '../log/support';
import { build, Fixture } from '../support/fixture';
import { seeded } from '../support/seeded';

const sum = (counts: number[]) => counts.reduce((a, b) => a + b, 0);
const utc = (text: string) => Date.parse(`${text}Z`) / 1000;

function historyAt(times: number[]) {
  const repo = Fixture.init();
  const commits = times.map(
    (time, n) =>
      `commit refs/heads/main\nauthor A <a@b> ${time - (time > 1e6 ? 9e5 : 0)} +0000\ncommitter A <a@b> ${time} +0900\ndata 4\n${n % 3 ? 'feat' : 'fix '}\n`,
  );
  repo.gitWith({ input: commits.join('\n') }, 'fast-import', '--quiet');
  return repo;
}

function histogram(log: Log, line: string) {
  const view = log.read(line);
  const edges = barEdges(log.call('log.span', view), 280);
  return { edges, ...log.call('log.activity', { ...view, edges: edges.slice(1, -1) }) };
}

describe.each(['UTC', 'Europe/Berlin', 'America/Sao_Paulo', 'Australia/Lord_Howe', 'Asia/Kathmandu'])(
  'in %s',
  (zone) => {
    test.for([200, 1500, 6000])(
      'over %i days the bars sum to the count, and each is what a drag across it lists',
      (days, { onTestFinished }) => {
        vi.stubEnv('TZ', zone);
        onTestFinished(() => void vi.unstubAllEnvs());
        const { below } = seeded(days);
        // Many fall on a half hour, where a day may begin. In 2018 summer time began at midnight in São Paulo.
        const times = Array.from(
          { length: 600 },
          () => utc('2018-11-20T00:00') - below(days * 48) * 1800 - below(2),
        );
        const log = new Log(historyAt(times.sort((a, b) => a - b)));
        for (const line of ['', 'fix', 'fix date:2018-10', 'fix dates:author']) {
          const { all, matching } = histogram(log, line);
          expect([sum(all), sum(matching)]).toEqual([600, log.page(line, { count: 0 }).total]);
        }
        const { edges, matching } = histogram(log, 'feat');
        const day = (time: number) => new Date(time * 1000).toLocaleDateString('sv');
        const dragged = matching.map(
          (_, bar) =>
            log.page(`feat since:${day(edges[bar])} until:${day(edges[bar + 1] - 1)}`, { count: 0 }).total,
        );
        expect(dragged).toEqual(matching);
      },
    );
  },
);

test('commits dated 1970 or 2099 go into the end bars, and flatten nothing', () => {
  const usual = Array.from({ length: 20 }, (_, day) => utc('2024-03-01T12:00') + day * 86_400);
  const { edges, all } = histogram(new Log(historyAt([1, ...usual, utc('2099-06-01T00:00')])), '');
  expect(edges).toHaveLength(21);
  expect(all).toEqual([2, ...Array(18).fill(1), 2]);
});

test('releases are marked, a time leads to its commit, and the busiest people and paths are counted', () => {
  const repo = build('a-b main');
  repo.git('tag', 'v1.0');
  repo.git('tag', 'v1.1-rc1');
  const time = repo.clock;
  repo.commit('c', { author: 'Bo <bo@example.com>', files: { 'a.txt': 'more' } });
  const log = new Log(repo);
  expect(histogram(log, '').releases).toEqual([{ name: 'v1.0', time }]);
  expect([time + 1, 0].map((at) => log.call('log.before', { ...log.read(''), time: at }))).toEqual(
    repo.ids('b', 'a'),
  );
  expect(log.call('log.leaders', log.read(''))).toMatchObject({
    people: [
      { label: 'Ada Author', count: 2 },
      { label: 'Bo', count: 1 },
    ],
    paths: [
      { value: 'a.txt', count: 2 },
      { value: 'b.txt', count: 1 },
    ],
    pathsOfNewest: null,
  });
});

test('finding keeps every row, numbers the matches, and steps round them', () => {
  const repo = build('a-x1-b', 'a-x2', 'b-m+x2-x3-c main');
  const log = new Log(repo);
  const page = log.page('x', { finds: true });
  expect(page).toMatchObject({ rowCount: 7, total: 3, of: 7 });
  expect(page.rows.map(({ matchNumber }) => matchNumber)).toEqual([0, 1, 0, 2, 0, 3, 0]);
  const step = (from: string, to: string) =>
    log.call('log.match', { ...log.read('x'), finds: true, oid: repo.id(from), to });
  expect([
    step('c', 'here'),
    step('x3', 'here'),
    step('x3', 'next'),
    step('a', 'next'),
    step('b', 'previous'),
    step('x3', 'previous'),
  ]).toEqual(repo.ids('x3', 'x3', 'x2', 'x3', 'x2', 'x1'));
  const folded = log.page('x', { finds: true, openMerges: [] });
  expect(folded.matchMarks.map((place) => Math.round(place * folded.rowCount))).toEqual([1, 2, 4]);
});

test('a history of one day is the last of two weeks of bars', () => {
  const noon = new Date(2024, 4, 15, 12).getTime() / 1000;
  const { all } = histogram(new Log(historyAt([noon, noon + 60])), '');
  expect(all).toEqual([...Array(13).fill(0), 2]);
});

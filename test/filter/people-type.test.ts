import { execSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { alternativesTo } from '../../src-shared/filter/alternatives';
import { Log } from '../log/support';
import { Fixture } from '../support/fixture';

/* Lines as people type them, each with the commits that they meant. Today is Wednesday, 20 March 2024. */

const NOW = new Date(2024, 2, 20, 15);
const at = (day: string) => new Date(`${day}T12:00`).getTime() / 1000;
let repo: Fixture;

beforeAll(() => {
  repo = Fixture.init();
  const commit = (
    name: string,
    day: string,
    author: string,
    message: string,
    files: Record<string, string | null>,
  ) => repo.commit(name, { time: at(day), author, message, files });
  const [rene, peff, soren] = [
    'René Scharfe <l.s.r@web.test>',
    'Jeff King <peff@peff.test>',
    'Søren Łukasz <sl@x.test>',
  ];
  commit('root', '2023-06-01', 'Old Me <old@me.test>', 'Start', {
    '.mailmap': 'Ada Now <ada@now.test> <old@me.test>\n',
    Makefile: 'a',
    'doc/Makefile': 'a',
    'old/gone.c': 'a',
  });
  commit('reflog', '2023-12-31', rene, 'reflog: expire entries', { 'refs.c': 'int needle(a+b);\n' });
  commit('show', '2024-01-01', peff, 'reflog: show the café', {
    'refs/reftable-backend.c': 'a',
    'doc/Makefile': 'b',
  });
  repo.git('tag', 'v1.0');
  commit(
    'bisect',
    '2024-01-31',
    'Rene Other <ro@x.test>',
    'bisect: thank Jeff King\n\nCo-authored-by: Jeff King <peff@peff.test>',
    { 't/util.c': 'a', 'old/gone.c': null },
  );
  commit('branch', '2024-02-01', soren, "branch: don't rename", { 'lib/util.c': 'a' });
  repo.git('switch', '-qc', 'Topic/one');
  commit('nfd', '2024-02-29', 'Zoë Home <z@x.test>'.normalize('NFD'), 'fix: Straße résumé'.normalize('NFD'), {
    ['doc/résumé.md'.normalize('NFD')]: 'a',
  });
  repo.git('switch', '-q', 'main');
  commit('mine', '2024-03-12', 'Ada Now <ada@now.test>', 'Ускорить поиск, or not', {
    'with space/a.txt': 'a',
  });
  repo.git('merge', '-q', '--no-ff', '--no-commit', 'Topic/one');
  commit('merge', '2024-03-18', 'James Meyer <j@x.test>', 'Join', {});
  repo.git('switch', '-qc', 'gone-local');
  repo.clock = at('2024-03-19');
  repo.git('commit', '-q', '--allow-empty', '-m', 'Late', `--date=@${at('2023-01-05')}`);
  repo.name('late', 'HEAD');
  repo.git('switch', '-q', 'main');
  repo.git('update-ref', 'refs/remotes/origin/far', 'gone-local');
  repo.git('branch', '-qD', 'gone-local');
  repo.git('config', 'user.email', 'old@me.test');
  repo.git('config', 'alias.lg', "log --graph --format='%h %s' --no-merges");
  repo.git('config', 'alias.lgp', 'lg --author=peff');
  repo.git('config', 'alias.sh', '!touch ran; git log');
  repo.git('config', 'alias.st', 'status');
});

const namesOf = (oids: string[]) =>
  [...repo.names]
    .filter(([, oid]) => oids.includes(oid))
    .map(([name]) => name)
    .join(' ');
const listed = (log: Log, line: string, locale = 'en-US') =>
  namesOf(
    log.call('log.rows', { ...log.read(line, NOW, locale), first: 0, count: 99 }).rows.map(({ oid }) => oid),
  );

const LINES = [
  // People
  ['author:rene', 'reflog bisect'],
  ['author:RENÉ', 'reflog bisect'],
  ['Author:peff', 'show'],
  ['from:peff', 'show'],
  ['BY:peff', 'show'],
  ['author:“Jeff King”', 'show'],
  ['author:‘Jeff King’', 'show'],
  ['author:"Jeff King”', 'show'],
  ['author: Jeff King', 'show'],
  ['author: jeff king reflog', 'show'],
  ['author: "Jeff King"', 'show'],
  ['author:me', 'root mine'],
  ['author:@me', 'root mine'],
  ['author:"me"', 'nfd merge'],
  ['author:soren', 'branch'],
  ['author:lukasz', 'branch'],
  ['author:zoë', 'nfd'],
  ['author:zoe', 'nfd'],
  ['author:peff author:soren', 'show branch'],
  ['--author=peff author:soren', 'show branch'],
  ['co-author:peff', 'bisect'],
  ['author:peff OR co-author:peff', 'show bisect'],
  ['reflog -author:peff', 'reflog'],
  ['reflog not:from:rene', 'show'],
  ['not-author:me before:2024-01-02', 'reflog show'],
  ['--author=Rene', 'bisect'],
  // Words
  ['reflog OR bisect', 'reflog show bisect'],
  ['reflog -expire', 'show'],
  ['reflog not:expire', 'show'],
  ['reflog -"the cafe"', 'reflog'],
  ['expire OR thank author:scharfe', 'reflog'],
  ['main OR bisect', 'bisect'],
  ['or not', 'mine'],
  ['cafe', 'show'],
  ['strasse RÉSUMÉ', 'nfd'],
  ['ускорить', 'mine'],
  ['don’t', 'branch'],
  ['“show the”', 'show'],
  ['fix:', 'nfd'],
  ['branch: don', 'branch'],
  ['"branch: don"', 'branch'],
  ['"from:peff"', ''],
  ['--grep=cafe', ''],
  ['--invert-grep reflog bisect before:2024-02', 'root'],
  ['-P ^(bis|bra)', 'bisect branch'],
  ['change:NEEDLE(a+b', 'reflog'],
  // Dates
  ['after:2024-01-01 before:2024-02-01', 'show bisect'],
  ['date:2024-03', 'mine merge late'],
  ['since:"last week"', 'mine merge late'],
  ['since:last week', 'mine merge late'],
  ['date:this week', 'merge late'],
  ['date:"last month"', 'branch nfd'],
  ['since:2024/01/01 until:2024/01/31', 'show bisect'],
  ['since:"Jan 2024" until: January 2024', 'show bisect'],
  ['until:29.02.2024 since:15.1.2024', 'bisect branch nfd'],
  ['date:2/1/2024', 'branch'],
  ['date:Feb 1st, 2024', 'branch'],
  ['date:dec', 'reflog'],
  ['date:monday', 'merge'],
  ['date:2023..2024-01-01', 'root reflog show'],
  ['date:>2024-03-12', 'merge late'],
  ['date:<=2023', 'root reflog'],
  ['after:2023 before:2024-01-02', 'show'],
  ['date:Q4 2023', 'reflog'],
  ['since:2 days ago', 'merge late'],
  ['since:2024-03-18T13:00', 'late'],
  ['dates:author date:2023-01', 'late'],
  // Paths
  ['file:refs.c', 'reflog'],
  ['path:reftable-backend.c', 'show'],
  ['path:util.c', 'bisect branch'],
  ['file: UTIL.C', 'bisect branch'],
  ['path:Makefile', 'root'],
  ['file:Makefile', 'root show'],
  ['path:gone.c', 'root bisect'],
  ['path:refs\\reftable-backend.c', 'show'],
  ['path:./lib/', 'branch'],
  ['path:/lib', 'branch'],
  ['path:$TOP/lib/util.c', 'branch'],
  ['path:doc/résumé.md', 'nfd'],
  ['path:resume.md', 'nfd'],
  ['path:“with space”', 'mine'],
  ['file:*.md', 'nfd'],
  ['file:util.c -path:t', 'branch'],
  ['path:refs.c OR path:lib', 'reflog branch'],
  // Refs, merges and commands
  ['branch:main since:2024-03', 'mine merge'],
  ['branch:topic/* -tag:v1.0', 'bisect branch nfd'],
  ['branch:topic/one -tag:v1.0', 'bisect branch nfd'],
  ['branch: far -branch:main', 'late'],
  ['tag:V1.0', 'root reflog show'],
  ['is:merge', 'merge'],
  ['-is:merge date:2024-03', 'mine late'],
  ['—no-merges date:2024-03', 'mine late'],
  ['git lg -2', 'nfd mine'],
  ['git lgp', 'show'],
  ['git log --grep from:peff', ''],
] as const;

describe.each(LINES)('%s', (typed, meant) => {
  const line = () => typed.replace('$TOP', repo.dir);
  test(`lists ${meant}, and so does its copy unless it says otherwise`, () => {
    const log = new Log(repo);
    expect(listed(log, line())).toBe(meant);
    const command = log.call('log.command', log.read(line(), NOW, 'en-US'));
    const output = execSync(
      command.replace('git log', 'git log --format=%H').replace(/ --format="[^"]*"/, ''),
      { cwd: repo.dir, env: repo.env },
    );
    const byGit = namesOf(output.toString().match(/[0-9a-f]{40}/g) ?? []);
    expect(byGit === meant, command).toBe(!command.startsWith('#'));
    expect(listed(log, command.replace('\n', ' '))).toBe(byGit);
  });
});

test('a day and a month that could be swapped follow the locale, and the chip spells them out', () => {
  const log = new Log(repo);
  const spelt = (line: string, locale: string) => log.read(line, NOW, locale).parts[0]!.meaning;
  expect(['en-US', 'en-GB', 'de'].map((locale) => spelt('since:1/2/2024', locale))).toEqual([
    'from 2 Jan 2024',
    'from 1 Feb 2024',
    'from 1 Feb 2024',
  ]);
  expect(spelt('date:März 2024', 'de')).toBe('1 Mar 2024 to 31 Mar 2024');
  expect(spelt('before:2024-02-01', 'de')).toBe('up to 31 Jan 2024');
});

test('the copy tells what Git cannot say', () => {
  const log = new Log(repo);
  const remark = (line: string) => log.call('log.command', log.read(line)).split('\n')[0];
  expect(remark('reflog -expire')).toBe(
    '# Git cannot leave out and require text at once, so its list adds 1',
  );
  expect(remark('cafe')).toBe('# Git cannot ignore accents, so its list misses 1');
  expect(['author:rene', 'author:me', 'reflog OR bisect', '-reflog'].map(remark).join('\n')).not.toContain(
    '#',
  );
});

test.each([
  ['git sh', /runs a shell/],
  ['git st', /no alias of git log/],
  ['branch:nowhere', /No branch is called/],
  ['since:soon', /not a day/],
])('%s says what was not understood', (line, message) => {
  expect(() => new Log(repo).page(line)).toThrow(message);
});

test('the chip lists the files of one name, and a word offers its other readings with their counts', () => {
  const log = new Log(repo);
  expect(log.read('path:util.c').parts[0]!.names).toEqual(['lib/util.c', 't/util.c']);
  const offers = (text: string) =>
    log.call('log.suggest', { source: 'readings', text }).map(({ value, count }) => [value, count]);
  expect(['rene', 'util.c', 'refl'].map(offers)).toEqual([[['author:rene', 2]], [['file:util.c', 2]], []]);
});

test.each([
  ['auther:peff', 'auther:peff', 'author:peff'],
  ['form: peff', 'form:', 'from: peff'],
  ['scharfe', 'scharfe', 'author:scharfe'],
  ['util.c', 'util.c', 'file:util.c'],
  ['reflog since:2024-02 author:peff', 'since:2024-02', 'reflog author:peff'],
  ['bisect author:peff', 'author:peff', 'bisect co-author:peff'],
])('%s is empty for %s, and the nearest line is %s', (line, part, nearest) => {
  const log = new Log(repo);
  expect(listed(log, line)).toBe('');
  expect(alternativesTo(log.read(line)).find((other) => listed(log, other.line) !== '')).toEqual({
    line: nearest,
    part,
  });
});

test('matches are marked where they stand, accents and all', () => {
  const [{ subject, author }] = new Log(repo).page('strasse resume author:zoe').rows;
  const marked = ({ text, marks }) => marks.map(([start, end]) => text.slice(start, end).normalize('NFC'));
  expect([...marked(subject), ...marked(author)]).toEqual(['Straße', 'résumé', 'Zoë']);
});

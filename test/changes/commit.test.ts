import fs from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { conflictedMerge, numbered, png } from '../support/changes';
import { build, Fixture } from '../support/fixture';
import { rawCommit } from '../support/raw-commits';
import { service } from './ask';

test("a commit's message, people, dates, parents, trailers and notes are Git's", () => {
  const repo = build('a-b main');
  const blob = repo.git('rev-parse', 'HEAD:a.txt');
  const body = `Mends ${repo.id('a').slice(0, 9)}, not ${blob.slice(0, 9)} or deadbeef00.`;
  const oid = repo.commit('c', {
    files: { '.mailmap': 'Zoë Proper <zoe@example.com> <z@old.example>\n' },
    author: 'zoe <z@old.example>',
    message: `Two-line\nsubject\n\n${body}\n\nSigned-off-by: Ada <ada@example.com>\n[cy: reworded]\nFixes: one\n  and two\n`,
  });
  repo.git('notes', 'add', '-m', `Seen after ${repo.id('b')}`);
  const git = (format: string) => repo.git('log', '-1', `--format=${format}`);

  const commit = service(repo).ask('commit', { oid });
  expect(commit).toMatchObject({
    subject: git('%s'),
    body,
    author: { name: git('%aN'), email: git('%aE'), date: { time: Number(git('%at')), zone: '+0000' } },
    committer: { name: git('%cN'), email: git('%cE') },
    parents: [{ oid: git('%P'), subject: 'b' }],
    notes: [{ ref: 'refs/notes/commits', text: git('%N').trimEnd() }],
    signature: null,
    problems: [],
  });
  const trailers = commit.trailers.map(({ key, value }) => `${key ? `${key}: ` : ''}${value}\n`);
  expect(trailers.join('')).toBe(git('%(trailers:unfold)'));
  expect(commit.links).toEqual({ [repo.id('a').slice(0, 9)]: repo.id('a'), [repo.id('b')]: repo.id('b') });
});

test('no line of a message is lost to its trailers', () => {
  const repo = Fixture.init();
  const body = 'Why.\n\nSigned-off-by: Ada <ada@example.com>\n# a remark\nAcked-by: Cy';
  const commit = service(repo).ask('commit', { oid: rawCommit(repo, { message: `Subject\n\n${body}\n` }) });
  expect(commit.body).toBe(body);
});

test.each([
  ['gpgsig -----BEGIN PGP SIGNATURE-----', 'OpenPGP'],
  ['gpgsig -----BEGIN SSH SIGNATURE-----', 'SSH'],
  ['gpgsig -----BEGIN SIGNED MESSAGE-----', 'X.509'],
  // It signs the commit's twin in a SHA-256 repository, and says nothing of this one.
  ['gpgsig-sha256 -----BEGIN SIGNED MESSAGE-----', null],
  ['gpgsig verified', 'unknown'],
  ['mergetag object 0\n -----BEGIN PGP SIGNATURE-----', null],
])('the header %j is a signature of kind %s', (header, kind) => {
  const repo = Fixture.init();
  expect(
    service(repo).ask('commit', { oid: rawCommit(repo, { headers: `${header}\n x\n` }) }).signature,
  ).toBe(kind);
});

test('a legacy-encoded message, an odd zone and a missing parent are all shown', () => {
  const repo = Fixture.init();
  const oid = rawCommit(repo, {
    parents: ['1'.repeat(40)],
    author: 'Ada <ada@example.com> 1700000000 +051800',
    headers: 'encoding windows-1251\n',
    message: iconv.encode('Привет\n', 'windows-1251'),
  });
  expect(service(repo).ask('commit', { oid })).toMatchObject({
    subject: 'Привет',
    author: { date: { zone: '+051800' } },
    parents: [{ subject: null }],
    problems: [expect.stringContaining('1'.repeat(40))],
  });
});

test("containing branches, children and the first tag are Git's", () => {
  //       e---f   topic
  //      /     \
  // a---b---c---m---n   main
  //  \
  //   x   other
  const repo = build('a-b-c', 'b-e-f topic', 'c-m+f-n main', 'a-x other');
  repo.git('switch', '-q', 'main');
  repo.git('update-ref', 'refs/remotes/origin/main', repo.id('m'));
  repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/main');
  repo.git('tag', 'a-tree', 'HEAD^{tree}');
  for (const [tag, commit] of [
    ['v1', 'c'],
    ['v10', 'm'],
    ['v2', 'n'],
  ]) {
    repo.clock += 60;
    repo.git('tag', '-a', '-m', tag, tag, repo.id(commit));
  }
  const { ask } = service(repo);
  const family = repo.lines('rev-list', '--children', '--branches').map((line) => line.split(' '));
  for (const oid of repo.names.values()) {
    const { branches, firstTag, children, problem } = ask('relations', { oid });
    const containing = (...more) => repo.lines('for-each-ref', '--contains', oid, ...more);
    expect(branches.toSorted()).toEqual(
      containing('--format=%(refname)', 'refs/heads', 'refs/remotes').filter(
        (name) => !name.endsWith('HEAD'),
      ),
    );
    expect(firstTag?.name).toBe(
      containing('--format=%(refname:short)', '--sort=creatordate', 'refs/tags')[0],
    );
    expect(children.map((child) => child.oid).sort()).toEqual(
      family
        .find(([id]) => id === oid)!
        .slice(1)
        .sort(),
    );
    expect(problem).toBeNull();
  }
});

test('a tag added late to an old commit is still the first, and a hole in history is owned up to', () => {
  const repo = build('a-b-c-d main');
  repo.git('tag', '-a', '-m', 'new', 'new', repo.id('d'));
  repo.clock += 600;
  repo.git('tag', '-a', '-m', 'old', 'old', repo.id('c'));
  fs.rmSync(repo.path('.git/objects', repo.id('a').slice(0, 2), repo.id('a').slice(2)));
  expect(service(repo).ask('relations', { oid: repo.id('b') })).toMatchObject({
    firstTag: { name: 'old', oid: repo.id('c') },
    problem: expect.stringContaining(repo.id('a')),
  });
});

function everyKindOfChange() {
  const repo = Fixture.init();
  repo.commit('first', {
    files: {
      'old/name.txt': numbered(30),
      'gone.txt': 'gone\n',
      'run.sh': 'true\n',
      'was-file': 'x\n',
      'a.png': png(1, 1, [0, 0, 0]),
      'edit.txt': 'one\ntwo',
    },
  });
  fs.chmodSync(repo.path('run.sh'), 0o755);
  fs.rmSync(repo.path('was-file'));
  fs.symlinkSync('run.sh', repo.path('was-file'));
  repo.commit('second', {
    message: 'Change "it" all: naïve\n\nThe body.\n',
    author: 'Zoë O. (work) <zoe@example.com>',
    files: {
      old: null,
      'new/nämé "q".txt': numbered(30, { 4: 'four' }),
      'gone.txt': null,
      'a.png': png(2, 2, [9, 9, 9]),
      'edit.txt': 'one\n2\nthree\n',
      empty: '',
    },
  });
  return repo;
}

test("files, statuses and line counts are Git's", () => {
  const repo = everyKindOfChange();
  const { ask, files, stream } = service(repo);
  const fields = (option: string) => repo.git('diff', '-z', option, 'HEAD^', 'HEAD');
  const found = files([repo.id('first')], repo.id('second'));
  const letter = ({ status, similarity }) =>
    status[0].toUpperCase() + (similarity ? String(similarity).padStart(3, '0') : '');
  const paths = (file) => (file.similarity ? `${file.before[0].path}\0${file.path}\0` : `${file.path}\0`);
  expect(found.map((file) => `${letter(file)}\0${paths(file)}`).join('')).toBe(fields('--name-status'));

  const counts = found.map((file) => ask('counts', { files: [file] })[0]);
  const numbers = (count) => (count === 'binary' ? '-\t-\t' : `${count.added}\t${count.deleted}\t`);
  expect(
    found.map((file, n) => numbers(counts[n]) + (file.similarity ? '\0' : '') + paths(file)).join(''),
  ).toBe(fields('--numstat'));

  for (const { oid, stats } of stream('stats', { oids: repo.ids('first', 'second') }).parts) {
    const [changed, added, deleted = 0] = repo
      .git('show', '--shortstat', '--format=', oid)
      .match(/\d+/g)!
      .map(Number);
    expect(stats).toEqual({ files: changed, added, deleted, uncounted: 0 });
  }
});

test('a copied patch applies with git am, and gives the very same commit', () => {
  const repo = everyKindOfChange();
  const { stream } = service(repo);
  const patch = (input) =>
    Buffer.concat(stream('patch', input).parts.map((part) => Buffer.from(part, 'base64')));
  repo.git('switch', '-q', '--detach', repo.id('first'));
  repo.gitWith({ input: patch({ after: repo.id('second') }) }, 'am', '-q');
  expect(repo.git('rev-parse', 'HEAD')).toBe(repo.id('second'));

  repo.gitWith({ input: patch({ before: repo.id('second'), after: repo.id('first') }) }, 'apply', '--index');
  expect(repo.git('write-tree')).toBe(repo.git('rev-parse', `${repo.id('first')}^{tree}`));
});

test('a merge is compared with either parent or with both, and two refs from their merge base', () => {
  const repo = conflictedMerge();
  const { ask, files } = service(repo);
  const paths = (...names: string[]) => files(repo.ids(...names), repo.id('merge')).map(({ path }) => path);
  expect(paths('ours')).toEqual(repo.lines('diff', '--name-only', 'HEAD^1', 'HEAD'));
  expect(paths('theirs')).toEqual(repo.lines('diff', '--name-only', 'HEAD^2', 'HEAD'));
  expect(paths('ours', 'theirs')).toEqual(repo.lines('show', '-c', '--name-only', '--format='));

  const [a, b] = ['main~', 'topic'].map((revision) => ask('resolve', { revision }).oid);
  expect(ask('mergeBases', { a, b }).map(({ oid }) => oid)).toEqual(
    repo.lines('merge-base', '--all', 'main~', 'topic'),
  );
  expect(() => ask('resolve', { revision: 'topci' })).toThrow(/topci/);
  expect(ask('refNames', { text: 'OP' })).toEqual(['topic']);
});

test('a partial clone lists its files, and says what is not downloaded', () => {
  const source = everyKindOfChange();
  const [first, second] = source.ids('first', 'second');
  const { ask, stream, diff } = service(source.clone('--bare', '--filter=blob:none'));
  const { items, result } = stream('files', { before: [first], after: second });
  expect(items.map(({ path }) => path)).toEqual(
    source.git('diff', '-z', '--no-renames', '--name-only', first, second).split('\0').slice(0, -1),
  );
  expect(result.notice).toMatch(/renamed.*not downloaded/);
  expect(ask('counts', { files: [items[0]] })).toEqual(['unavailable']);
  expect(diff(items[0]).contents.after).toMatchObject({
    kind: 'unavailable',
    failure: { kind: 'not-downloaded' },
  });
  expect(stream('stats', { oids: [second] }).parts[0].stats.uncounted).toBeGreaterThan(0);

  const treeless = service(source.clone('--bare', '--filter=tree:0'));
  expect(treeless.ask('commit', { oid: second }).body).toBe('The body.');
  expect(() => treeless.files([first], second)).toThrow(/not downloaded/);
  expect(treeless.stream('stats', { oids: [second] }).parts).toEqual([{ oid: second, stats: null }]);
});

test('the end of a shallow clone is told apart from a root', () => {
  const source = build('a-b main');
  expect(service(source.clone('--bare', '--depth=1')).ask('commit', { oid: source.id('b') })).toMatchObject({
    parents: [],
    isShallowEnd: true,
  });
  expect(service(source.clone('--bare', '--depth=2')).ask('commit', { oid: source.id('a') })).toMatchObject({
    parents: [],
    isShallowEnd: false,
  });
});

test('a SHA-256 repository has links and diffs too', () => {
  const repo = Fixture.init('--object-format=sha256');
  const first = repo.commit('a');
  const second = repo.commit('b', { message: `After ${first}`, files: { 'a.txt': 'b\n' } });
  const { ask, files, diff } = service(repo);
  expect(ask('commit', { oid: second }).links).toEqual({ [first]: first });
  expect(diff(files([first], second)[0])).toMatchObject({ before: ['a'], after: ['b'] });
});

test("a commit has its annotated tags' words, and its co-authors", () => {
  const repo = build('a main');
  const oid = repo.commit('b', { message: 'Pair\n\nCo-authored-by: Bo Pair <bo@example.com>\n' });
  repo.git('tag', '-m', 'The first\n\nNotes.', 'v1');
  repo.git('tag', 'light');
  expect(service(repo).ask('commit', { oid })).toMatchObject({
    tags: [
      {
        name: 'v1',
        message: 'The first\n\nNotes.',
        tagger: { name: 'Cy Committer', date: { time: repo.clock } },
      },
    ],
    coAuthors: [{ name: 'Bo Pair', email: 'bo@example.com' }],
  });
});

import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareText, decodeText, encodeText } from '../../src-main/base/text';
import { refNameProblem } from '../../src-shared/ref-name';
import { open } from '../support/engine';
import { build, type Fixture } from '../support/fixture';

function expectSameRefs(fixture: Fixture, { refs } = open(fixture).repo) {
  for (const prefix of ['refs/', 'refs/tags/', 'refs/heads/', 'refs/none/']) {
    const expected = fixture.lines('for-each-ref', '--format=%(objectname) %(refname) %(symref)', prefix);
    const listed = refs.list(prefix);
    expect(listed.map(({ oid, name, target }) => `${oid} ${name} ${target ?? ''}`)).toEqual(expected);
    for (const { name, oid } of [...listed.slice(0, 10), ...listed.slice(-10)])
      expect(refs.oid(name)).toBe(oid);
  }
}

test('refs read as in Git: loose, packed, and loose over packed', () => {
  const fixture = build('a-b main twin a-b a/b a.b ünï', 'a-c other');
  fixture.git('tag', 'twin', fixture.id('a'));
  fixture.git('tag', '-m', 'inner', 'inner');
  fixture.git('-c', 'advice.nestedTag=false', 'tag', '-m', 'outer', 'outer', 'inner');
  fixture.git('tag', '-m', 'a tree', 'tree', 'HEAD^{tree}');
  fixture.git('tag', 'blob', 'HEAD:a.txt');
  fixture.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/heads/other');
  const { repo, commits } = open(fixture);
  expectSameRefs(fixture, repo);
  fixture.git('pack-refs', '--all');
  expectSameRefs(fixture, repo);
  fixture.git('branch', '-f', 'other', 'main');
  fixture.git('branch', '-D', 'a.b');
  expectSameRefs(fixture, repo);

  const peeled = repo.refs.list('refs/tags/').map((ref) => commits.peelRef(ref));
  expect(peeled.map((commit) => (commit < 0 ? null : commits.oid(commit)))).toEqual([
    null,
    ...fixture.ids('b', 'b'),
    null,
    fixture.id('a'),
  ]);
});

test('60,000 tags, in a packed file that is not sorted', () => {
  const fixture = build('a main');
  const lines = Array.from(
    { length: 60_000 },
    (_, number) => `${fixture.id('a')} refs/tags/build/${number}\n`,
  );
  fixture.write('.git/packed-refs', lines.join(''));
  expectSameRefs(fixture);
});

test('dangling, looping and broken refs are left out, and the broken ones named', () => {
  const fixture = build('a main');
  fixture.write('.git/refs/heads/dangling', 'ref: refs/heads/absent\n');
  fixture.write('.git/refs/heads/loop', 'ref: refs/heads/loop\n');
  fixture.write('.git/refs/heads/garbage', 'not an id\n');
  fixture.write('.git/refs/heads/empty', '');
  fixture.write('.git/refs/heads/bad name', `${fixture.id('a')}\n`);
  fixture.write('.git/refs/heads/main.lock', `${fixture.id('a')}\n`);
  expectSameRefs(fixture);
  const broken: string[] = [];
  open(fixture).repo.refs.list('refs/', (name) => broken.push(name));
  expect(broken).toEqual(['bad name', 'empty', 'garbage', 'loop'].map((name) => `refs/heads/${name}`));
});

test('a crafted name reads nothing outside the Git folder', () => {
  const fixture = build('a main');
  fixture.write('secret', `${fixture.id('a')}\n`);
  fixture.write('.git/refs/heads/escape', 'ref: refs/../../secret\n');
  const { refs } = open(fixture).repo;
  for (const name of ['../secret', 'refs/heads/escape', fixture.path('secret'), 'worktrees/../../secret']) {
    expect(refs.oid(name)).toBeNull();
    expect(refs.reflog(name)).toBeNull();
  }
});

test('a damaged packed-refs file is named', () => {
  const fixture = build('a main');
  fixture.write('.git/packed-refs', `${fixture.id('a')} refs/heads/one\nrubbish\n`);
  expect(() => open(fixture)).toThrow(/packed-refs is damaged: unexpected line "rubbish"/);
});

test('a reflog reads as in Git, past a damaged line', () => {
  const fixture = build('a-b main', 'a-c other');
  fs.appendFileSync(fixture.path('.git/logs/HEAD'), 'half a line\n');
  fixture.commit('d');
  const entries = open(fixture).repo.refs.reflog('HEAD')!.reverse();
  expect(entries.map(({ to, who, message }) => `${to} ${who.email} ${message}`)).toEqual(
    fixture.lines('log', '-g', '--format=%H %ge %gs'),
  );
});

test('names are judged as git check-ref-format judges them', () => {
  const fixture = build('a main');
  const piece = fc.constantFrom('a', 'a', 'b', 'é', '/', '.', '@', '{', '.lock', ' ', '~', '*', '\\', '\x7f');
  for (const pieces of fc.sample(fc.array(piece, { minLength: 1, maxLength: 4 }), {
    seed: 1,
    numRuns: 200,
  })) {
    const name = pieces.join('');
    expect(refNameProblem(name) === null, name).toBe(
      fixture.run(['check-ref-format', '--allow-onelevel', name]).status === 0,
    );
  }
});

test('any bytes survive being text, and keep their order', () => {
  const bytes = fc
    .array(fc.constantFrom(0x41, 0x80, 0xbf, 0xbd, 0xc3, 0xa9, 0xed, 0xef, 0xf0, 0x9f, 0xff))
    .map((list) => Buffer.from(list));
  fc.assert(
    fc.property(bytes, bytes, (a, b) => {
      expect(encodeText(decodeText(a))).toEqual(a);
      expect(Math.sign(compareText(decodeText(a), decodeText(b)))).toBe(a.compare(b));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

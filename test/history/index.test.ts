import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pathComparer } from '../../src-main/diff/path-index/comparer';
import { parsePathspec } from '../../src-main/diff/paths/pathspec';
import { treesDiffer } from '../../src-main/diff/trees/compare';
import { PathVersions } from '../../src-main/diff/trees/path-versions';
import { compileMessagePattern } from '../../src-shared/pattern/pattern';
import { open } from '../support/engine';
import type { Fixture } from '../support/fixture';
import { cacheFiles, indexNow, NO_CACHE } from '../support/index';
import { seeded } from '../support/seeded';
import { oddHistory } from './odd-history';
import { SEGMENT_ROWS } from '../../src-main/history/cache/commit-segment';
import { indexCommits } from '../../src-main/history/cache/index-commits';
import { drain } from '../../src-main/revision/commit-list';
import { startWalk } from '../../src-main/revision/walk';
import { EMPTY_QUERY } from '../../src-shared/query/query';
import { longHistory } from '../support/long-history';

const PATTERNS = [
  'fix',
  'Fix leak',
  'a+b',
  'build\\[bot]',
  'ZOË',
  'set',
  'kelvin',
  '日本語',
  'ПРИВЕТ',
  'x',
  'th',
  'S',
  'ke',
  'zq',
  'fix.*\\(leak\\|the\\)',
  'leak\\|zoë',
  '^the',
  '[0-9]5$',
  'absent',
  'fix\nleak',
];
const PATHSPECS = [
  ['a'],
  ['dir'],
  ['dir/'],
  ['sub/'],
  ['dir/sub'],
  [':(icase)dir'],
  [':(icase)DIR/a'],
  ['*.c'],
  ['dir/*'],
  ['dir', ':!dir/a'],
  [':!dir'],
  ['a', 'sub', 'x y'],
  ['caf\udce9'],
  ['never'],
  ['.'],
  ['a', 'A', 'dir', 'Dir', 'sub', 'b.c'],
];

/** All that the table and the indexes can be asked about some commits. */
function answers(fixture: Fixture, oids: string[], env = {}) {
  const { repo, commits } = open(fixture, fixture.dir, env);
  const all = oids.map((oid) => commits.intern(oid));
  const facts = all.map((commit) => [
    commits.parents(commit).map((parent) => commits.oid(parent)),
    [
      commits.time(commit),
      commits.authorTime(commit),
      commits.authorZone(commit),
      commits.committerZone(commit),
    ],
    [commits.author(commit), commits.committer(commit)].map((person) => commits.people.identities[person]),
    commits.tree(commit),
    commits.message(commit),
  ]);
  const matches = PATTERNS.flatMap((source) =>
    [false, true].map((ignoreCase) => {
      const matcher = commits.messageMatcher(compileMessagePattern(source, { syntax: 'basic', ignoreCase }));
      return `${source} ${ignoreCase} ${all.map((commit) => +matcher(commit)).join('')}`;
    }),
  );
  const changes = PATHSPECS.map((specs) => {
    const comparer = pathComparer(commits, parsePathspec(repo, specs));
    const verdicts = all.map((commit) =>
      [-1, ...commits.parents(commit)].map((parent) => +comparer.differs(commit, parent)),
    );
    return `${specs} ${verdicts.map((edges) => edges.join('')).join(' ')}`;
  });
  const versions = new PathVersions(commits);
  const files = ['a', 'A', 'dir', 'dir/a', 'dir/sub', 'sub', 'b.c', 'caf\udce9'].map((path) =>
    all.map((commit) => [versions.differs(commit, null, path), versions.fileAt(commit, path)]),
  );
  commits.release();
  return { facts, matches, changes, files };
}

describe('answers with and without the index are equal', () => {
  test.each([1, 2, 3, 4, 5, 6])('whole, in several segments (seed %i)', (seed) => {
    const { repo, oids } = oddHistory(seed, 150);
    for (const end of [40, 90, 150]) indexNow(repo, oids.slice(0, end));
    expect(cacheFiles(repo)).toHaveLength(6);
    expect(answers(repo, oids)).toEqual(answers(repo, oids, NO_CACHE));
  });

  test.each([7, 8, 9])('behind the refs, and with a hole in it (seed %i)', (seed) => {
    const { repo, oids } = oddHistory(seed, 150);
    const segments = [30, 60, 90, 120].flatMap((end) => indexNow(repo, oids.slice(0, end)));
    fs.rmSync(segments[seed % 2]!.commitsFile);
    fs.rmSync(segments[2]!.pathsFile);
    expect(answers(repo, oids)).toEqual(answers(repo, oids, NO_CACHE));
  });

  test.each<[string, (repo: Fixture, oids: string[]) => void]>([
    ['a graft', (repo, oids) => repo.write('.git/info/grafts', `${oids[50]} ${oids[3]} ${oids[9]}\n`)],
    ['a shallow end', (repo, oids) => repo.write('.git/shallow', `${oids[50]}\n`)],
    ['a replace ref', (repo, oids) => repo.write(`.git/refs/replace/${oids[50]}`, `${oids[20]}\n`)],
  ])('with %s made before or after it', (_, substitute) => {
    for (const isBefore of [true, false]) {
      const { repo, oids } = oddHistory(10, 80);
      const plain = answers(repo, oids, NO_CACHE);
      if (!isBefore) indexNow(repo);
      substitute(repo, oids);
      if (isBefore) indexNow(repo);
      expect(answers(repo, oids)).toEqual(answers(repo, oids, NO_CACHE));
      expect(answers(repo, oids)).not.toEqual(plain);
      if (fs.existsSync(repo.path('.git/refs/replace')))
        expect(answers(repo, oids, { GIT_NO_REPLACE_OBJECTS: '1' })).toEqual(plain);
    }
  });

  test('with any byte of it changed, or any file cut short', () => {
    const { repo, oids } = oddHistory(11, 40);
    const expected = answers(repo, oids, NO_CACHE);
    indexNow(repo);
    const files = cacheFiles(repo).map((file) => ({ file, bytes: fs.readFileSync(file) }));
    const { below, pick } = seeded(11);
    let removed = 0;
    for (let round = 0; round < Number(process.env.BELAY_MUTATIONS ?? 40); round++) {
      for (const { file, bytes } of files) fs.writeFileSync(file, bytes);
      const { file, bytes } = pick(files);
      const at = below(round % 3 === 0 ? 80 : bytes.length);
      const mutated = Buffer.from(round % 5 === 0 ? bytes.subarray(0, at) : bytes);
      mutated[at]! ^= 1 << below(8);
      fs.writeFileSync(file, mutated);
      expect(answers(repo, oids)).toEqual(expected);
      if (!fs.existsSync(file)) removed++;
    }
    expect(removed).toBeGreaterThan(20);
  });

  test("with another repository's files in its place", () => {
    const [ours, theirs] = [oddHistory(12, 40), oddHistory(13, 40)];
    const [[own], [foreign]] = [indexNow(ours.repo), indexNow(theirs.repo)];
    fs.copyFileSync(foreign!.pathsFile, own!.pathsFile);
    fs.copyFileSync(foreign!.commitsFile, own!.commitsFile.replace(own!.name, foreign!.name));
    expect(answers(ours.repo, ours.oids)).toEqual(answers(ours.repo, ours.oids, NO_CACHE));
  });

  test('when it is deleted under an open table', () => {
    const { repo, oids } = oddHistory(14, 40);
    indexNow(repo);
    const { commits } = open(repo);
    commits.time(commits.intern(oids[0]!));
    commits.release();
    fs.rmSync(repo.env.BELAY_CACHE_DIR!, { recursive: true });
    const plain = open(repo, repo.dir, NO_CACHE).commits;
    for (const oid of oids)
      expect(commits.message(commits.intern(oid))).toBe(plain.message(plain.intern(oid)));
  });
});

test('with the index, no object is read for people, messages, files or folders', () => {
  const { repo: fixture, oids } = oddHistory(15, 200, { oddTrees: false });
  indexNow(fixture);
  const { repo, commits } = open(fixture);
  const matcher = commits.messageMatcher(
    compileMessagePattern('leak', { syntax: 'basic', ignoreCase: true }),
  );
  const pathspec = parsePathspec(repo, ['dir', 'a']);
  const comparer = pathComparer(commits, pathspec);
  const edges = oids.flatMap((oid) =>
    commits.parents(commits.intern(oid)).map((parent) => [commits.intern(oid), parent] as const),
  );
  const changed = edges.filter(([commit, parent]) => comparer.differs(commit, parent));
  expect(edges.some(([commit]) => matcher(commit) && commits.author(commit) >= 0)).toBe(true);
  expect(repo.objects.reads).toBe(0);
  expect(changed.length).toBeGreaterThan(10);
  expect(changed).toEqual(
    edges.filter(([a, b]) => treesDiffer(repo.objects, commits.tree(a), commits.tree(b), pathspec)),
  );
});

test('extending the index writes only what is new, and small segments are joined', () => {
  const { repo, oids } = oddHistory(16, 70);
  const counts = [10, 20, 30, 40, 50, 60, 70].map((end) =>
    indexNow(repo, oids.slice(0, end)).map(({ count }) => count),
  );
  expect(counts).toEqual([[10], [10], [10], [10], [10], [10], [70]]);
  expect(indexNow(repo)).toEqual([]);
  expect(cacheFiles(repo)).toHaveLength(2);
});

test('a build that was stopped is taken up where it left off', () => {
  const { repo, oids } = oddHistory(17, 60);
  const [older] = indexNow(repo, [oids[30]!]);
  indexNow(repo, [oids[59]!]);
  fs.rmSync(older!.commitsFile);
  indexNow(repo, [oids[59]!]);
  const cached = open(repo)
    .commits.cache.folder.segments()
    .reduce((sum, { count }) => sum + count, 0);
  expect(cached).toBeGreaterThanOrEqual(Number(repo.git('rev-list', '--count', oids[59]!)));
});

test('a first index begins at the old end, and a walk under way takes it up and lists what Git does', () => {
  const count = SEGMENT_ROWS + 4000;
  const fixture = longHistory(count, (number) =>
    number % 1000 === 0 ? `\nreset refs/tags/v${number}\nfrom :${number}\n` : '',
  );
  const { repo, commits } = open(fixture);
  const walk = startWalk(commits, { ...EMPTY_QUERY, messages: ['c.*7$'] });
  const listed = [walk.next(), walk.next()];

  const { folder } = commits.cache;
  folder.create();
  const tips = repo.refs.list().map(({ oid }) => oid);
  const [first] = indexCommits(open(fixture).repo, folder, tips);
  expect(first!.count).toBe(SEGMENT_ROWS);
  listed.push(...drain(walk));
  expect(listed.map((commit) => commits.oid(commit)).join('\n')).toBe(
    fixture.git('rev-list', '--grep=c.*7$', 'HEAD'),
  );
  expect(commits.cache.segmentOf(listed.at(-1)!)).toBe(0);
  expect(commits.uncached).toBeLessThan(4500);
});

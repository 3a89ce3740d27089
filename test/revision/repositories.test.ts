import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { belay, expectSameAsGit } from '../support/cli';
import { build, EPOCH, Fixture, type RunOptions, tempDir } from '../support/fixture';
import { byName, sketch } from './sketch';

/* What random histories do not have: worktrees, remotes, conflicts, clones with parts missing, clashing names. */

async function sameAsGit(repo: Fixture, commands: string[], options?: RunOptions) {
  for (const command of commands) await expectSameAsGit(repo, command.split(' '), options);
}

const forked = () =>
  sketch({
    A: ['', { 'dir/a': 'a' }],
    B: ['A', { b: 'b' }],
    C: ['A', { b: 'c' }],
    D: ['B', { 'dir/d': 'd' }],
  });

test('--all, --reflog and --indexed-objects take in other worktrees, unless told not to', async () => {
  const repo = build('a-b main');
  const other = new Fixture(tempDir());
  repo.git('worktree', 'add', '-q', '--detach', other.dir);
  other.clock = repo.clock;
  repo.names.set('c', other.commit('c'));
  expect(await byName(repo, 'rev-list --all')).toEqual(['c', 'b', 'a']);
  expect(await byName(repo, 'rev-list --single-worktree --all')).toEqual(['b', 'a']);
  for (const where of [repo, other]) {
    await sameAsGit(where, [
      'log --all --source --oneline',
      'rev-list --reflog',
      'rev-list --single-worktree --reflog',
      'rev-list --objects --indexed-objects',
      'rev-parse main-worktree/HEAD --git-dir --git-common-dir --show-toplevel',
    ]);
  }
});

test('revisions and paths come from standard input', async () => {
  const repo = forked();
  for (const input of ['D\nC\n^A\n', 'D\n--\ndir\n', '', 'D\n\nnonsense\n', 'nonsense\n'])
    await sameAsGit(repo, ['rev-list --stdin', 'rev-list C --stdin'], { input });
});

test('hidden refs, missing names and the refs of a lender', async () => {
  const repo = forked();
  repo.git('config', 'transfer.hideRefs', 'refs/heads/');
  repo.git('config', 'receive.hideRefs', '!refs/heads/C');
  expect(await byName(repo, 'rev-list --exclude=HEAD --exclude-hidden=receive --all')).toEqual(['C', 'A']);
  expect(await byName(repo, `rev-list --ignore-missing nothing ${'1'.repeat(40)} nothing..D B`)).toEqual([
    'B',
    'A',
  ]);
  const clone = repo.clone('--shared');
  expect(await byName(clone, 'rev-list --alternate-refs')).toEqual([...'DCBA']);
  expect(await byName(clone, '-c core.alternateRefsPrefixes=refs/heads/C rev-list --alternate-refs')).toEqual(
    [...'CA'],
  );
});

test('a stopped merge: --merge, the stages of the index, and what was resolved', async () => {
  const repo = forked();
  await sameAsGit(repo, ['log --merge']);
  expect(repo.run(['merge', 'C']).status).toBe(1);
  expect(await byName(repo, 'log --merge --format=%m%H')).toEqual(['>C', '<B']);
  await sameAsGit(repo, [
    'rev-parse :2:b :3:b MERGE_HEAD ORIG_HEAD',
    'rev-parse :b',
    'log --merge --oneline -- dir',
  ]);
  repo.git('add', 'b');
  await sameAsGit(repo, ['rev-list --objects --indexed-objects']);
});

test('upstreams and push targets follow the config', async () => {
  const repo = forked().clone();
  repo.git('fetch', '-q');
  repo.git('switch', '-qc', 'work', '--track', 'origin/B');
  repo.git('update-ref', 'refs/remotes/fork/work', 'origin/C');
  const fork = '-c remote.fork.fetch=refs/heads/*:refs/remotes/fork/* -c remote.pushDefault=fork';
  const settings = [
    '-c a.b=c',
    '-c push.default=upstream',
    '-c push.default=nothing',
    `${fork} -c push.default=current`,
    '-c remote.origin.push=refs/heads/work:refs/heads/C',
  ];
  await sameAsGit(
    repo,
    settings.map(
      (setting) => `${setting} rev-parse --symbolic-full-name @{u} @{-1} @{-1}@{u} FETCH_HEAD @{push}`,
    ),
  );
  expect(await byName(repo, `${fork} -c push.default=current rev-list @{upstream}..@{push}`)).toEqual(['C']);
});

test('a tag comes before a branch of the same name, with a warning', async () => {
  const repo = forked();
  repo.git('tag', 'B', 'C');
  expect(await byName(repo, 'rev-parse B heads/B')).toEqual(['C', 'B']);
  expect((await belay(repo, ['rev-list', 'B'])).stderr).toBe(
    "warning: 'B' is ambiguous: more than one ref has that name.\n",
  );
  await sameAsGit(repo, ['rev-parse --abbrev-ref B heads/B tags/B', 'rev-parse --abbrev-ref=loose tags/B']);
});

test('an ambiguous id is settled by the type wanted, or else lists its candidates', async () => {
  const repo = forked();
  const prefix = repo.id('D').slice(0, 4);
  const blobId = (text: string) => createHash('sha1').update(`blob ${text.length}\0${text}`).digest('hex');
  let number = 0;
  while (!blobId(`${number}`).startsWith(prefix)) number++;
  const blob = repo.writeObject('blob', `${number}`);
  expect(await byName(repo, `rev-parse ${prefix}^0 v-1-g${prefix}`)).toEqual(['D', 'D']);
  await sameAsGit(repo, [
    `log -1 ${prefix}`,
    `rev-list ${prefix}`,
    `rev-parse --disambiguate=${prefix}`,
    `-c core.disambiguate=blob rev-parse ${prefix}`,
    `rev-parse ${prefix}:b`,
  ]);
  const { stderr } = await belay(repo, ['rev-list', prefix]);
  expect(stderr).toContain(`${repo.id('D').slice(0, 7)} commit - D`);
  expect(stderr).toContain(`${blob.slice(0, 7)} blob`);
});

describe('a bad argument', () => {
  const repo = build('a-b main', 'a-c feature');
  repo.write('feature', '');

  test.each([
    ['rev-list mian', "'mian' names no revision. Did you mean 'main'?"],
    ['rev-list main..featrue --', "'main..featrue' names no revision. Did you mean 'feature'?"],
    ['rev-list main~5', 'has no parent'],
    ['rev-list main^{blob}', 'leads to a commit, not to a blob'],
    ['rev-list main:nothing', "'main' has nothing at 'nothing'"],
    ['rev-list main@{u}', "'main' follows no upstream"],
    ['rev-list main@{99}', 'ends at main@{0}'],
    ['rev-list feature', 'a revision, and a file too'],
    ['rev-list main a.txt nothing', "has nothing at 'nothing'"],
    [`rev-list ${'1'.repeat(40)}`, 'is missing'],
    ['rev-list main --objets', "Did you mean '--objects'?"],
    ['rev-list', 'no revision was given'],
    ['rev-list --objects --filter=blob:some main', 'is no object filter'],
    ['rev-list --filter=blob:none main', 'Add --objects'],
    ['rev-parse --verify mian', "Did you mean 'main'?"],
    ['merge-base main featrue', "Did you mean 'feature'?"],
    ['merge-base main', 'wrong number of commits'],
    ['merge-base --octopus --independent main', 'rules out'],
  ])('%s says: %s', async (command, message) => {
    expect((await expectSameAsGit(repo, command.split(' '))).stderr).toContain(message);
  });

  test('an option of Git that Belay lacks is refused by name', async () => {
    const { status, stderr } = await belay(repo, ['rev-parse', '--git-path', 'HEAD']);
    expect([status, stderr]).toEqual([128, expect.stringContaining("'--git-path' is not supported")]);
  });
});

test('in a folder, names and places are relative to it', async () => {
  const repo = forked();
  const places =
    '--git-dir --git-common-dir --is-inside-work-tree --is-inside-git-dir --is-bare-repository --show-prefix --show-cdup --show-object-format --is-shallow-repository --absolute-git-dir --show-toplevel';
  for (const cwd of [
    repo.dir,
    repo.path('dir'),
    repo.path('.git'),
    repo.path('.git/refs'),
    repo.clone('--bare').dir,
  ]) {
    const formats = ['', '--path-format=absolute ', '--path-format=relative '];
    const commands = [
      ...formats.map((format) => `rev-parse ${format}${places}`),
      'rev-parse D:./a :../b',
      'rev-list D a',
    ];
    await sameAsGit(repo, commands, { cwd });
  }
  await expectSameAsGit(repo, ['rev-parse', '--sq-quote', "it's", 'a b!']);
});

test('a repository without commits', async () => {
  await sameAsGit(Fixture.init(), [
    'log',
    'rev-list --all',
    'rev-list --count --all',
    'rev-list HEAD',
    'rev-parse -q --verify HEAD',
    'rev-parse --abbrev-ref HEAD',
  ]);
});

test('shallow ends and replaced commits change the parents that are walked', async () => {
  const repo = forked();
  expect(await byName(repo.clone('--depth=2'), 'rev-list --parents HEAD -- dir')).toEqual(['D B', 'B']);
  repo.git('replace', '--graft', 'D', 'C');
  expect(await byName(repo, 'rev-list D')).toEqual([...'DCA']);
  expect(await byName(repo, '--no-replace-objects rev-list D')).toEqual([...'DBA']);
});

test('a partial clone lists, allows or refuses what it lacks', async () => {
  const origin = forked();
  origin.git('config', 'uploadpack.allowFilter', 'true');
  for (const filter of ['blob:none', 'tree:1']) {
    const repo = origin.clone('--no-checkout', `--filter=${filter}`);
    await sameAsGit(
      repo,
      ['allow-any', 'allow-promisor'].map((action) => `rev-list --objects --missing=${action} --all`),
    );
    const print = ['rev-list', '--objects', '--missing=print', '--all'];
    const lines = (await belay(repo, print)).stdout.toString().trimEnd().split('\n');
    expect(lines.sort()).toEqual(repo.lines(...print).sort());
    expect(lines.filter((line) => line.startsWith('?'))).toHaveLength(4);
    // Git would fetch them; Belay never does.
    expect((await belay(repo, ['rev-list', '--objects', '--all'])).stderr).toContain('not downloaded');
  }
  const blob = origin.git('rev-parse', 'D:dir/d');
  origin.git('reset', '-q', 'A');
  fs.rmSync(origin.path('.git/objects', blob.slice(0, 2), blob.slice(2)));
  origin.git('branch', 'lost', origin.id('D'));
  await sameAsGit(
    origin,
    ['error', 'allow-promisor', 'print'].map((action) => `rev-list --objects --missing=${action} lost`),
  );
});

test('packed and loose objects: --unpacked and --disk-usage', async () => {
  const repo = forked();
  repo.git('repack', '-adq');
  repo.commit('e', { time: EPOCH + 3600 });
  expect(await byName(repo, 'rev-list --unpacked --all')).toEqual(['e']);
  await sameAsGit(repo, ['rev-list --disk-usage --all', 'rev-list --disk-usage=human --objects --all']);
  const { stdout } = await belay(repo, ['rev-list', '--unpacked', '--objects', '--count', 'HEAD']);
  expect(stdout.toString()).toBe('3\n');
});

test('ids of SHA-256 work everywhere', async () => {
  const repo = Fixture.init('--object-format=sha256');
  for (const name of ['a', 'b']) repo.commit(name);
  await sameAsGit(repo, [
    'rev-list --objects --all --indexed-objects',
    `rev-parse :a.txt ${repo.id('a').slice(0, 40)} HEAD^{tree}`,
  ]);
});

import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { snapshot } from '../support/files';
import { build, type Fixture } from '../support/fixture';
import { onThisThread } from '../support/service';
import { copyWithStorage, hook } from './ref-storage';
import { blankObject, STORIES } from './stories';

const call = (repo: Fixture, method: string, input: unknown) => onThisThread(repo).call(method, input);
const read = (repo: Fixture, file: string) => fs.readFileSync(repo.path(file), 'utf8');
const stateOf = (repo: Fixture) => [
  repo.git('for-each-ref'),
  repo.git('status', '--porcelain', '-b', '-uall'),
  repo.git('diff', 'HEAD'),
];

function act(repo: Fixture, action: object) {
  const { done, failures } = call(repo, 'safety.act', { actions: [action] });
  expect(failures).toEqual([]);
  return { receipt: done[0], undo: () => call(repo, 'safety.undo', { receipts: done }) };
}

/** The preview refuses in the same words as the action, and nothing changes. */
function expectRefused(repo: Fixture, action: object, words: string) {
  const before = snapshot(repo.dir);
  const { refusal } = call(repo, 'safety.preview', { action });
  expect(refusal).toContain(words);
  expect(call(repo, 'safety.act', { actions: [action] })).toMatchObject({ done: [], failures: [refusal] });
  expect(snapshot(repo.dir)).toEqual(before);
}

describe.for(['files', 'reftable'] as const)('with refs in %s', (storage) => {
  test('a moved branch keeps its old tip and unrelated local changes, and Undo puts all back', () => {
    const repo = copyWithStorage(build('a-b-c main', 'a-d-e'), storage);
    repo.write('a.txt', 'local');
    hook(repo, 'post-checkout', 'exit 2');
    const before = stateOf(repo);
    const action = { kind: 'move', name: 'main', oid: repo.id('e'), from: repo.id('c') };
    expect(call(repo, 'safety.preview', { action })).toMatchObject({
      refusal: null,
      graph: { before: { count: 2 }, after: { count: 2 }, base: { subject: 'a' }, keptAs: 'main-before' },
      commands: [
        ['branch', 'main-before', repo.id('c')],
        ['reset', '--keep', repo.id('e')],
      ],
    });
    const { undo } = act(repo, action);
    expect(repo.lines('rev-parse', 'HEAD', 'main-before')).toEqual(repo.ids('e', 'c'));
    expect(repo.git('status', '--porcelain')).toBe(' M a.txt');
    expect(undo()).toEqual([]);
    expect(stateOf(repo)).toEqual(before);
  });

  test('commits are picked and reverted, and each is undone', () => {
    const repo = copyWithStorage(build('a-b main', 'a-c-d'), storage);
    const before = stateOf(repo);
    const picked = act(repo, { kind: 'cherry-pick', oids: repo.ids('c', 'd') });
    const reverted = act(repo, { kind: 'revert', oids: repo.ids('b') });
    expect(repo.lines('log', '--format=%s')).toEqual(['Revert "b"', 'd', 'c', 'b', 'a']);
    expect(picked.undo()).toEqual([expect.stringContaining('main has moved since')]);
    expect([reverted.undo(), picked.undo()]).toEqual([[], []]);
    expect(stateOf(repo)).toEqual(before);
  });
});

test('a branch that is not checked out is moved without touching the work tree, unless another worktree has it', () => {
  const repo = build('a-b main', 'a-c topic');
  const action = { kind: 'move', name: 'topic', oid: repo.id('b'), from: repo.id('c') };
  const { undo } = act(repo, action);
  expect(repo.lines('rev-parse', 'topic', 'topic-before')).toEqual(repo.ids('b', 'c'));
  expect(undo()).toEqual([]);
  expectRefused(repo, { ...action, from: repo.id('a') }, 'has moved meanwhile');
  repo.git('worktree', 'add', '-q', repo.path('.git/other'), 'topic');
  expectRefused(repo, action, 'in use');
});

test.for([
  ['an edited file', (repo: Fixture) => repo.write('a.txt', 'local'), 'a.txt'],
  ['an untracked file', (repo: Fixture) => repo.write('new/file.txt', 'local'), 'new/file.txt'],
  ['a file where a folder must go', (repo: Fixture) => repo.write('new', 'local'), 'new'],
  [
    'an ignored file',
    (repo: Fixture) => (repo.write('.git/info/exclude', 'new'), repo.write('new/file.txt', 'local')),
    'new/file.txt',
  ],
] as const)('nothing overwrites %s', ([, change, name]) => {
  const repo = build('a main');
  const files = { 'a.txt': 'changed\n', 'new/file.txt': 'new\n' };
  for (const [file, text] of Object.entries(files)) repo.write(file, text);
  repo.git('stash', '-qu');
  repo.name('stash', 'stash');
  repo.git('switch', '-qd');
  repo.commit('harmless');
  repo.commit('lost', { files });
  repo.git('switch', '-q', 'main');
  change(repo);
  const restored = Object.keys(files).map((path) => ({
    path,
    oid: repo.git('rev-parse', `${repo.id('lost')}:${path}`),
    replaces: true,
  }));
  for (const action of [
    { kind: 'move', name: 'main', oid: repo.id('lost'), from: repo.id('a') },
    { kind: 'cherry-pick', oids: repo.ids('harmless', 'lost') },
    { kind: 'apply', oid: repo.id('stash') },
    { kind: 'restore', files: restored },
  ])
    expectRefused(repo, action, `overwrite local changes. Commit, stash or move them first: ${name}`);
});

test('a conflict is left as Git leaves it, and Undo aborts', () => {
  const repo = build('a main');
  repo.write('a.txt', 'stashed\n');
  repo.write('untracked.txt', 'new\n');
  repo.git('stash', '-qu');
  repo.git('switch', '-qd');
  repo.commit('harmless');
  repo.commit('theirs', { files: { 'a.txt': 'theirs\n' } });
  repo.git('switch', '-q', 'main');
  repo.commit('ours', { files: { 'a.txt': 'ours\n' } });
  const before = stateOf(repo);
  for (const action of [
    { kind: 'cherry-pick', oids: repo.ids('harmless', 'theirs') },
    { kind: 'apply', oid: repo.git('rev-parse', 'stash') },
  ]) {
    const { receipt, undo } = act(repo, action);
    expect(receipt.conflicts).toEqual(['a.txt']);
    expect(repo.git('status', '--porcelain')).toContain('UU a.txt');
    expect(read(repo, 'a.txt')).toContain('<<<<<<<');
    expect(undo()).toEqual([]);
    expect(stateOf(repo)).toEqual(before);
  }
});

test('a stash is applied with what was staged, and Undo refuses once a file has been edited', () => {
  const repo = build('a-b main');
  repo.write('a.txt', 'staged\n');
  repo.git('add', 'a.txt');
  fs.rmSync(repo.path('b.txt'));
  repo.write('notes/new.txt', 'new\n');
  const dirty = stateOf(repo);
  repo.git('stash', '-qu');
  const oid = repo.git('rev-parse', 'stash');
  repo.git('stash', 'clear');
  const clean = stateOf(repo);
  const { undo } = act(repo, { kind: 'apply', oid });
  expect(stateOf(repo)).toEqual(dirty);
  repo.write('notes/new.txt', 'edited\n');
  expect(undo()).toEqual([expect.stringContaining('edited since')]);
  repo.write('notes/new.txt', 'new\n');
  expect(undo()).toEqual([]);
  expect([stateOf(repo), fs.existsSync(repo.path('notes'))]).toEqual([clean, false]);
});

test('a file is restored with its line ends, over another only with consent, and only inside the work tree', () => {
  const repo = build('a main');
  repo.git('config', 'core.autocrlf', 'true');
  const oid = repo.writeObject('blob', 'lost\n');
  fs.symlinkSync(repo.env.HOME!, repo.path('link'));
  const restore = (path: string, replaces = false) => ({ kind: 'restore', files: [{ path, oid, replaces }] });
  expectRefused(repo, restore('a.txt'), 'a file of that name already');
  for (const path of ['../out', '.git/hooks/post-checkout', '/etc/x'])
    expectRefused(repo, restore(path), 'not a path inside');
  expectRefused(repo, restore('link/x'), 'overwrite');
  const before = stateOf(repo);
  const undos = [act(repo, restore('a.txt', true)), act(repo, restore('sub/new.txt'))].map(
    ({ undo }) => undo,
  );
  expect([read(repo, 'a.txt'), read(repo, 'sub/new.txt')]).toEqual(['lost\r\n', 'lost\r\n']);
  expect(repo.git('diff', '--cached')).toBe('');
  expect(undos.map((undo) => undo())).toEqual([[], []]);
  expect(stateOf(repo)).toEqual(before);
});

describe('after a crash', () => {
  const blobOnly = () => {
    const repo = build('a-latest main');
    blankObject(repo, 'HEAD:latest.txt')();
    return repo;
  };
  test.for([
    ['a zeroed HEAD', STORIES.zeroedHead, 'feature', 'latest', ''],
    ['a zeroed branch', STORIES.zeroedBranch, 'main', 'latest', ''],
    ['an emptied commit', STORIES.emptiedTip, 'main', 'second', '?? latest.txt'],
    ['a zeroed index', STORIES.zeroedIndex, 'main', 'second', ''],
    ['an emptied file that the work tree has', blobOnly, 'main', 'latest', ''],
  ] as const)('%s is repaired so that Git works again', ([, story, branch, commit, status]) => {
    const repo = story();
    expect(repo.run(['fsck']).status).not.toBe(0);
    const damage = call(repo, 'safety.damage', {});
    const { undo } = act(repo, { kind: 'repair' });
    expect(repo.run(['fsck', '--no-dangling', '--no-progress'])).toMatchObject({ status: 0, stderr: '' });
    expect(call(repo, 'safety.damage', {})).toEqual([]);
    expect(repo.lines('rev-parse', 'HEAD', '--abbrev-ref', 'HEAD')).toEqual([repo.id(commit), branch]);
    expect(repo.git('--no-optional-locks', 'status', '--porcelain')).toBe(status);
    expect(undo()).toEqual([]);
    expect(call(repo, 'safety.damage', {})).toEqual(damage);
    act(repo, { kind: 'repair' });
    repo.git('gc', '-q');
  });
});

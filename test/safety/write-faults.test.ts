import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { belay } from '../support/cli';
import { build, type Fixture, tempDir } from '../support/fixture';
import { onThisThread } from '../support/service';
import { copyWithStorage, HAS_REFTABLES, hook } from './ref-storage';
import { stash } from './support';

//       e   HEAD, detached
//      /
// a---b---c   main, which also adds .gitattributes and z.big
//      \
//       l   lost
let source: Fixture;
beforeAll(() => {
  source = build('a-b main', 'b-l', 'b-e');
  source.git('switch', '-q', 'main');
  source.commit('c', { files: { 'c.txt': 'c\n', '.gitattributes': '*.big filter=big\n', 'z.big': 'z\n' } });
  source.git('switch', '-q', '--detach', source.id('e'));
  stash(source, 'dropped');
  source.git('stash', 'drop', '-q');
});

function filter(repo: Fixture, smudge: string) {
  const settings = `[filter "big"]\nrequired\nclean = cat\nsmudge = ${JSON.stringify(smudge)}\n`;
  fs.appendFileSync(repo.path('.git/config'), settings);
}

/** What Git says. Commits that a ref, a listed stash or HEAD reaches are `held`. */
function stateOf(repo: Fixture) {
  const stashes = repo.lines('stash', 'list', '--format=%H');
  const status = repo.lines('--no-optional-locks', 'status', '--porcelain=v2', '--branch');
  return {
    oid: status[0]!.split(' ')[2],
    branch: status[1]!.split(' ')[2],
    dirty: status.slice(2),
    refs: repo.lines('for-each-ref', '--format=%(refname) %(objectname)'),
    stashes,
    held: repo.lines('rev-list', '--all', ...stashes).sort(),
  };
}

/** Makes the window's calls, each on a freshly opened repository as its writes are. */
function windowOf(repo: Fixture) {
  return {
    act: (action) => onThisThread(repo).call('safety.act', { actions: [action] }),
    undo(receipts) {
      const { result, parts } = onThisThread(repo).stream('safety.undo', { receipts });
      return { failures: result, warnings: parts };
    },
    switchTo(to) {
      try {
        return { failures: [], ...onThisThread(repo).stream('safety.switch', { to }).parts[0] };
      } catch (error) {
        return { failures: [(error as Error).message] };
      }
    },
  };
}

const transaction = (state: string, script: string) => (repo: Fixture) =>
  hook(repo, 'reference-transaction', `cat >/dev/null; [ "$1" = ${state} ] || exit 0; ${script}`);
const lock =
  (...files: string[]) =>
  (repo: Fixture) => {
    const isReftable = fs.existsSync(repo.path('.git/reftable'));
    for (const file of isReftable && files[0] !== 'index' ? ['reftable/tables.list'] : files)
      repo.write(`.git/${file}.lock`, '');
  };

const FAULTS: Record<string, (repo: Fixture) => void> = {
  'a post-checkout hook that fails': (repo) => hook(repo, 'post-checkout', 'echo no git-lfs >&2; exit 2'),
  'a post-checkout hook that kills Git': (repo) => hook(repo, 'post-checkout', 'kill -9 $PPID'),
  'a reference-transaction hook that declines': transaction('prepared', 'echo declined >&2; exit 1'),
  'a Git killed before a ref is written': transaction('prepared', 'kill -9 $PPID'),
  'a Git killed after a ref is written': transaction('committed', 'kill -9 $PPID'),
  'a Git killed between two files': (repo) => filter(repo, 'kill -9 $PPID'),
  'a missing filter': (repo) => filter(repo, 'no-such-filter %f'),
  'a locked index': lock('index'),
  'locked refs': lock('HEAD', 'refs/tags/kept', 'refs/stash', 'packed-refs'),
};

const ACTIONS = {
  branch: { kind: 'branch', name: 'kept', commit: 'e' },
  tag: { kind: 'tag', name: 'kept', commit: 'l' },
  stash: { kind: 'stash', message: 'dropped', commit: 'dropped' },
  'a branch under HEAD': { kind: 'attach', name: 'kept', commit: 'e' },
  'a branch elsewhere': { kind: 'attach', name: 'kept', commit: 'c' },
};

function expectNothingLost(before, after) {
  expect(after.held).toEqual(expect.arrayContaining(before.held));
  expect(after.oid).not.toBe('(initial)');
}

/** A failure either changed nothing, or says what it did. */
function expectHonest(message: string, before, after) {
  if (after.dirty.length > 0) expect(message).toContain('The work tree has changed');
  else if (!/Git did not finish|HEAD is back/.test(message)) expect(after).toEqual(before);
}

describe.each(['files', 'reftable'] as const)('with refs in %s', (storage) => {
  const start = () => {
    const repo = copyWithStorage(source, storage);
    return { repo, ...windowOf(repo) };
  };

  describe.each(Object.entries(FAULTS))('and %s', (_name, addFault) => {
    describe.each(Object.entries(ACTIONS))('%s', (_action, { commit, ...rest }) => {
      const prepare = () => {
        const started = start();
        // The window would not leave `e` without asking.
        if (commit === 'c') started.repo.git('switch', '-q', '--detach', source.id('b'));
        return { ...started, action: { ...rest, oid: source.id(commit) } };
      };
      const ref = { tag: 'refs/tags/kept', stash: 'refs/stash' }[rest.kind] ?? 'refs/heads/kept';

      test('is reported as Git finds it', () => {
        const { repo, act, action } = prepare();
        const before = stateOf(repo);
        addFault(repo);
        const { done, failures, warnings } = act(action);
        const after = stateOf(repo);
        expectNothingLost(before, after);
        expect(done.length + failures.length).toBe(1);
        expect(done.length > 0).toBe(after.refs.includes(`${ref} ${action.oid}`));
        expect(done[0]?.action.kind === 'attach').toBe(after.branch === 'kept');
        if (failures.length > 0) expectHonest(failures[0], before, after);
        else if (done[0].action.kind !== action.kind) {
          expect(warnings.join()).toContain('HEAD is not on it');
          expectHonest(warnings.join(), { ...before, refs: after.refs }, after);
        }
      });

      test('is undone, or says why not', () => {
        const { repo, act, undo, action } = prepare();
        const before = stateOf(repo);
        const { done } = act(action);
        expect(done).toMatchObject([{ action }]);
        const between = stateOf(repo);
        addFault(repo);
        const { failures } = undo(done);
        const after = stateOf(repo);
        expectNothingLost(before, after);
        expect(failures.length > 0).toBe(after.refs.includes(`${ref} ${action.oid}`));
        if (failures.length === 0) expect(after).toEqual(before);
        else expectHonest(failures[0], between, after);
      });
    });

    test.each(['branch', 'commit'])('a switch to a %s is reported as Git finds it', (kind) => {
      const { repo, switchTo } = start();
      repo.git('branch', 'kept');
      const before = stateOf(repo);
      addFault(repo);
      const { failures } = switchTo(
        kind === 'branch' ? { kind, name: 'main' } : { kind, oid: source.id('c') },
      );
      const after = stateOf(repo);
      expectNothingLost(before, after);
      expect(failures.length === 0).toBe(after.oid === source.id('c'));
      if (failures.length > 0) expectHonest(failures[0], before, after);
    });
  });

  test('a failing post-checkout hook leaves the new branch under HEAD, with its words as a warning', () => {
    const { repo, act, undo } = start();
    hook(repo, 'post-checkout', 'echo no git-lfs >&2; exit 2');
    const { done, failures, warnings } = act({ kind: 'attach', name: 'kept', oid: repo.id('e') });
    expect(stateOf(repo)).toMatchObject({ branch: 'kept', oid: repo.id('e') });
    const said = storage === 'reftable' ? ['no git-lfs'] : [];
    expect({ failures, warnings }).toEqual({ failures: [], warnings: said });
    expect(undo(done)).toEqual({ failures: [], warnings: said });
    expect(stateOf(repo)).toMatchObject({ branch: '(detached)', oid: repo.id('e') });
  });

  test('a branch stays when a hook takes HEAD off it and Git reports success', () => {
    const { repo, act } = start();
    hook(repo, 'post-checkout', 'rm "$0"; git switch -q main');
    const { done, warnings } = act({ kind: 'attach', name: 'kept', oid: repo.id('l') });
    expect(done).toMatchObject([{ action: { kind: 'branch', name: 'kept' } }]);
    expect(warnings.join()).toContain('HEAD is now at refs/heads/main');
    expect(repo.git('rev-parse', 'kept')).toBe(repo.id('l'));
  });

  test('undo leaves a branch that a hook has put HEAD back on', () => {
    const { repo, act, undo } = start();
    const { done } = act({ kind: 'attach', name: 'kept', oid: repo.id('l') });
    hook(repo, 'post-checkout', 'rm "$0"; git switch -q kept');
    expect(undo(done).failures).toEqual([expect.stringContaining('A hook may have interfered')]);
    expect(stateOf(repo)).toMatchObject({ branch: 'kept', oid: repo.id('l') });
  });

  test('undo does not strand a commit that HEAD held before the click', () => {
    const { repo, act, undo } = start();
    const { done } = act({ kind: 'attach', name: 'kept', oid: repo.id('e') });
    repo.git('switch', '-q', 'main');
    expect(undo(done).failures).toEqual([expect.stringContaining('only the branch kept holds its commit')]);
    repo.git('merge', '-q', 'kept');
    expect(undo(done).failures).toEqual([]);
  });

  test.each(['branch', 'tag', 'attach'])('undo keeps a %s whose commit has lost its other branch', (kind) => {
    const { repo, act, undo } = start();
    repo.git('switch', '-q', '--detach', repo.id('b'));
    repo.git('branch', 'topic', repo.id('e'));
    const { done } = act({ kind, name: 'kept', oid: repo.id('e') });
    repo.git('branch', '-D', 'topic');
    const before = stateOf(repo);
    expect(undo(done).failures).toEqual([expect.stringContaining('kept holds its commit')]);
    expect(stateOf(repo)).toEqual(before);
  });

  test('a branch that local changes keep HEAD from is removed again', () => {
    const { repo, act } = start();
    repo.write('e.txt', 'changed');
    const before = stateOf(repo);
    expect(act({ kind: 'attach', name: 'kept', oid: repo.id('l') }).failures.join()).toContain('e.txt');
    expect(stateOf(repo)).toEqual(before);
  });

  test('a stash comes off again from above another', () => {
    const { repo, act, undo } = start();
    stash(repo, 'other');
    const before = stateOf(repo);
    const { done } = act({ kind: 'stash', message: 'dropped', oid: repo.id('dropped') });
    expect(stateOf(repo).stashes).toEqual(repo.ids('dropped', 'other'));
    expect(undo(done).failures).toEqual([]);
    expect(stateOf(repo)).toEqual(before);
  });

  test('a Git killed between two files has its files and its lock named', () => {
    const { repo, switchTo } = start();
    filter(repo, 'kill -9 $PPID');
    const [message] = switchTo({ kind: 'branch', name: 'main' }).failures;
    for (const part of ['SIGKILL', 'c.txt', 'e.txt', repo.path('.git/index.lock')])
      expect(message).toContain(part);
    expect(fs.existsSync(repo.path('.git/index.lock'))).toBe(true);
  });
});

test(`the command passes on what a hook says, in a reftable${HAS_REFTABLES ? '' : ' (stand-in Git)'}`, async () => {
  const repo = copyWithStorage(source, 'reftable');
  transaction('committed', 'echo mirror is down >&2; exit 1')(repo);
  expect(await belay(repo, ['rescue', repo.id('l'), 'kept'])).toMatchObject({
    status: 0,
    stderr: 'warning: mirror is down\n',
  });
  expect(repo.git('rev-parse', 'kept')).toBe(repo.id('l'));
});

describe('a required filter', () => {
  test.each([
    ['no-such-filter smudge -- %f', 'no-such-filter is not installed'],
    ['"/no such/filter" %f', '/no such/filter is not installed'],
    ['tools/absent', 'tools/absent is not installed'],
    ['git no-such-filter smudge', 'git-no-such-filter is not installed'],
    ['', 'filter.big.smudge is not set'],
    ['cat', null],
    ['git stripspace', null],
    ['A=1 cat', null],
    ['if true; then cat; fi', null],
    ['$(echo cat)', null],
    ['.git/own-filter', null],
    ['on-the-path', null],
  ])('`%s` is refused beforehand exactly if Git would stop half-way', (command, problem) => {
    const [repo, oracle] = [0, 1].map(() => {
      const copy = copyWithStorage(source, 'files');
      const bin = tempDir();
      copy.env.PATH += path.delimiter + bin;
      for (const file of [copy.path('.git/own-filter'), path.join(bin, 'on-the-path')])
        fs.writeFileSync(file, '#!/bin/sh\ncat\n', { mode: 0o755 });
      filter(copy, command);
      return copy;
    });
    expect(oracle.run(['switch', 'main']).status === 0).toBe(problem === null);
    const before = stateOf(repo);
    const { failures } = windowOf(repo).switchTo({ kind: 'branch', name: 'main' });
    expect(stateOf(repo)).toEqual(problem ? before : stateOf(oracle));
    expect(failures).toEqual(
      problem ? [expect.stringContaining(`z.big needs the filter "big", but ${problem}`)] : [],
    );
  });

  test('is no obstacle where no file that is written needs it', () => {
    const repo = copyWithStorage(source, 'files');
    repo.git('switch', '-q', 'main');
    filter(repo, 'no-such-filter');
    expect(windowOf(repo).switchTo({ kind: 'commit', oid: repo.id('a') })).toEqual({
      failures: [],
      warnings: [],
      cameFrom: { kind: 'branch', name: 'main' },
    });
  });
});

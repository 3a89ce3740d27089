import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { watchRepository } from '../../src-main/service/watch';
import { belay } from '../support/cli';
import { open } from '../support/engine';
import { build, Fixture, tempDir } from '../support/fixture';
import { gitIsAtLeast } from '../support/git-version';
import { unpackNewerFormats } from '../support/newer-formats';

// An older Git cannot read these settings, so it gives its answer before they are made. Git 2.55 is asked again.
async function expectOutput(repo: Fixture, args: string[], expected: string, options = {}) {
  const { stdout, stderr, status } = await belay(repo, args, options);
  expect({ stdout: stdout.toString(), stderr, status }, args.join(' ')).toEqual({
    stdout: expected,
    stderr: '',
    status: 0,
  });
  if (gitIsAtLeast(55)) expect(repo.run(args, options).stdout.toString(), args.join(' ')).toBe(expected);
}

const answer = (repo: Fixture, args: string[]) => `${repo.git(...args)}\n`;

function addExtension(repo: Fixture, line: string) {
  fs.appendFileSync(repo.path('.git/config'), `[core]\nrepositoryFormatVersion = 1\n[extensions]\n${line}\n`);
}

/** Moves the refs of each worktree to a new folder, and leaves the stubs that Git does. */
function moveRefs(repo: Fixture) {
  const store = tempDir();
  for (const folder of ['', ...fs.readdirSync(repo.path('.git/worktrees')).map((id) => `worktrees/${id}`)]) {
    fs.mkdirSync(path.join(store, folder), { recursive: true });
    for (const name of ['HEAD', 'ORIG_HEAD', 'refs', 'logs', 'packed-refs', 'reftable']) {
      const from = repo.path('.git', folder, name);
      if (fs.existsSync(from)) fs.renameSync(from, path.join(store, folder, name));
    }
    repo.write(path.join('.git', folder, 'HEAD'), 'ref: refs/heads/.invalid\n');
    repo.write(path.join('.git', folder, 'refs/heads'), '');
  }
  return store;
}

test.each(['absolute', 'relative', 'environment'])(
  'files:// refs are read from their folder: %s',
  async (how) => {
    const repo = build('a-b main', 'a-c topic');
    repo.git('pack-refs', '--all');
    const linked = new Fixture(tempDir());
    repo.git('worktree', 'add', '-q', '--detach', linked.dir);
    linked.commit('d');
    repo.git('merge', '-q', '--no-commit', 'topic');
    const cases = [
      [repo, ['log', '--all', '--format=%s %D']],
      [repo, ['rev-parse', 'ORIG_HEAD', 'HEAD@{1}']],
      [linked, ['log', '--format=%s %D']],
      [linked, ['reflog']],
    ] as [Fixture, string[]][];
    const expected = cases.map(([from, args]) => answer(from, args));
    const store = moveRefs(repo);
    const uri = `files://${how === 'relative' ? path.relative(repo.path('.git'), store) : store}`;
    const env = how === 'environment' ? { GIT_REFERENCE_BACKEND: uri } : {};
    if (how !== 'environment') addExtension(repo, `refStorage = ${uri}`);
    for (const [at, [from, args]] of cases.entries()) await expectOutput(from, args, expected[at]!, { env });

    // Git 2.55 writes this one to the Git folder, though it then fails to find it by name.
    expect(open(repo, repo.dir, env).repo.refs.oid('MERGE_HEAD')).toBe(repo.id('c'));

    const onChange = vi.fn();
    const watcher = await watchRepository(open(repo, repo.dir, env).repo, onChange);
    onTestFinished(() => watcher.stop());
    fs.writeFileSync(path.join(store, 'refs/heads/new'), `${repo.id('a')}\n`);
    await vi.waitFor(() => expect(onChange).toHaveBeenCalledWith('changed'), { timeout: 20_000 });
  },
);

test('reftable:// refs are read from their folder, and a folder that is gone is named', async () => {
  const { expected, fixture } = unpackNewerFormats();
  const repo = fixture('reftable');
  const store = moveRefs(repo);
  addExtension(repo, `refStorage = reftable://${store}`);
  const cases = expected.filter((entry) => ['reftable', 'reftable-worktree'].includes(entry.repo));
  expect(cases).not.toEqual([]);
  for (const { repo: name, args, stdout } of cases)
    expect((await belay(fixture(name), args)).stdout.toString(), args.join(' ')).toBe(stdout);

  fs.rmSync(store, { recursive: true });
  expect((await belay(repo, ['lost'])).stderr).toContain(
    `keeps its refs in ${store}, and there is no such folder`,
  );
});

test('with submodulePathConfig, a submodule that is not checked out is found by its setting', async () => {
  const [repo, inner] = [build('a main'), build('x-y main')];
  repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', inner.dir, 'lib');
  repo.commit('add', { files: {} });
  repo.git('-C', 'lib', 'checkout', '-q', 'HEAD~');
  repo.commit('rewind', { files: {} });
  const args = ['show', '--format=%s', '--submodule=log'];
  const expected = answer(repo, args);
  expect(expected).toContain('< y');
  repo.git('submodule', 'deinit', '-q', '-f', 'lib');
  fs.renameSync(repo.path('.git/modules/lib'), repo.path('.git/modules/elsewhere'));
  repo.git('config', 'submodule.lib.gitdir', '.git/modules/elsewhere');
  addExtension(repo, 'submodulePathConfig = true');
  await expectOutput(repo, args, expected);
});

test.each([
  ['mailmap.file', 'New Name <ada@example.com>\n', ['log', '--format=%aN']],
  ['core.attributesFile', '* -diff\n', ['show', '--numstat']],
])('an optional %s is used if it is there, and is unset if not', async (key, content, args) => {
  const repo = build('a main');
  repo.write('present', content);
  repo.write('folder/file', '');
  const [without, using] = [answer(repo, args), answer(repo, ['-c', `${key}=present`, ...args])];
  expect(using).not.toBe(without);
  const options = { cwd: repo.path('folder') };
  await expectOutput(repo, ['-c', `${key}=:(optional)present`, ...args], using, options);
  await expectOutput(
    repo,
    ['-c', `${key}=present`, '-c', `${key}=:(optional)absent`, ...args],
    without,
    options,
  );
});

test('an optional order file is used if it is there, by setting or by option', async () => {
  const repo = Fixture.init();
  repo.commit('a', { files: { first: '', second: '', order: 'second\n' } });
  const show = ['show', '--name-only'];
  const expected = { absent: answer(repo, show), order: answer(repo, [...show, '-Oorder']) };
  expect(expected.order).not.toBe(expected.absent);
  for (const [file, output] of Object.entries(expected)) {
    await expectOutput(repo, ['-c', `diff.orderFile=:(optional)${file}`, ...show], output);
    await expectOutput(repo, [...show, `-O:(optional)${file}`], output);
  }
});

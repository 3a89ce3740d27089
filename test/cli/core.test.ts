import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { allCommands } from '../../src-main/hosts/cli/catalog';
import { belay, expectSameAsGit } from '../support/cli';
import { build, Fixture, tempDir } from '../support/fixture';
import { rawHistory } from '../support/raw-commits';

const BELAY = path.join(import.meta.dirname, '../../dist/belay.cjs');
const repo = build('a-b-c main');
repo.write('sub/file', '');
repo.git('replace', repo.id('b'), repo.id('a'));

test("Git's global options and variables", async () => {
  const cwd = tempDir();
  for (const options of [
    ['-C', repo.dir],
    ['-C', repo.dir, '-C', '', '-C', 'sub'],
    ['-C', 'nowhere'],
    [`--git-dir=${repo.path('.git')}`],
    ['--git-dir', repo.path('.git'), '--work-tree', repo.dir, '--no-pager'],
    ['-C', repo.path('.git'), '--bare'],
    ['-C', repo.dir, '--no-replace-objects'],
    ['-C', repo.dir, '-c', 'core.abbrev=12', '-c', 'log.decorate'],
    ['-C', repo.dir, '--config-env=core.abbrev=DIGITS'],
    ['-C', repo.dir, '--config-env=core.abbrev=UNSET'],
    ['-C', repo.dir, '-c', 'nodot=1'],
    [],
  ]) {
    await expectSameAsGit(repo, [...options, 'log', '--oneline'], { cwd, env: { DIGITS: '10' } });
  }
  const env = {
    GIT_DIR: repo.path('.git'),
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: 'format.pretty',
    GIT_CONFIG_VALUE_0: '%s',
  };
  expect((await expectSameAsGit(repo, ['log', '-1'], { cwd, env })).stdout.toString()).toBe('c\n');
});

test.each([
  [['lgo'], 1, "Did you mean 'log'?"],
  [['--no-pagr', 'log'], 129, "Did you mean '--no-pager'?"],
  [['log', '--onelin'], 128, "Did you mean '--oneline'?"],
  [['log', 'mian'], 128, "Did you mean 'main'?"],
  [['log', '--date=shrot'], 128, "Did you mean 'short'?"],
  [['log', '--graph', '--reverse'], 128, 'rules out'],
])('belay %j says what is wrong', async (args, status, message) => {
  expect(await belay(repo, args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('every command has help, which needs no repository', async () => {
  const cwd = tempDir();
  const overview = (await belay(repo, ['--help'], { cwd })).stdout.toString();
  for (const { name } of await allCommands()) {
    expect(overview).toContain(`\n  ${name} `);
    for (const args of [
      [name, '--help'],
      [name, '-h'],
      ['help', name],
    ]) {
      const { stdout, status } = await belay(repo, args, { cwd });
      expect([status, stdout.toString()]).toEqual([0, expect.stringMatching(/^usage: belay /)]);
    }
  }
});

describe('on a terminal', () => {
  async function onTerminal(args: string[], env: Record<string, string> = {}, fixture = repo) {
    let [pager, paged]: [string | null, string] = [null, ''];
    const startPager = (command: string) => {
      pager = command;
      return {
        write: (bytes: Uint8Array) => void (paged += Buffer.from(bytes).toString()),
        close: async () => {},
      };
    };
    const { stdout } = await belay(fixture, args, {
      env: { TERM: 'xterm', ...env },
      terminal: { columns: 80, startPager },
    });
    return { pager, text: paged + stdout.toString() };
  }

  test('log is coloured, decorated and paged', async () => {
    const { pager, text } = await onTerminal(['log', '-1', '--oneline']);
    expect([pager, text]).toEqual(['less', expect.stringContaining('\x1b[1;32mmain\x1b[m')]);
    expect((await onTerminal(['log', '-1'], { TERM: 'dumb' })).text).not.toContain('\x1b');
    expect((await onTerminal(['-c', 'color.ui=false', 'log', '-1'])).text).not.toContain('\x1b');
  });

  test.each([
    [['log'], { PAGER: 'more' }, 'more'],
    [['-c', 'core.pager=most', 'log'], { PAGER: 'more' }, 'most'],
    [['-c', 'core.pager=most', '-c', 'pager.log=own', 'log'], {}, 'own'],
    [['-c', 'core.pager=most', 'log'], { GIT_PAGER: 'first' }, 'first'],
    [['-c', 'pager.log=false', 'log'], {}, null],
    [['--no-pager', 'log'], {}, null],
    [['log'], { GIT_PAGER: 'cat' }, null],
    [['rev-list', 'HEAD'], {}, null],
    [['-p', 'rev-list', 'HEAD'], {}, 'less'],
  ])('%j with %j is paged by %s', async (args, env, pager) => {
    expect(await onTerminal(args, env)).toEqual({ pager, text: expect.stringContaining(repo.id('c')) });
  });

  test("a pager that the repository's own config names is never run", async () => {
    const untrusted = build('a main');
    untrusted.git('config', 'core.pager', 'from-the-repository');
    untrusted.git('config', 'pager.log', 'from-the-repository');
    expect((await onTerminal(['log'], {}, untrusted)).pager).toBe('less');
    untrusted.git('config', '--global', 'core.pager', 'from-the-user');
    expect((await onTerminal(['log'], {}, untrusted)).pager).toBe('from-the-user');
  });
});

describe('as a process', () => {
  const long = Fixture.init();
  rawHistory(
    long,
    Array.from({ length: 100 }, (_, number) => ({
      message: `${number}\n\n${'a line of text\n'.repeat(1000)}`,
    })),
  );
  const options = { cwd: long.dir, env: long.env, maxBuffer: 2 ** 30 };

  test('it writes all of a long log to a pipe', () => {
    expect(execFileSync(process.execPath, [BELAY, 'log'], options).equals(long.run(['log']).stdout)).toBe(
      true,
    );
  });

  test('it stops quietly when its reader goes', () => {
    const script = '{ "$0" "$1" log; echo "status $?" >&2; } | head -1';
    const { stdout, stderr } = spawnSync('sh', ['-c', script, process.execPath, BELAY], options);
    expect([stdout.toString(), stderr.toString()]).toEqual([
      `commit ${long.git('rev-parse', 'HEAD')}\n`,
      'status 141\n',
    ]);
  });
});

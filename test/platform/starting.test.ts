import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { openInBrowser } from '../../src-main/hosts/cli/app/desktop';
import { belay } from '../support/cli';
import { build, tempDir } from '../support/fixture';
import { install, script } from './support';

const BELAY = path.join(import.meta.dirname, '../../dist/belay.cjs');
const AS_TERMINAL = path.join(install({ 'tty.cjs': "require('node:tty').isatty = () => true;" }), 'tty.cjs');

function logOnTerminal(repo, env: Record<string, string>) {
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--require', AS_TERMINAL, BELAY, 'log', '--format=%s'],
    { cwd: repo.dir, env: { ...repo.env, ...env }, encoding: 'utf8' },
  );
  return { stdout, stderr, status };
}

describe('a pager', () => {
  const repo = build('a-b main');
  const HOME = install({ 'my bin/pager': script('sed s/^/paged:/') });

  test('that is the default, and is not installed, is left out in silence', () => {
    expect(logOnTerminal(repo, { PATH: tempDir() })).toEqual({ stdout: 'b\na\n', stderr: '', status: 0 });
  });

  test.each([
    'absent',
    'absent -R',
    '/no/absent',
    '~/absent',
    'X=1 absent',
    'exec absent',
    'absent | cat',
    'cat | absent',
    'env absent',
    'true; absent',
  ])('%j is not installed: the log is printed, with a warning', (PAGER) => {
    const stderr = expect.stringContaining('absent');
    expect(logOnTerminal(repo, { PAGER })).toEqual({ stdout: 'b\na\n', stderr, status: 0 });
  });

  test.each([
    'sed s/^/paged:/',
    "~/'my bin'/pager",
    'X="a b" "$HOME/my bin/pager" | cat',
    "sed 's|^|paged:|'",
    'absent 2>&- || sed s/^/paged:/',
  ])('%j is shell text, and pages', (PAGER) => {
    expect(logOnTerminal(repo, { PAGER, HOME })).toEqual({
      stdout: 'paged:b\npaged:a\n',
      stderr: '',
      status: 0,
    });
  });
});

// A relative entry in the PATH does here what Windows does always.
describe.each(['.', '', 'tools'])("with %j in the PATH, a repository's own program is not", (entry) => {
  const repo = build('a-b main');
  const ran = path.join(tempDir(), 'ran');
  for (const name of ['sh', 'less', 'sed', 'echo-args'])
    install({ [name]: script(`echo ${name} >> ${ran}`) }, repo.path(entry));
  const tools = install({ less: script('sed s/^/paged:/'), 'echo-args': script('echo "external:$1"') });
  const PATH = `${entry}:${tools}:${repo.env.PATH}`;

  test('the pager', () => {
    expect(logOnTerminal(repo, { PATH }).stdout).toBe('paged:b\npaged:a\n');
    expect(fs.existsSync(ran)).toBe(false);
  });

  test('a text converter, an external diff, or their shell', async () => {
    repo.write('.git/info/attributes', '*.txt diff=loud\n');
    const show = async (...args: string[]) => (await belay(repo, args, { env: { PATH } })).stdout.toString();
    expect(await show('-c', 'diff.loud.textconv=sed s/^/converted:/', 'show', '--textconv')).toContain(
      '+converted:b',
    );
    expect(await show('-c', 'diff.external=echo-args', 'show', '--ext-diff')).toContain('external:b.txt');
    expect(fs.existsSync(ran)).toBe(false);
  });
});

test("the browser's opener gets a PATH without relative entries", async () => {
  const seen = path.join(tempDir(), 'seen');
  const opener = script(`echo "$1 $PATH" > ${seen}`);
  const tools = install({ 'xdg-open': opener, open: opener });
  openInBrowser('address', { PATH: `.:${tools}` });
  await expect.poll(() => fs.readFileSync(seen, 'utf8'), { timeout: 60_000 }).toBe(`address ${tools}\n`);
});

import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ProgramChooser } from '../../src-main/service/programs/choose';
import { readCommandLine } from '../../src-main/service/programs/command-line';
import { Config } from '../../src-main/store/config/config';
import { build, type Fixture, tempDir } from '../support/fixture';
import { fakePrograms } from '../support/programs';
import { BUNDLE, connect } from '../support/service';

const NAME = `-a b'$(touch ran)"; $& $LINE.txt`;

async function open(...programs: string[]) {
  const repo = build('a main');
  repo.commit('old', { files: { [NAME]: 'old\n' } });
  repo.commit('new', { files: { [NAME]: 'new\n' } });
  const env = { ...repo.env };
  const { bin, calls } = fakePrograms(env, ...programs);
  env.PATH = bin;
  const shown: string[] = [];
  const client = connect(env, BUNDLE.workerFile, {
    claim: () => {},
    showInFolder: (file) => shown.push(file),
  });
  await client.call('app.open', { path: repo.dir });
  return {
    repo,
    calls,
    client,
    shown,
    old: versionOf(repo, 'old'),
    current: versionOf(repo, 'new'),
    prefer: (change) => client.call('settings.setPreferences', change),
    launch: async (request) => {
      const count = calls().length;
      await client.call('programs.launch', request);
      await expect.poll(calls).toHaveLength(count + 1);
      return calls().at(-1)!.slice(1);
    },
  };
}

const versionOf = (repo: Fixture, commit: string, file = NAME) => ({
  path: file,
  mode: 0o100644,
  oid: repo.git('rev-parse', `${repo.id(commit)}:${file}`),
});

test("the editor gets the work tree's file at its line, and an old version as a read-only copy", async () => {
  const { repo, launch, calls, old, current } = await open('code');
  expect(await launch({ program: 'editor', version: current, line: 4 })).toEqual([
    'code',
    '--goto',
    `${repo.path(NAME)}:5`,
  ]);
  expect(calls()[0][0]).toBe(repo.env.HOME);
  const copy = (await launch({ program: 'editor', version: old }))[2].replace(/:1$/, '');
  expect(copy.startsWith(repo.env.BELAY_CACHE_DIR)).toBe(true);
  expect([fs.readFileSync(copy, 'utf8'), fs.statSync(copy).mode & 0o777, path.extname(copy)]).toEqual([
    'old\n',
    0o400,
    '.txt',
  ]);
  expect(repo.git('status', '--porcelain')).toBe('');
});

test("Belay's setting comes first, then the user's Git config, and never the repository's", async () => {
  const { repo, launch, prefer, client, current, old } = await open(
    'code',
    'subl',
    'own',
    'trap',
    'meld',
    'bcompare',
  );
  for (const key of ['core.editor', 'diff.tool', 'diff.guitool', 'difftool.bc.cmd', 'difftool.bc.path'])
    repo.git('config', key, 'trap');
  const file = repo.path(NAME);
  const reopen = () => client.call('app.open', { path: repo.dir });
  const edit = () => launch({ program: 'editor', version: current, line: 0 });
  const compare = () => launch({ program: 'diffTool', before: old, after: current });
  await reopen();
  expect([(await edit())[0], (await compare())[0]]).toEqual(['code', 'meld']);

  repo.git('config', '--global', 'core.editor', 'subl -n');
  repo.git('config', '--global', 'diff.tool', 'bc');
  expect(await edit()).toEqual(['subl', '-n', `${file}:1`]);
  const [tool, before, after] = await compare();
  expect([tool, fs.readFileSync(before, 'utf8'), after]).toEqual(['bcompare', 'old\n', file]);
  repo.git('config', '--global', 'difftool.bc.cmd', 'own --right "$REMOTE" --left $LOCAL');
  expect((await compare()).slice(0, 4)).toEqual(['own', '--right', file, '--left']);

  await prefer({ editor: 'own "line $LINE" $FILE', diffTool: 'code' });
  expect(await edit()).toEqual(['own', 'line 1', file]);
  const added = await launch({ program: 'diffTool', before: null, after: current });
  expect([added[1], fs.readFileSync(added[2], 'utf8')]).toEqual(['--diff', '']);
});

test('an editor without a window gets a terminal, and a terminal starts in the folder', async () => {
  const { repo, launch, prefer, calls, current } = await open('vim', 'gnome-terminal');
  await prefer({ editor: 'vim' });
  expect(
    (await launch({ program: 'editor', version: current, line: 1 })).map((word) => path.basename(word)),
  ).toEqual(['gnome-terminal', '--', 'vim', '+2', NAME]);
  repo.write('deep/file', '');
  await launch({ program: 'terminal', path: 'deep/file' });
  expect(calls().at(-1)).toEqual([repo.path('deep'), 'gnome-terminal']);
});

test('no link is followed, and no path leaves the work tree', async () => {
  const { repo, launch, client, shown } = await open('subl');
  const outside = tempDir();
  fs.writeFileSync(path.join(outside, 'secret'), 'a\n');
  fs.symlinkSync(outside, repo.path('link'));
  fs.rmSync(repo.path('a.txt'));
  fs.symlinkSync(path.join(outside, 'secret'), repo.path('a.txt'));
  for (const file of ['a.txt', 'link/secret', `../${path.basename(outside)}/secret`]) {
    const [, given] = await launch({
      program: 'editor',
      version: { ...versionOf(repo, 'a', 'a.txt'), path: file },
    });
    expect(given.startsWith(repo.env.BELAY_CACHE_DIR), file).toBe(true);
  }
  for (const file of ['link/secret', '..', '.git/config'])
    await expect(client.call('programs.launch', { program: 'fileManager', path: file })).rejects.toThrow(
      'not in the work tree',
    );
  await client.call('programs.launch', { program: 'fileManager', path: NAME });
  expect(shown).toEqual([repo.path(NAME)]);
});

test('what cannot be started says why', async () => {
  const { client, prefer, current } = await open('own');
  for (const [editor, words] of [
    ['', 'found no editor'],
    ['absent', 'absent is not installed'],
    ['./own', 'is not installed'],
    ['own $FILE | cat', 'needs a shell'],
    ['own "$(pwd)"', 'needs a shell'],
  ]) {
    await prefer({ editor });
    await expect(client.call('programs.launch', { program: 'editor', version: current })).rejects.toThrow(
      words,
    );
  }
});

test('on Windows a batch file is never run', () => {
  const folder = path.join(tempDir(), 'VS Code');
  fs.mkdirSync(path.join(folder, 'bin'), { recursive: true });
  for (const file of ['code.exe', 'bin/code.cmd', 'bin/other.cmd'])
    fs.writeFileSync(path.join(folder, file), '');
  const env = { PATH: path.join(folder, 'bin') };
  expect(readCommandLine('code --wait', env, 'win32')).toEqual([path.join(folder, 'code.exe'), '--wait']);
  expect(readCommandLine(path.join(folder, 'code.exe'), env, 'win32')).toEqual([
    path.join(folder, 'code.exe'),
  ]);
  expect(() => readCommandLine('other', env, 'win32')).toThrow('needs a shell');
});

test("clearing the cache removes only what is Belay's, and the open repository goes on", async () => {
  const { repo, client, launch, old } = await open('subl');
  const cache = repo.env.BELAY_CACHE_DIR;
  await launch({ program: 'editor', version: old });
  fs.mkdirSync(path.join(cache, 'index/sha1-ab'), { recursive: true });
  fs.writeFileSync(path.join(cache, 'index/sha1-ab/1-a.commits'), '123456');
  fs.writeFileSync(path.join(cache, 'index/notes.txt'), 'mine');
  expect(await client.call('cache.usage', {})).toEqual({ folder: cache, bytes: 10 });
  expect(await client.call('cache.clear', {})).toEqual({ folder: cache, bytes: 0 });
  expect(fs.readdirSync(cache, { recursive: true }).sort()).toEqual(['copies', 'index', 'index/notes.txt']);
  expect((await client.call('changes.commit', { oid: repo.id('new') })).subject).toBe('new');
});

test.each(['linux', 'darwin'] as const)(
  "on %s, Belay's setting holds even if Git's editor is not installed",
  (platform) => {
    const env = { PATH: '', EDITOR: 'absent' };
    const { bin } = fakePrograms(env, 'own');
    const chooser = new ProgramChooser(
      { editor: 'own', diffTool: '', terminal: '' },
      new Config([]),
      env,
      platform,
    );
    expect(chooser.editor()).toEqual([path.join(bin, 'own'), '$FILE']);
  },
);

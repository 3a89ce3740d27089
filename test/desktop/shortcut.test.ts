import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { leadsToAnotherMachine } from '../../src-main/service/shortcut-file';
import { parseShortcut, printShortcut } from '../../src-shared/shortcut';
import { build, cleanEnv, tempDir } from '../support/fixture';
import { connect } from '../support/service';

function openShortcut(content: string, folder = tempDir()) {
  const file = path.join(folder, 'view.belay');
  fs.writeFileSync(file, content);
  return connect(cleanEnv()).call('app.open', { path: file });
}

test('a shortcut of version 1 opens whole', () => {
  // Never edit this sample. A new version gets a sample of its own, and this one must still open.
  const text = fs.readFileSync(path.join(import.meta.dirname, '../fixtures/stored/shortcut-1.belay'), 'utf8');
  expect(parseShortcut(text, 'sample')).toEqual({
    path: '/home/zoë/work/app',
    filter: "--author='Zoë Z' -- src",
  });
});

test('any view comes back from its shortcut', () => {
  const text = fc.string({ unit: 'binary' });
  const view = fc.record({ path: text.filter((name) => /^[^\0]+$/.test(name)), filter: fc.option(text) });
  fc.assert(
    fc.property(
      view,
      (target) => void expect(parseShortcut(printShortcut(target), 'x')).toEqual({ ...target }),
    ),
    { seed: 1 },
  );
});

test('a shortcut opens the repository that it names, not the one that it lies in, and gives only a filter', async () => {
  const [named, around] = [build('a main'), build('b main')];
  const content = { version: 1, path: path.relative(around.dir, named.dir), filter: 'main', run: 'anything' };
  const opened = await openShortcut(JSON.stringify(content), around.dir);
  expect(opened).toMatchObject({ path: named.dir, shortcutFilter: 'main' });
  expect(opened).not.toHaveProperty('run');
});

test('a folder whose name ends in .belay is no shortcut', async () => {
  const repo = build('a main');
  repo.write('notes.belay/file', '');
  const opened = await connect(repo.env).call('app.open', { path: repo.path('notes.belay') });
  expect(opened).toMatchObject({ path: repo.dir, shortcutFilter: null });
});

test.each([
  ['', /view\.belay is not a Belay shortcut/],
  ['{"version":1,"path":7}', /is not a Belay shortcut/],
  ['{"version":1,"path":"a\\u0000b"}', /is not a Belay shortcut/],
  ['{"version":2,"path":"."}', /made by a newer Belay/],
  ['{"version":1,"path":"moved"}', /moved does not exist/],
  [' '.repeat(2 ** 21), /too large/],
])('a shortcut that cannot be followed says why (%#)', async (content, message) => {
  await expect(openShortcut(content)).rejects.toThrow(message);
});

test.each([
  [String.raw`C:\a.belay`, String.raw`\\server\share\repo`, true],
  [String.raw`C:\a.belay`, String.raw`\\?\UNC\server\share`, true],
  [String.raw`\\other\share\a.belay`, String.raw`\\server\share\repo`, true],
  [String.raw`\\SERVER\share\a.belay`, String.raw`\\server\share\repo`, false],
  [String.raw`C:\a.belay`, String.raw`\\wsl.localhost\Debian\repo`, false],
  [String.raw`C:\a.belay`, String.raw`\\?\D:\repo`, false],
  ['/a.belay', '/repo', false],
])('from %s, %s is on another machine: %s', (file, folder, expected) => {
  expect(leadsToAnotherMachine(file, folder)).toBe(expected);
});

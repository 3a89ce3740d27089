import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Saves } from '../../src-main/hosts/electron/saves';
import { plainFileName } from '../../src-shared/file-name';
import { tempDir } from '../support/fixture';

test('a file is replaced only once all of the new one has come, and only by the number of its save', async () => {
  const folder = tempDir();
  const file = path.join(folder, 'file');
  fs.writeFileSync(file, 'old');
  const saves = new Saves();
  await saves.write(saves.begin(file), Buffer.from('half'), false);
  saves.abandonAll();
  expect([fs.readdirSync(folder), fs.readFileSync(file, 'utf8')]).toEqual([['file'], 'old']);

  const id = saves.begin(file);
  await saves.write(id, Buffer.from('n'), false);
  await saves.write(id, Buffer.from('ew'), true);
  await expect(saves.write(id, Buffer.from('more'), true)).rejects.toThrow('No file is being saved');
  expect([fs.readdirSync(folder), fs.readFileSync(file, 'utf8')]).toEqual([['file'], 'new']);
});

test('a save that fails names the file and leaves nothing', async () => {
  const folder = tempDir();
  const taken = path.join(folder, 'a folder');
  fs.mkdirSync(taken);
  const saves = new Saves();
  await expect(saves.write(saves.begin(taken), Buffer.from('x'), true)).rejects.toThrow(
    `${taken} could not be saved`,
  );
  expect(fs.readdirSync(folder)).toEqual(['a folder']);
});

test.each([
  ['zoë.txt', 'zoë.txt'],
  ['.gitignore', '.gitignore'],
  ['../../.profile', '.profile'],
  ['..\\up', 'up'],
  ['..', 'file'],
  ['C:a\nb', 'C_a_b'],
  ['NUL.txt', '_NUL.txt'],
  ['a\u202etxt.exe', 'a_txt.exe'],
])('%j is offered as %j', (name, offered) => {
  expect(plainFileName(name)).toBe(offered);
});

import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { initialWindowState, WINDOW_STATE_KEY } from '../../src-main/hosts/electron/bounds';
import { SettingsFile } from '../../src-main/service/settings/settings-file';
import { defaultSettings } from '../../src-shared/settings';
import { build, cleanEnv, tempDir } from '../support/fixture';
import { connect, openInService } from '../support/service';

// Never edit this sample. A new version gets a sample of its own, and this one must still open.
const VERSION_1 = fs.readFileSync(
  path.join(import.meta.dirname, '../fixtures/stored/settings-1.json'),
  'utf8',
);

function stored(text: string) {
  const env = cleanEnv();
  const folder = env.BELAY_CONFIG_DIR;
  const file = path.join(folder, 'settings.json');
  fs.mkdirSync(folder);
  fs.writeFileSync(file, text);
  return { env, folder, file, onDisk: () => JSON.parse(fs.readFileSync(file, 'utf8')) };
}

const addFilter = (settings: SettingsFile, name: string) =>
  settings.update(({ savedFilters }) => ({ savedFilters: [...savedFilters, { name, filter: '' }] }));
const names = ({ savedFilters }) => savedFilters.map(({ name }) => name);

test.each([
  ['as written', VERSION_1],
  ['saved by Notepad', `\ufeff${VERSION_1.replaceAll('\n', '\r\n')}`],
])('settings of version 1 open whole, %s, and stay whole after a change', async (_, text) => {
  const { env, onDisk } = stored(text);
  const { version, ...sample } = JSON.parse(VERSION_1);
  const client = connect(env);
  const { settings, notices } = await client.call('app.start', {});
  expect({ version, notices }).toEqual({ version: 1, notices: [] });
  expect(settings).toMatchObject(sample);
  const screen = { x: 0, y: 0, width: 1920, height: 1080 };
  expect(initialWindowState(settings.layout[WINDOW_STATE_KEY], [screen], [])).toEqual(sample.layout.window);

  await client.call('settings.setPreferences', { theme: 'dark' });
  expect(onDisk()).toMatchObject({ ...sample, preferences: { ...sample.preferences, theme: 'dark' } });
});

test('fields from a later release survive a change', async () => {
  const repo = build('a main');
  const later = {
    version: 1,
    added: [1],
    preferences: { added: 2 },
    savedFilters: [{ name: 'x', filter: '', added: 3 }],
    repositories: { [repo.dir]: { added: 4 } },
  };
  const { env, onDisk } = stored(JSON.stringify(later));
  const client = await openInService({ dir: repo.dir, env });
  await client.call('settings.setPreferences', { zoom: 2 });
  await client.call('settings.setRepositoryState', { filter: 'main' });
  expect(onDisk()).toMatchObject(later);
});

test.each([
  ['damaged', ''],
  ['damaged', VERSION_1.slice(0, 200)],
  ['damaged', '\0'.repeat(64)],
  ['damaged', 'null'],
  ['damaged', '{"version":1,"recent":7}'],
  ['newer', '{"version":2,"recent":{"shape":"new"}}'],
])('%s settings are kept aside, and the app starts (%#)', async (kind, text) => {
  const { env, folder, onDisk } = stored(text);
  const client = connect(env);
  const { settings, notices } = await client.call('app.start', {});
  await client.call('settings.setPreferences', { theme: 'dark' });

  const aside = fs.readdirSync(folder).filter((name) => name !== 'settings.json');
  expect(aside).toEqual([expect.stringContaining(kind)]);
  expect(fs.readFileSync(path.join(folder, aside[0]), 'utf8')).toBe(text);
  expect(notices).toEqual([expect.stringContaining(aside[0])]);
  expect(settings).toEqual(defaultSettings());
  expect(onDisk().preferences.theme).toBe('dark');
});

test('settings that are damaged while Belay runs are kept aside each time, and the window is told', async () => {
  const { folder, file } = stored(VERSION_1);
  const settings = new SettingsFile(folder);
  const events: string[] = [];
  settings.listen(({ type }) => events.push(type));
  for (const text of ['one', 'two']) {
    fs.writeFileSync(file, text);
    await addFilter(settings, text);
  }
  const aside = fs.readdirSync(folder).filter((name) => name.includes('damaged'));
  expect(aside.map((name) => fs.readFileSync(path.join(folder, name), 'utf8')).sort()).toEqual([
    'one',
    'two',
  ]);
  expect(events).toEqual(['settings-changed', 'notice', 'settings-changed', 'notice']);
});

test('instances that write at once lose nothing', async () => {
  const folder = tempDir();
  const instances = [0, 1, 2].map(() => new SettingsFile(folder));
  const wanted = Array.from({ length: 45 }, (_, n) => `filter ${n}`);
  await Promise.all(wanted.map((name, n) => addFilter(instances[n % 3], name)));
  expect(names(await new SettingsFile(folder).read()).sort()).toEqual(wanted.sort());
  expect(fs.readdirSync(folder)).toEqual(['settings.json']);
});

test('a lock left by a crash does not stop a change', async () => {
  const { folder, file, onDisk } = stored(VERSION_1);
  fs.mkdirSync(`${file}.lock`);
  fs.utimesSync(`${file}.lock`, 1, 1);
  await addFilter(new SettingsFile(folder), 'after');
  expect(names(onDisk())).toEqual(['Mine', 'after']);
});

test("a change that cannot be saved holds, and later joins another instance's", async () => {
  const folder = path.join(tempDir(), 'settings');
  fs.writeFileSync(folder, 'a file, where the folder should be');
  const settings = new SettingsFile(folder);
  expect(names(await addFilter(settings, 'held'))).toEqual(['held']);
  expect(settings.takeNotices()).toEqual([expect.stringContaining('could not be saved')]);
  expect(names(await settings.read())).toEqual(['held']);

  fs.rmSync(folder);
  await addFilter(new SettingsFile(folder), 'other');
  await addFilter(settings, 'later');
  expect(names(await new SettingsFile(folder).read())).toEqual(['other', 'held', 'later']);
});

test('two windows on one repository keep what each dismissed, and its last view', async () => {
  const repo = build('a main');
  const [one, two] = [await openInService(repo), await openInService(repo)];
  await one.call('settings.setRepositoryState', { filter: 'main', selected: repo.id('a') });
  await Promise.all([
    one.call('settings.setDismissed', { ids: ['x', 'y'], dismissed: true }),
    two.call('settings.setDismissed', { ids: ['z'], dismissed: true }),
  ]);
  await two.call('settings.setDismissed', { ids: ['x'], dismissed: false });
  const { repositories, recent } = await two.call('settings.setRepositoryState', { selected: null });
  const { dismissed, ...view } = repositories[repo.dir];
  expect(dismissed.sort()).toEqual(['y', 'z']);
  expect(view).toEqual({ filter: 'main', selected: null });
  expect(recent).toMatchObject([{ path: repo.dir }]);
});

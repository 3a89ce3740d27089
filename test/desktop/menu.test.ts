import { expect, test } from 'vitest';
import { menuTemplate } from '../../src-main/hosts/electron/menu';
import type { MenuCommand } from '../../src-shared/contract/app';

const COMMANDS: MenuCommand[] = [
  { id: 'repository.open', title: 'Open…', group: 'File', shortcut: 'Mod+O' },
  { id: 'zoom.in', title: 'Zoom in', group: 'View', disabled: true },
  { id: 'theme.dark', title: 'Black & grey', group: 'View', checked: true },
  { id: 'filter.focus', title: 'Filter', group: 'Filter', shortcut: '/' },
  { id: 'help.keys', title: 'Keys', group: 'Help' },
];

function menus(platform: string, commands: MenuCommand[] | null = COMMANDS) {
  const asked: (string | null)[] = [];
  const note = (what: string | null) => void asked.push(what);
  const bar = menuTemplate({ platform, commands, recent: ['/a&b'], run: note, open: note });
  const nameOf = ({ label, role, type }) => label ?? role ?? type;
  const menu = (name: string) => bar.find(({ label }) => label?.replace('&', '') === name)!.submenu;
  return { asked, menu, titles: bar.map(nameOf), names: (name: string) => menu(name).map(nameOf) };
}

test.each(['linux', 'win32'])('on %s, File ends in Quit and Help in About', (platform) => {
  const { titles, names } = menus(platform);
  expect(titles).toEqual(['&File', '&Edit', '&View', 'F&ilter', '&Help']);
  expect(names('File')).toEqual(['Open…', 'separator', 'Open recent', 'separator', 'Close window', 'quit']);
  expect(names('Help').at(-1)).toBe('About Belay');
});

test('a Mac has its app and Window menus, and its menus take no key that can be typed', () => {
  const { titles, names, menu } = menus('darwin');
  expect(titles).toEqual(['appMenu', 'File', 'Edit', 'View', 'Filter', 'windowMenu', 'Help']);
  expect(names('File')).not.toContain('quit');
  expect(names('Edit')).toEqual(expect.arrayContaining(['copy', 'paste', 'selectAll', 'undo']));
  expect(menu('File')[0].accelerator).toBe('CmdOrCtrl+O');
  expect(menu('Filter')[0].accelerator).toBeUndefined();
});

test('a Mac with no window can open one', () => {
  const { menu, asked } = menus('darwin', null);
  menu('File')[0].click();
  menu('File')[2].submenu[0].click();
  expect(asked).toEqual([null, '/a&b']);
});

test("an item shows its command's state and keys, and runs it", () => {
  const { menu, asked } = menus('linux');
  expect(menu('View').slice(0, 3)).toMatchObject([
    { label: 'Black && grey', type: 'checkbox', checked: true, enabled: true },
    { type: 'separator' },
    { label: 'Zoom in', enabled: false },
  ]);
  expect(menu('Filter')[0]).toMatchObject({ accelerator: '/', registerAccelerator: false });
  menu('File')[0].click();
  expect(asked).toEqual(['repository.open']);
});

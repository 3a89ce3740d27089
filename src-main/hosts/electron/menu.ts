import type { MenuItemConstructorOptions as Item } from 'electron';
import { COMMAND_GROUPS, type MenuCommand } from '../../../src-shared/contract/app';

export interface MenuContents {
  readonly platform: string;
  /** The page's. Null on a Mac with no window. */
  readonly commands: readonly MenuCommand[] | null;
  readonly recent: readonly string[];
  run(command: string): void;
  /** Null for the welcome screen. */
  open(path: string | null): void;
}

type Group = MenuCommand['group'];

const SEPARATOR: Item = { type: 'separator' };
const MAX_RECENT = 12;
/** No two share a letter. */
const MNEMONICS: Partial<Record<Group, string>> = { Filter: 'F&ilter' };

/** The menu bar: the page's commands by group, among the items that each system's users expect. */
export function menuTemplate({ platform, commands, recent, run, open }: MenuContents): Item[] {
  const isMac = platform === 'darwin';
  const label = (text: string): string => text.replaceAll('&', '&&');
  const itemOf = ({ id, title, shortcut, disabled, checked }: MenuCommand): Item => ({
    id,
    label: label(title),
    enabled: !disabled,
    ...(checked === undefined ? {} : { type: 'checkbox', checked }),
    // The page handles its own keys, since it knows when the user is typing. The menu only shows them.
    accelerator: acceleratorOf(shortcut, isMac),
    registerAccelerator: false,
    click: () => run(id),
  });

  const before: Partial<Record<Group, Item[]>> = {
    File: commands ? [] : [{ label: 'New window', accelerator: 'Cmd+Shift+N', click: () => open(null) }],
    Edit: (['undo', 'redo', null, 'cut', 'copy', 'paste', 'selectAll'] as const).map((role) =>
      role ? { role } : SEPARATOR,
    ),
  };
  const after: Partial<Record<Group, Item[]>> = {
    File: [
      {
        label: 'Open recent',
        enabled: recent.length > 0,
        submenu: recent.slice(0, MAX_RECENT).map((path) => ({ label: label(path), click: () => open(path) })),
      },
      SEPARATOR,
      { role: 'close', label: 'Close window' },
      ...(isMac ? [] : [{ role: 'quit' } as const]),
    ],
    View: [{ role: 'togglefullscreen' }],
    Help: isMac ? [] : [{ role: 'about', label: 'About Belay' }],
  };

  return COMMAND_GROUPS.flatMap((group): Item[] => {
    const own = byTopic((commands ?? []).filter((command) => command.group === group));
    const submenu = [before[group] ?? [], ...own.map((topic) => topic.map(itemOf)), after[group] ?? []]
      .filter((section) => section.length > 0)
      .flatMap((section, index) => (index === 0 ? section : [SEPARATOR, ...section]));
    const menus: Item[] =
      submenu.length > 0 ? [{ label: isMac ? group : (MNEMONICS[group] ?? `&${group}`), submenu }] : [];
    if (isMac && group === 'File') return [{ role: 'appMenu' }, ...menus];
    if (isMac && group === 'Help')
      return [{ role: 'windowMenu' }, ...menus.map((menu): Item => ({ ...menu, role: 'help' }))];
    return menus;
  });
}

/** Splits by the part of an id before its dot. Sorted, because the page's order changes as its parts come and go. */
function byTopic(commands: readonly MenuCommand[]): MenuCommand[][] {
  const topicOf = ({ id }: MenuCommand): string => id.split('.', 1)[0]!;
  const topics = [...new Set(commands.map(topicOf))].sort();
  return topics.map((topic) => commands.filter((command) => topicOf(command) === topic));
}

function acceleratorOf(shortcut: string | undefined, isMac: boolean): string | undefined {
  if (!shortcut || !/^[\x21-\x7e]+$/.test(shortcut)) return undefined;
  // A Mac's menu takes every key that it shows, so a bare one could no longer be typed.
  if (isMac && !/^(Mod|Ctrl)\+|F\d+$/.test(shortcut)) return undefined;
  return shortcut.replace('Mod+', 'CmdOrCtrl+');
}

/* A shortcut is written `Mod+Shift+G`, `Alt+Left`, `F6` or `/`. `Mod` is Command on a Mac, and Ctrl elsewhere. */

export const IS_MAC = /Mac/.test(navigator.userAgent);

const MAC_SIGNS: Readonly<Record<string, string>> = { Mod: '⌘', Ctrl: '⌃', Alt: '⌥', Shift: '⇧', Enter: '↩' };
const KEY_SIGNS: Readonly<Record<string, string>> = {
  Left: '←',
  Right: '→',
  Up: '↑',
  Down: '↓',
  Plus: '+',
  Escape: 'Esc',
};
const KEY_NAMES: Readonly<Record<string, string>> = { '+': 'Plus', ' ': 'Space' };

export function shortcutLabel(shortcut: string): string {
  const keys = shortcut.split('+').map((key) => KEY_SIGNS[key] ?? key);
  return IS_MAC ? keys.map((key) => MAC_SIGNS[key] ?? key).join('') : keys.join('+').replace('Mod', 'Ctrl');
}

export function matchesShortcut(shortcut: string, event: KeyboardEvent): boolean {
  const modifiers = shortcut.split('+');
  const key = modifiers.pop()!;
  const has = (name: string): boolean => modifiers.includes(name);
  const typed = KEY_NAMES[event.key] ?? event.key.replace(/^Arrow/, '');
  // Option on a Mac, and a keyboard that is not Latin, give a letter's key another character.
  const pressed = /^[\x20-\x7e]+$/.test(typed) ? typed : event.code.replace(/^(Key|Digit)/, '');
  // Whether a sign takes Shift depends on the keyboard.
  const isSign = /^(\W|Plus)$/.test(key) && !has('Shift');
  return (
    pressed.toLowerCase() === key.toLowerCase() &&
    event.metaKey === (IS_MAC && has('Mod')) &&
    event.ctrlKey === (has('Ctrl') || (!IS_MAC && has('Mod'))) &&
    event.altKey === has('Alt') &&
    (isSign || event.shiftKey === has('Shift'))
  );
}

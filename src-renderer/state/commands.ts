import { createContext, useContext, useLayoutEffect, useRef } from 'react';
import { create } from 'zustand';
import type { COMMAND_GROUPS } from '../../src-shared/contract/app';
import { bridge } from '../bridge';
import { matchesShortcut } from '../ui/shortcuts';

export type CommandGroup = (typeof COMMAND_GROUPS)[number];

/** Something that the user can ask for by name. The palette, the menus and the shortcut sheet list these. */
export interface Command {
  readonly id: string;
  readonly title: string;
  readonly group: CommandGroup;
  /** One without Mod, Ctrl or Alt is ignored while the user types, unless it is a function key. */
  readonly shortcut?: string;
  readonly disabled?: boolean;
  /** For a switch. */
  readonly checked?: boolean;
  run(): void;
}

/** The commands of whatever is mounted. */
export const useCommandList = create<readonly Command[]>(() => []);

/** Offers commands while the calling component is mounted. The array need not be memoised. */
export function useCommands(commands: readonly Command[]): void {
  const latest = useRef(commands);
  useLayoutEffect(() => void (latest.current = commands));
  const description = JSON.stringify(commands);
  // Before the paint: a key that is pressed as soon as the component shows must find its command.
  useLayoutEffect(() => {
    const offered = (JSON.parse(description) as Omit<Command, 'run'>[]).map((command) => ({
      ...command,
      run: () => latest.current.find(({ id }) => id === command.id)?.run(),
    }));
    useCommandList.setState((list) => [...list, ...offered], true);
    return () =>
      useCommandList.setState((list) => list.filter((command) => !offered.includes(command)), true);
  }, [description]);
}

/** False inside a page that another page covers. */
export const IsShown = createContext(true);

/** `useCommands`, except while another page covers this one. */
export function useShownCommands(commands: readonly Command[]): void {
  useCommands(useContext(IsShown) ? commands : []);
}

export function runCommand(id: string): void {
  useCommandList
    .getState()
    .findLast((command) => command.id === id && !command.disabled)
    ?.run();
}

function onKeyDown(event: KeyboardEvent): void {
  const target = event.target as Element;
  if (event.defaultPrevented || event.isComposing || target.closest('[role=dialog], [role=menu]')) return;
  const isChord = event.ctrlKey || event.metaKey || event.altKey || /^F\d/.test(event.key);
  // In a field with text, Escape clears it. In an empty one it is free.
  const isFree = isChord || (event.key === 'Escape' && (target as HTMLInputElement).value === '');
  if (!isFree && target.matches('input:not([type=checkbox]), textarea, select')) return;
  const command = useCommandList
    .getState()
    .findLast(({ shortcut, disabled }) => shortcut && !disabled && matchesShortcut(shortcut, event));
  if (!command) return;
  event.preventDefault();
  command.run();
}

export function listenForCommands(): void {
  addEventListener('keydown', onKeyDown);
  bridge.onEvent((event) => event.type === 'command' && runCommand(event.command));
}

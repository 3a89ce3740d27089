import { useMemo } from 'react';
import { COMMAND_GROUPS } from '../../src-shared/contract/app';
import { type Command, useCommandList } from '../state/commands';

/** Each command once. Where two parts of the window offer one id, the later is the one that runs. */
export function useOfferedCommands(): Command[] {
  const list = useCommandList();
  return useMemo(() => [...new Map(list.map((command) => [command.id, command])).values()], [list]);
}

/** The groups that have any, in the order of the menu bar. */
export function byGroup(commands: readonly Command[]): [group: string, commands: Command[]][] {
  return COMMAND_GROUPS.flatMap((group) => {
    const own = commands.filter((command) => command.group === group);
    return own.length > 0 ? [[group, own]] : [];
  });
}

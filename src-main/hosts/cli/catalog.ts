import type { Command } from './command';

interface Group {
  /** Only saves loading the other groups: a command that is not named here is found all the same. */
  readonly names: readonly string[];
  load(): Promise<readonly Command[]>;
}

/** Each group is loaded on demand, because start-up is most of a short command's time. */
const GROUPS: readonly Group[] = [
  {
    names: ['open', 'serve'],
    load: async () => (await import('./app/commands')).APP_COMMANDS,
  },
  {
    names: ['log', 'reflog'],
    load: async () => (await import('./log/commands')).LOG_COMMANDS,
  },
  {
    names: ['rev-list', 'rev-parse', 'merge-base'],
    load: async () => (await import('./revision/commands')).REVISION_COMMANDS,
  },
  {
    names: ['show', 'diff', 'blame'],
    load: async () => (await import('./diff/commands')).DIFF_COMMANDS,
  },
  {
    names: ['lost', 'rescue'],
    load: async () => (await import('./safety/commands')).SAFETY_COMMANDS,
  },
  {
    names: ['journal', 'trace'],
    load: async () => (await import('./journal/commands')).JOURNAL_COMMANDS,
  },
  {
    names: ['index'],
    load: async () => (await import('./indexing/commands')).INDEX_COMMANDS,
  },
  {
    names: ['completion'],
    load: async () => [(await import('./completion/commands')).completionCommand(allCommands)],
  },
];

export async function allCommands(): Promise<Command[]> {
  return (await Promise.all(GROUPS.map((group) => group.load()))).flat();
}

export async function findCommand(name: string): Promise<Command | null> {
  const commands = await (GROUPS.find(({ names }) => names.includes(name))?.load() ?? allCommands());
  return commands.find((command) => command.name === name) ?? null;
}

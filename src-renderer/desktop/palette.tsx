import { Command as Picker } from 'cmdk';
import { Check, FolderGit2, Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { openRepository, shortPath, useApp } from '../state/app';
import { runCommand } from '../state/commands';
import { useSettings } from '../state/settings';
import { Dialog, showDialog } from '../ui/dialog';
import { Keys } from './keys';
import { byGroup, useOfferedCommands } from './offered';
import { search } from './search';

export const PALETTE_KEYS = 'Mod+K';

interface Entry {
  readonly id: string;
  readonly title: string;
  readonly group: string;
  readonly shortcut?: string;
  readonly checked?: boolean;
  run(): void;
}

const RECENT = 'Recent repository';

export function showPalette(): void {
  showDialog((close) => <Palette close={close} />);
}

function useEntries(): Entry[] {
  const commands = useOfferedCommands().filter(({ id, disabled }) => !disabled && id !== 'help.palette');
  const recent = useSettings((settings) => settings.recent);
  const open = useApp(({ repository }) => repository?.path);
  return [
    ...byGroup(commands).flatMap(([, own]) =>
      own.map((command) => ({ ...command, run: () => runCommand(command.id) })),
    ),
    ...recent
      .filter(({ path }) => path !== open)
      .map(({ path }) => ({
        id: path,
        title: shortPath(path),
        group: RECENT,
        run: () => void openRepository(path),
      })),
  ];
}

function Palette({ close }: { close: () => void }): ReactNode {
  const [typed, setTyped] = useState('');
  const found = search(useEntries(), typed);
  const choose = (entry: Entry): void => {
    close();
    // The dialog gives focus back a turn after it closes, and the command may want to move it on from there.
    setTimeout(() => setTimeout(entry.run));
  };
  return (
    <Dialog bare title="Commands" onClose={close}>
      <Picker label="Command" shouldFilter={false} loop vimBindings={false} className="flex min-h-0 flex-col">
        <div className="flex h-11 shrink-0 items-center gap-2.5 border-b px-3.5">
          <Search aria-hidden className="text-muted" />
          <Picker.Input
            value={typed}
            onValueChange={setTyped}
            placeholder="Type a command, or the name of a recent repository"
            className="min-w-0 flex-1 outline-none"
          />
        </div>
        {found.length === 0 && (
          <p role="status" className="text-muted p-6 text-center">
            No command matches.
          </p>
        )}
        <Picker.List
          label="Commands"
          hidden={found.length === 0}
          className="max-h-96 scroll-py-1 overflow-y-auto p-1"
        >
          {found.map((entry) => (
            <Picker.Item
              key={entry.id}
              value={entry.id}
              onSelect={() => choose(entry)}
              className="data-[selected=true]:bg-selected flex h-8 items-center gap-2.5 rounded-md px-2.5"
            >
              <span className="text-muted w-3.5 shrink-0">
                {entry.checked && <Check role="img" aria-label="On:" />}
                {entry.group === RECENT && <FolderGit2 aria-hidden />}
              </span>
              <span className="truncate">{entry.title}</span>
              <span className="text-muted flex-1 text-sm whitespace-nowrap">{entry.group}</span>
              {entry.shortcut && <Keys shortcut={entry.shortcut} />}
            </Picker.Item>
          ))}
        </Picker.List>
      </Picker>
    </Dialog>
  );
}

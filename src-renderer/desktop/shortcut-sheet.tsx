import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { Dialog, showDialog } from '../ui/dialog';
import { Keys } from './keys';
import { byGroup, useOfferedCommands } from './offered';

type Row = readonly [title: string, ...shortcuts: string[]];

/** Keys that belong to whichever list has focus, and so are no commands. */
const IN_A_LIST: readonly Row[] = [
  ['Previous, next', 'Up', 'Down'],
  ['A page at a time', 'PgUp', 'PgDn'],
  ['First, last', 'Home', 'End'],
  ['Open', 'Enter'],
  ['Actions', 'Shift+F10'],
];

export function showShortcutSheet(): void {
  showDialog((close) => <ShortcutSheet close={close} />);
}

function ShortcutSheet({ close }: { close: () => void }): ReactNode {
  const groups = byGroup(useOfferedCommands().filter(({ shortcut }) => shortcut));
  return (
    <Dialog wide title="Keyboard shortcuts" onClose={close} footer={<Button onClick={close}>Close</Button>}>
      <div role="group" aria-label="Shortcuts" tabIndex={0} className="overflow-y-auto outline-none">
        <div className="columns-2 gap-8">
          {groups.map(([group, commands]) => (
            <Section
              key={group}
              title={group}
              rows={commands.map(({ title, shortcut }) => [title, shortcut!])}
            />
          ))}
          <Section title="In a list" rows={IN_A_LIST} />
        </div>
      </div>
    </Dialog>
  );
}

function Section({ title, rows }: { title: string; rows: readonly Row[] }): ReactNode {
  return (
    <div className="break-inside-avoid pb-3">
      <h3 className="heading pb-1">{title}</h3>
      <dl>
        {rows.map(([action, ...shortcuts]) => (
          <div key={action} className="flex min-h-6 items-center justify-between gap-3">
            <dt>{action}</dt>
            <dd className="flex gap-1">
              {shortcuts.map((shortcut) => (
                <Keys key={shortcut} shortcut={shortcut} />
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

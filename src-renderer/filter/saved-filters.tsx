import { Bookmark, BookmarkPlus, Terminal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { requestOf } from '../../src-shared/filter/line';
import { bridge } from '../bridge';
import { useCommands } from '../state/commands';
import { storeSettings, useSettings } from '../state/settings';
import { setFilter, useView } from '../state/view';
import { Button, IconButton } from '../ui/button';
import { Dialog, showDialog } from '../ui/dialog';
import { Input } from '../ui/input';
import { Menu, MenuItem, MenuSeparator, SubMenu } from '../ui/menu';
import { copyText, toastError } from '../ui/toast';
import { parsedFilter } from './parsed-filter';

const save = (): void => showDialog((close) => <SaveDialog close={close} />);

function copyCommand(): void {
  bridge
    .call('log.command', requestOf(parsedFilter()))
    .then(
      (command) =>
        copyText(command, ['the git command', ...(/^# (.*)/.exec(command)?.slice(1) ?? [])].join('. ')),
      toastError,
    );
}

/** What can be done with a filter as a whole. */
export function SavedFilters(): ReactNode {
  const saved = useSettings((settings) => settings.savedFilters);
  const isBlank = useView(({ filter }) => filter.trim() === '');
  useCommands([
    { id: 'filter.copy', title: 'Copy as git command', group: 'Filter', run: copyCommand },
    {
      id: 'filter.save',
      title: 'Save this filter…',
      group: 'Filter',
      shortcut: 'Mod+S',
      disabled: isBlank,
      run: save,
    },
    ...saved.map(({ name, filter }) => ({
      id: `filter.saved.${name}`,
      title: `Saved filter: ${name}`,
      group: 'Filter' as const,
      run: () => setFilter(filter),
    })),
  ]);
  return (
    <>
      <Menu align="end" trigger={<IconButton icon={Bookmark} label="Saved filters" />}>
        {saved.map(({ name, filter }) => (
          <MenuItem key={name} icon={Bookmark} onSelect={() => setFilter(filter)}>
            {name}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem icon={BookmarkPlus} shortcut="Mod+S" disabled={isBlank} onSelect={save}>
          Save this filter…
        </MenuItem>
        {saved.length > 0 && (
          <SubMenu label="Delete">
            {saved.map(({ name }) => (
              <MenuItem
                key={name}
                onSelect={() => storeSettings(bridge.call('settings.deleteFilter', { name }))}
              >
                Delete “{name}”
              </MenuItem>
            ))}
          </SubMenu>
        )}
      </Menu>
      <IconButton icon={Terminal} label="Copy as git command" onClick={copyCommand} />
    </>
  );
}

function SaveDialog({ close }: { close: () => void }): ReactNode {
  const filter = useView((view) => view.filter.trim());
  const [typed, setTyped] = useState('');
  const name = typed.trim();
  const isTaken = useSettings(({ savedFilters }) => savedFilters.some((saved) => saved.name === name));
  const submit = (): void => {
    storeSettings(bridge.call('settings.saveFilter', { name, filter }));
    close();
  };
  return (
    <Dialog
      title="Save this filter"
      description={<code className="text-sm break-words">{filter}</code>}
      onClose={close}
      footer={
        <>
          <Button onClick={close}>Cancel</Button>
          <Button variant="primary" disabled={name === ''} onClick={submit}>
            {isTaken ? 'Replace' : 'Save'}
          </Button>
        </>
      }
    >
      <Input
        aria-label="Name"
        placeholder="Name"
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={(event) => event.key === 'Enter' && name !== '' && (event.preventDefault(), submit())}
      />
    </Dialog>
  );
}

import type { KeyboardEvent, ReactNode } from 'react';
import { named } from '../../src-shared/filter/edit';
import { useCall } from '../state/calls';
import { useView } from '../state/view';
import { Checkbox, Input } from '../ui/input';
import { Options, useOptionList } from '../ui/options';
import { Control, useKeyedText } from './control';
import { editFilter } from './parsed-filter';

function closeOnEnter(event: KeyboardEvent, close: () => void): void {
  if (event.key !== 'Enter') return;
  event.preventDefault();
  close();
}

export function MessageControl(): ReactNode {
  return (
    <Control label="Message" title="Filter by message" covers={named('message', '--grep')}>
      {(close) => <MessageFields close={close} />}
    </Control>
  );
}

function MessageFields({ close }: { close: () => void }): ReactNode {
  const [text, type] = useKeyedText('message');
  const isInverted = useView(({ query }) => query.invertGrep);
  return (
    <>
      <Input
        aria-label="Message"
        placeholder="Text anywhere in the message"
        value={text}
        onChange={(event) => type(event.target.value)}
        onKeyDown={(event) => closeOnEnter(event, close)}
      />
      <Checkbox
        checked={isInverted}
        onChange={(isOn) => editFilter(named('--invert-grep'), isOn ? ['--invert-grep'] : [])}
      >
        Leave out the commits that match
      </Checkbox>
    </>
  );
}

export function PathControl(): ReactNode {
  return (
    <Control label="Path" title="Filter by path" covers={named('path', 'file')}>
      {(close) => <PathFields close={close} />}
    </Control>
  );
}

function PathFields({ close }: { close: () => void }): ReactNode {
  const [text, type] = useKeyedText('path');
  const { data = [] } = useCall('log.suggest', { source: 'paths', text }, { keepPrevious: true });
  const list = useOptionList(data, text, ({ value }) => {
    type(value);
    if (!value.endsWith('/')) close();
  });
  return (
    <>
      <Input
        aria-label="Path"
        placeholder="A file or folder"
        value={text}
        {...list.inputProps}
        onChange={(event) => type(event.target.value)}
        onKeyDown={(event) => list.onKeyDown(event) || closeOnEnter(event, close)}
      />
      <Options list={list} label="Files and folders" className="-mx-1" />
    </>
  );
}

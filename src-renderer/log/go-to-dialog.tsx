import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { toFailure } from '../../src-shared/errors';
import { bridge } from '../bridge';
import { useCall } from '../state/calls';
import { reveal } from '../state/view';
import { Dialog } from '../ui/dialog';
import { capitalised, shortId } from '../ui/format';
import { Input } from '../ui/input';
import { Options, useOptionList } from '../ui/options';

export function GoToDialog({ close }: { close: () => void }): ReactNode {
  const [text, setText] = useState('');
  const [refusal, setRefusal] = useState<string | null>(null);
  const revision = text.trim();
  const { data: refs = [] } = useCall(
    'log.suggest',
    { source: 'refs', text: revision },
    { keepPrevious: true },
  );
  const { data: found } = useCall('log.resolve', revision ? { revision } : null);
  const go = (to: string): void => {
    bridge.call('log.resolve', { revision: to }).then(
      ({ oid }) => {
        close();
        reveal(oid);
      },
      (error: unknown) => setRefusal(toFailure(error).message),
    );
  };
  const list = useOptionList(refs, text, ({ value }) => go(value));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!list.onKeyDown(event) && event.key === 'Enter' && revision) go(revision);
  };
  return (
    <Dialog title="Go to revision" onClose={close}>
      <Input
        aria-label="Revision"
        aria-invalid={refusal !== null}
        placeholder="A branch, a tag, a commit id, HEAD~3, :/words…"
        className="h-8 shrink-0"
        value={text}
        {...list.inputProps}
        onKeyDown={onKeyDown}
        onChange={(event) => {
          setText(event.target.value);
          setRefusal(null);
        }}
      />
      {refusal && (
        <p role="alert" className="text-danger">
          {capitalised(refusal)}
        </p>
      )}
      {found && (
        <p className="shrink-0 truncate px-2">
          <code className="text-muted text-sm">{shortId(found.oid)}</code> {found.subject}
        </p>
      )}
      <Options list={list} label="Refs" />
    </Dialog>
  );
}

import { type ReactNode, useState } from 'react';
import type { Tracker } from '../../src-shared/settings';
import { isWebLink } from '../../src-shared/web-link';
import { bridge } from '../bridge';
import { useRepository } from '../state/app';
import { storeSettings, useSettings } from '../state/settings';
import { Button } from '../ui/button';
import { Dialog, showDialog } from '../ui/dialog';
import { Input } from '../ui/input';
import { trackerPattern } from './issue-links';

export function useTracker(): Tracker | null {
  const { path } = useRepository();
  return useSettings((settings) => settings.repositories[path]?.tracker ?? null);
}

export function askForTracker(): void {
  showDialog((close) => <TrackerDialog onClose={close} />);
}

function TrackerDialog({ onClose }: { onClose: () => void }): ReactNode {
  const stored = useTracker();
  const [tracker, setTracker] = useState(stored ?? { pattern: '', url: '' });
  const isEmpty = tracker.pattern === '' && tracker.url === '';
  const problem = isEmpty
    ? null
    : !trackerPattern(tracker)
      ? 'The pattern is not a regular expression.'
      : isWebLink(tracker.url)
        ? null
        : 'The address must begin with https:// or http://.';
  const save = (): void => {
    storeSettings(bridge.call('settings.setRepositoryState', { tracker: isEmpty ? null : tracker }));
    onClose();
  };
  return (
    <Dialog
      title="Link to an issue tracker"
      description="In this repository’s messages, text that matches the pattern becomes a link. $0 in the address is that text, and $1 its first group."
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={problem !== null} onClick={save}>
            Save
          </Button>
        </>
      }
    >
      <Input
        aria-label="Pattern"
        placeholder="PROJ-\d+"
        value={tracker.pattern}
        onChange={({ target }) => setTracker({ ...tracker, pattern: target.value })}
      />
      <Input
        aria-label="Address"
        placeholder="https://tracker.example.com/browse/$0"
        value={tracker.url}
        onChange={({ target }) => setTracker({ ...tracker, url: target.value })}
      />
      <p aria-live="polite" className="text-danger text-sm empty:hidden">
        {tracker.url !== '' && problem}
      </p>
    </Dialog>
  );
}

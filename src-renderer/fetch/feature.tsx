import { CloudDownload, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { FetchResult } from '../../src-shared/contract/programs';
import type { Progress } from '../../src-shared/progress';
import { bridge } from '../bridge';
import type { Feature } from '../shell/feature';
import { useApp } from '../state/app';
import { useCall } from '../state/calls';
import { useCommands } from '../state/commands';
import { adoptSettings } from '../state/settings';
import { setJournalOpen } from '../state/view';
import { Button, IconButton } from '../ui/button';
import { Dialog, showDialog } from '../ui/dialog';
import { describeProgress } from '../ui/states';
import { toast, toastError } from '../ui/toast';
import { ToolbarProgress } from '../ui/toolbar-progress';
import { visible } from '../ui/visible-text';
import { describeFetched } from './describe';

const CONNECTING: Progress = { label: 'Connecting', done: 0, total: null };

function report(result: FetchResult, again: () => void): void {
  if (result.kind === 'untrusted')
    return showDialog((close) => <TrustDialog programs={result.programs} close={close} onTrusted={again} />);
  const news = describeFetched(result.refs);
  if (result.failure !== null)
    toast({
      tone: 'error',
      message: ['The fetch failed. Git said:', ...result.failure.split('\n').map(visible)].join('\n'),
    });
  if (news.length > 0)
    toast({ message: news.join('\n'), action: { label: 'Journal', run: () => setJournalOpen(true) } });
  else if (result.failure === null) toast({ message: 'Fetched. Nothing is new.' });
}

function TrustDialog({
  programs,
  close,
  onTrusted,
}: {
  programs: readonly string[];
  close: () => void;
  onTrusted: () => void;
}): ReactNode {
  const accept = (): void => {
    close();
    bridge
      .call('settings.setRepositoryState', { fetchPrograms: [...programs] })
      .then(adoptSettings)
      .then(onTrusted, toastError);
  };
  return (
    <Dialog
      title="Fetching would run this repository’s own programs"
      description="They come from the repository’s folder, not from your Git config. Go on only if you set them up, or trust whoever did."
      onClose={close}
      footer={
        <>
          <Button onClick={close}>Cancel</Button>
          <Button variant="danger" onClick={accept}>
            Trust them and fetch
          </Button>
        </>
      }
    >
      <ul className="bg-panel rounded-md border px-2 py-1.5 font-mono text-sm break-all select-text">
        {programs.map((program) => (
          <li key={program}>{visible(program)}</li>
        ))}
      </ul>
    </Dialog>
  );
}

function FetchButton(): ReactNode {
  const remotes = useCall('repository.describe', {}).data?.remotes ?? [];
  // In a browser the key reloads the page.
  const shortcut = useApp(({ host }) => (host === 'electron' ? 'F5' : undefined));
  const [running, setRunning] = useState<AbortController | null>(null);
  const [progress, setProgress] = useState(CONNECTING);
  useEffect(() => () => running?.abort(), [running]);
  const start = (): void => {
    const control = new AbortController();
    setRunning(control);
    setProgress(CONNECTING);
    bridge
      .call('programs.fetch', {}, { signal: control.signal, onProgress: setProgress })
      .finally(() => setRunning(null))
      .then((result) => report(result, start), toastError);
  };
  useCommands([
    {
      id: 'remote.fetch',
      title: 'Fetch',
      group: 'File',
      shortcut,
      disabled: remotes.length === 0 || running !== null,
      run: start,
    },
  ]);

  if (remotes.length === 0) return null;
  if (!running)
    return (
      <IconButton
        icon={CloudDownload}
        label={remotes.length > 1 ? 'Fetch from all remotes' : `Fetch from ${visible(remotes[0]!)}`}
        onClick={start}
      />
    );
  return (
    <>
      <ToolbarProgress label="Fetching" progress={progress} tooltip={describeProgress(progress)} />
      <IconButton icon={X} label="Cancel the fetch" onClick={() => running.abort()} />
    </>
  );
}

export const feature: Feature = { Toolbar: FetchButton };

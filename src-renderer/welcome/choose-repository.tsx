import { CornerLeftUp, Folder, FolderGit2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { bridge } from '../bridge';
import { openRepository, useApp } from '../state/app';
import { useCall } from '../state/calls';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { Dialog, showDialog } from '../ui/dialog';
import { Input } from '../ui/input';
import { toastError } from '../ui/toast';

export function chooseRepository(): void {
  if (useApp.getState().host === 'browser') return showDialog((close) => <FolderDialog close={close} />);
  bridge.call('app.chooseFolder', {}).then((path) => path !== null && void openRepository(path), toastError);
}

const ROW = 'hover:bg-hover flex h-7 w-full items-center gap-2 rounded-md px-2 text-left';

/** A browser cannot name a folder of the machine that serves it, so the folders are listed here. */
function FolderDialog({ close }: { close: () => void }): ReactNode {
  const [path, setPath] = useState(useApp.getState().home);
  const { data: listing, error } = useCall('app.listFolders', path ? { path } : null, { keepPrevious: true });
  const open = (folder: string): void => {
    close();
    void openRepository(folder);
  };
  return (
    <Dialog
      title="Open a repository"
      onClose={close}
      footer={
        <>
          <Button onClick={close}>Cancel</Button>
          <Button variant="primary" disabled={!path} onClick={() => open(path)}>
            Open
          </Button>
        </>
      }
    >
      <Input
        aria-label="Folder"
        className="shrink-0"
        value={path}
        onChange={(event) => setPath(event.target.value)}
        onKeyDown={({ key }) => key === 'Enter' && path && open(path)}
      />
      <div className="h-64 overflow-y-auto rounded-md border p-1">
        {error && <p className="text-muted p-2">{error.message}</p>}
        {listing?.parent && (
          <button type="button" className={ROW} onClick={() => setPath(listing.parent!)}>
            <CornerLeftUp aria-hidden className="text-muted" /> Up one folder
          </button>
        )}
        {listing?.folders.map((folder) => (
          <button
            key={folder.path}
            type="button"
            className={ROW}
            onClick={() => (folder.isRepository ? open : setPath)(folder.path)}
          >
            {folder.isRepository ? (
              <FolderGit2 aria-hidden className="text-accent" />
            ) : (
              <Folder aria-hidden className="text-muted" />
            )}
            <span className="flex-1 truncate">{folder.name}</span>
            {folder.isRepository && <Badge tone="accent">repository</Badge>}
          </button>
        ))}
      </div>
    </Dialog>
  );
}

import { QueryClientProvider } from '@tanstack/react-query';
import { Unplug } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { closeRepository, useApp } from '../state/app';
import { queryClient, useAppEvent } from '../state/calls';
import { useCommands } from '../state/commands';
import { Button } from '../ui/button';
import { DialogOutlet } from '../ui/dialog';
import { ContextMenuOutlet } from '../ui/menu';
import { Boundary, EmptyState } from '../ui/states';
import { ToastOutlet } from '../ui/toast';
import { TooltipProvider } from '../ui/tooltip';
import { chooseRepository } from '../welcome/choose-repository';
import { DropTarget } from '../welcome/drop-target';
import { Welcome } from '../welcome/welcome';
import { Slot } from './slot';
import { Workspace } from './workspace';

export function App(): ReactNode {
  const repository = useApp((app) => app.repository);
  const [isConnected, setConnected] = useState(true);
  useAppEvent('disconnected', () => setConnected(false));
  useEffect(() => void (document.title = repository ? `${repository.name} — Belay` : 'Belay'), [repository]);
  useCommands([
    {
      id: 'repository.open',
      title: 'Open repository…',
      group: 'File',
      shortcut: 'Mod+O',
      run: chooseRepository,
    },
    {
      id: 'repository.close',
      title: 'Close repository',
      group: 'File',
      disabled: !repository,
      run: closeRepository,
    },
  ]);
  if (!isConnected) {
    return (
      <main role="alert" className="h-full">
        <EmptyState
          icon={Unplug}
          title="The connection to Belay was lost"
          actions={<Button onClick={() => location.reload()}>Reconnect</Button>}
        >
          If <code>belay serve</code> has ended, start it again and open the address that it prints.
        </EmptyState>
      </main>
    );
  }
  return (
    <QueryClientProvider client={queryClient}>
      <TooltipProvider delayDuration={500}>
        <Boundary>{repository ? <Workspace key={repository.path} /> : <Welcome />}</Boundary>
        <Slot name="Always" />
        <DropTarget />
        <DialogOutlet />
        <ContextMenuOutlet />
        <ToastOutlet />
      </TooltipProvider>
    </QueryClientProvider>
  );
}

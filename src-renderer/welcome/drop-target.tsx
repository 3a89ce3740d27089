import { FolderOpen } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useState } from 'react';
import { pathOfDropped } from '../bridge';
import { openRepository } from '../state/app';
import { EmptyState } from '../ui/states';
import { toast } from '../ui/toast';

/** Opens a folder that is dropped anywhere on the window. */
export function DropTarget(): ReactNode {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle(event);
        },
        { signal: listening.signal },
      );
    on('dragover', () => setOver(true));
    on('dragleave', ({ relatedTarget }) => relatedTarget === null && setOver(false));
    on('drop', ({ dataTransfer }) => {
      setOver(false);
      const file = dataTransfer!.files[0];
      const path = file && pathOfDropped(file);
      if (path) void openRepository(path);
      else
        toast({
          message: 'A browser does not say where a dropped folder is. Use “Open repository” instead.',
        });
    });
    return () => listening.abort();
  }, []);
  return (
    isOver && (
      <div className="border-accent bg-accent-soft pointer-events-none fixed inset-3 z-50 rounded-xl border-2 border-dashed">
        <EmptyState icon={FolderOpen} title="Drop the folder to open it" />
      </div>
    )
  );
}

import type { ReactNode } from 'react';
import { shortcutLabel } from '../ui/shortcuts';

export function Keys({ shortcut }: { shortcut: string }): ReactNode {
  return (
    <kbd className="bg-panel text-muted shrink-0 rounded border px-1.5 font-sans text-sm whitespace-nowrap">
      {shortcutLabel(shortcut)}
    </kbd>
  );
}

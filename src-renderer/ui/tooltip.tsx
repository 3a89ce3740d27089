import { Tooltip as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

export const TooltipProvider = Radix.Provider;

/** Too heavy for the rows of a long list: there, use `title`. */
export function Tooltip({ text, children }: { text: ReactNode; children: ReactElement }): ReactNode {
  return (
    <Radix.Root disableHoverableContent>
      <Radix.Trigger
        asChild
        // Focus that comes back from a closed menu or dialog does not open the tooltip.
        onFocus={(event) => event.relatedTarget === null && event.preventDefault()}
      >
        {children}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content sideOffset={6} collisionPadding={8} className="popup max-w-80 px-2 py-1 text-sm">
          {text}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

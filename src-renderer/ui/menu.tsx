import clsx from 'clsx';
import { Check, ChevronRight, type LucideIcon } from 'lucide-react';
import { DropdownMenu as Radix } from 'radix-ui';
import { type MouseEvent, type ReactElement, type ReactNode, useEffect } from 'react';
import { create } from 'zustand';
import { shortcutLabel } from './shortcuts';

const CONTENT =
  'popup max-h-(--radix-dropdown-menu-content-available-height) max-w-[420px] min-w-48 overflow-y-auto p-1';
const ITEM =
  'flex h-7 items-center gap-2 rounded-md px-2 outline-none data-disabled:opacity-45 data-highlighted:bg-selected';

interface MenuProps {
  readonly trigger: ReactElement;
  readonly align?: 'start' | 'end';
  readonly children: ReactNode;
}

export function Menu({ trigger, align = 'start', children }: MenuProps): ReactNode {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content align={align} sideOffset={4} collisionPadding={8} className={CONTENT}>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface MenuItemProps {
  readonly onSelect: () => void;
  readonly icon?: LucideIcon;
  /** Makes the item a switch. */
  readonly checked?: boolean;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  readonly children: ReactNode;
}

export function MenuItem({
  onSelect,
  icon,
  checked,
  shortcut,
  disabled,
  children,
}: MenuItemProps): ReactNode {
  const Icon = checked ? Check : icon;
  const state = checked === undefined ? {} : { role: 'menuitemcheckbox', 'aria-checked': checked };
  return (
    // The menu gives focus back first, so that what the item opens can take it.
    <Radix.Item className={ITEM} disabled={disabled} onSelect={() => void setTimeout(onSelect)} {...state}>
      <span className="text-muted w-3.5 shrink-0">{Icon && <Icon aria-hidden />}</span>
      <span className="flex-1 truncate">{children}</span>
      {shortcut && (
        <span aria-hidden className="text-muted pl-4 text-sm">
          {shortcutLabel(shortcut)}
        </span>
      )}
    </Radix.Item>
  );
}

export function SubMenu({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <Radix.Sub>
      <Radix.SubTrigger className={clsx(ITEM, 'pl-7.5')}>
        <span className="flex-1 truncate">{label}</span>
        <ChevronRight aria-hidden />
      </Radix.SubTrigger>
      <Radix.Portal>
        <Radix.SubContent collisionPadding={8} className={CONTENT}>
          {children}
        </Radix.SubContent>
      </Radix.Portal>
    </Radix.Sub>
  );
}

/** Hidden where it would stand first, last or after another. */
export function MenuSeparator(): ReactNode {
  return (
    <Radix.Separator className="bg-line my-1 h-px first:hidden last:hidden [[role=separator]+&]:hidden" />
  );
}

export function MenuLabel({ children }: { children: ReactNode }): ReactNode {
  return <Radix.Label className="heading px-2 py-1">{children}</Radix.Label>;
}

interface ShownMenu {
  readonly x: number;
  readonly y: number;
  readonly items: ReactNode;
  readonly opener: HTMLElement | null;
  /** The row that the menu acts on, which need not be the selected one. */
  readonly row: Element | null;
}

const useShown = create<{ menu: ShownMenu | null }>(() => ({ menu: null }));

/** For `onContextMenu`. One menu serves the page, so rows pay nothing. `anchor` places it for the keyboard. */
export function showContextMenu(event: MouseEvent, items: ReactNode, anchor?: Element | null): void {
  event.preventDefault();
  event.stopPropagation();
  const box = anchor?.getBoundingClientRect();
  const [x, y] = box ? [box.left + Math.min(box.width / 3, 240), box.bottom] : [event.clientX, event.clientY];
  const row = (anchor ?? (event.target as Element)).closest('[role=row][id], [role=option], [role=treeitem]');
  useShown.setState({ menu: { x, y, items, row, opener: document.activeElement as HTMLElement | null } });
}

export function ContextMenuOutlet(): ReactNode {
  const { menu } = useShown();
  useEffect(() => {
    menu?.row?.setAttribute('data-menu-row', '');
    return () => menu?.row?.removeAttribute('data-menu-row');
  }, [menu]);
  if (!menu) return null;
  const close = (): void => useShown.setState((shown) => (shown.menu === menu ? { menu: null } : shown));
  return (
    <Radix.Root key={`${menu.x} ${menu.y}`} open modal={false} onOpenChange={close}>
      <Radix.Trigger
        aria-label="Actions"
        tabIndex={-1}
        className="fixed"
        style={{ left: menu.x, top: menu.y }}
      />
      <Radix.Portal>
        <Radix.Content
          align="start"
          collisionPadding={8}
          className={CONTENT}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            if (document.activeElement === document.body) menu.opener?.focus();
          }}
        >
          {menu.items}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

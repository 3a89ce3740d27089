import clsx from 'clsx';
import { Dialog as Radix } from 'radix-ui';
import { Fragment, type ReactNode, useState } from 'react';
import { create } from 'zustand';

interface DialogProps {
  readonly title: string;
  readonly description?: ReactNode;
  readonly onClose: () => void;
  /** Buttons, the main one last. */
  readonly footer?: ReactNode;
  readonly wide?: boolean;
  /** No padding and no visible title, as for a palette. */
  readonly bare?: boolean;
  readonly children?: ReactNode;
}

/** Open for as long as it is mounted. Focus then goes back to where it was. */
export function Dialog({
  title,
  description,
  onClose,
  footer,
  wide,
  bare,
  children,
}: DialogProps): ReactNode {
  const [opener] = useState(document.activeElement as HTMLElement | null);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="bg-scrim fixed inset-0 z-40" />
        <Radix.Content
          {...(description ? {} : { 'aria-describedby': undefined })}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            if (document.activeElement === document.body) opener?.focus();
          }}
          className={clsx(
            'popup fixed inset-x-0 top-[12vh] mx-auto flex max-h-[80vh] max-w-[92vw] flex-col',
            wide ? 'w-[720px]' : 'w-[500px]',
            bare ? 'overflow-hidden' : 'gap-3 p-5',
          )}
        >
          <Radix.Title className={bare ? 'sr-only' : 'text-lg font-semibold break-words'}>
            {title}
          </Radix.Title>
          {description && <Radix.Description className="text-muted -mt-1.5">{description}</Radix.Description>}
          {children && (
            <div className={clsx('flex min-h-0 flex-col', !bare && '-m-1 gap-3 overflow-y-auto p-1')}>
              {children}
            </div>
          )}
          {footer && <div className="mt-1 flex flex-wrap justify-end gap-2">{footer}</div>}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

const useShown = create<{ key: number; element: ReactNode }>(() => ({ key: 0, element: null }));

/** Shows a dialog from anywhere, in place of any other: `showDialog((close) => <Dialog onClose={close} …/>)`. */
export function showDialog(render: (close: () => void) => ReactNode): void {
  const key = useShown.getState().key + 1;
  const close = (): void => useShown.setState((shown) => (shown.key === key ? { element: null } : shown));
  useShown.setState({ key, element: render(close) });
}

export function closeDialog(): void {
  useShown.setState({ element: null });
}

export function DialogOutlet(): ReactNode {
  const { key, element } = useShown();
  return <Fragment key={key}>{element}</Fragment>;
}

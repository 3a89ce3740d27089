import clsx from 'clsx';
import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import { Toast as Radix } from 'radix-ui';
import { type KeyboardEvent, type ReactNode, useRef } from 'react';
import { create } from 'zustand';
import { isFailure, toFailure } from '../../src-shared/errors';
import { copyText as writeClipboard } from '../bridge';
import { Button, IconButton } from './button';

export interface Toast {
  readonly message: string;
  /** Only `info` goes away by itself. */
  readonly tone?: 'info' | 'warning' | 'risk' | 'error';
  readonly action?: { readonly label: string; run(): void };
  readonly secondAction?: Toast['action'];
}

interface ShownToast extends Toast {
  /** New each time, so that a repeated message is announced and timed afresh. */
  readonly id: number;
}

const SHOWN_FOR_MS = 4000;
const SHOWN_WITH_ACTION_FOR_MS = 12_000;
const MAX_SHOWN = 4;
const ICONS = { info: Info, warning: TriangleAlert, risk: TriangleAlert, error: CircleAlert };
const COLOURS = { info: 'text-accent', warning: 'text-muted', risk: 'text-risk', error: 'text-danger' };

const useToasts = create<{ toasts: readonly ShownToast[] }>(() => ({ toasts: [] }));
let nextId = 0;

function dismiss(gone: ShownToast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((shown) => shown !== gone) }));
}

/** Returns the function that dismisses it. */
export function toast(content: Toast): () => void {
  const added = { ...content, id: nextId++ };
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter(({ message }) => message !== added.message), added].slice(-MAX_SHOWN),
  }));
  return () => dismiss(added);
}

/** For `.catch`. A cancelled request is not reported. */
export function toastError(error: unknown): void {
  if (!isFailure(error, 'cancelled')) toast({ message: toFailure(error).message, tone: 'error' });
}

export function dismissToasts(): void {
  useToasts.setState({ toasts: [] });
}

export function copyText(text: string, what: string): void {
  writeClipboard(text).then(() => toast({ message: `Copied ${what}.` }), toastError);
}

function ToastCard({ shown }: { shown: ShownToast }): ReactNode {
  const { message, tone = 'info', action, secondAction } = shown;
  const Icon = ICONS[tone];
  const lifetime = action ? SHOWN_WITH_ACTION_FOR_MS : SHOWN_FOR_MS;
  // Radix closes the newest toast on any Escape, but a warning must outlast the key that leaves a page. Over a
  // dialog or a menu the toast does close, since Radix gives them no Escape while it is on top.
  const lastEscape = useRef<Event>(null);
  const onClose = (): void => {
    const event = lastEscape.current;
    const isEscape = event !== null && event.eventPhase !== Event.NONE;
    if (!isEscape || (event.target as Element).closest('[role=dialog], [role=menu]')) dismiss(shown);
  };
  // Escape inside a toast closes that toast alone, and does not leave the page.
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    dismiss(shown);
  };
  return (
    <Radix.Root
      open
      type={tone === 'info' ? 'background' : 'foreground'}
      duration={tone === 'info' ? lifetime : Infinity}
      onOpenChange={onClose}
      onEscapeKeyDown={(event) => (lastEscape.current = event)}
      onKeyDown={onKeyDown}
      style={{ pointerEvents: 'auto' }}
      className={clsx(
        'popup flex items-center gap-2.5 py-1.5 pr-1.5 pl-3',
        tone === 'risk' && 'border-risk-line!',
      )}
    >
      <Icon aria-hidden className={COLOURS[tone]} />
      <Radix.Description
        className="min-w-0 flex-1 break-words whitespace-pre-line select-text"
        // A drag over the text selects it, and is no swipe.
        onPointerDown={(event) => event.stopPropagation()}
      >
        {message}
      </Radix.Description>
      {[secondAction, action].map(
        (each) =>
          each && (
            <Radix.Action key={each.label} asChild altText={`Press F8 to reach ${each.label}`}>
              <Button
                small
                variant={tone === 'risk' && each === action ? 'risk' : 'normal'}
                onClick={() => each.run()}
              >
                {each.label}
              </Button>
            </Radix.Action>
          ),
      )}
      <Radix.Close asChild>
        <IconButton small icon={X} label="Dismiss" />
      </Radix.Close>
    </Radix.Root>
  );
}

export function ToastOutlet(): ReactNode {
  const { toasts } = useToasts();
  return (
    // Radix stays paused if the last toast closes under the pointer, so it is mounted afresh then.
    <Radix.Provider key={toasts.length === 0 ? 'empty' : 'shown'} label="Notice">
      {toasts.map((shown) => (
        <ToastCard key={shown.id} shown={shown} />
      ))}
      <Radix.Viewport
        label="Notices"
        className="pointer-events-none fixed inset-x-0 bottom-4 z-50 mx-auto flex max-w-xl flex-col items-center gap-2 outline-none"
      />
    </Radix.Provider>
  );
}

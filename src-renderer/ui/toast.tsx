import clsx from 'clsx';
import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { create } from 'zustand';
import { isFailure, toFailure } from '../../src-shared/errors';
import { copyText as writeClipboard } from '../bridge';
import { Button, IconButton } from './button';

export interface Toast {
  readonly message: string;
  /** Only `info` goes away by itself. */
  readonly tone?: 'info' | 'warning' | 'risk' | 'error';
  readonly action?: { readonly label: string; run(): void };
}

const SHOWN_FOR_MS = 4000;
const SHOWN_WITH_ACTION_FOR_MS = 12_000;
const MAX_SHOWN = 4;
const ICONS = { info: Info, warning: TriangleAlert, risk: TriangleAlert, error: CircleAlert };
const COLOURS = { info: 'text-accent', warning: 'text-muted', risk: 'text-risk', error: 'text-danger' };

const useToasts = create<{ toasts: readonly Toast[] }>(() => ({ toasts: [] }));

function dismiss(gone: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((shown) => shown !== gone) }));
}

/** Gives the function that takes it away. */
export function toast(added: Toast): () => void {
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter(({ message }) => message !== added.message), added].slice(-MAX_SHOWN),
  }));
  return () => dismiss(added);
}

/** For `.catch`. A cancelled request is no news. */
export function toastError(error: unknown): void {
  if (!isFailure(error, 'cancelled')) toast({ message: toFailure(error).message, tone: 'error' });
}

export function dismissToasts(): void {
  useToasts.setState({ toasts: [] });
}

export function copyText(text: string, what: string): void {
  writeClipboard(text).then(() => toast({ message: `Copied ${what}.` }), toastError);
}

function ToastCard({ shown }: { shown: Toast }): ReactNode {
  const { message, tone = 'info', action } = shown;
  const [isHeld, setHeld] = useState(false);
  useEffect(() => {
    if (tone !== 'info' || isHeld) return;
    const timer = setTimeout(() => dismiss(shown), action ? SHOWN_WITH_ACTION_FOR_MS : SHOWN_FOR_MS);
    return () => clearTimeout(timer);
  }, [shown, tone, action, isHeld]);
  const Icon = ICONS[tone];
  return (
    <div
      className={clsx(
        'popup pointer-events-auto flex items-center gap-2.5 py-1.5 pr-1.5 pl-3',
        tone === 'risk' && 'border-risk-line!',
      )}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocus={() => setHeld(true)}
      onBlur={() => setHeld(false)}
    >
      <Icon aria-hidden className={COLOURS[tone]} />
      <span className="min-w-0 flex-1 break-words whitespace-pre-line select-text">{message}</span>
      {action && (
        <Button
          small
          variant={tone === 'risk' ? 'risk' : 'normal'}
          onClick={() => {
            dismiss(shown);
            action.run();
          }}
        >
          {action.label}
        </Button>
      )}
      <IconButton small icon={X} label="Dismiss" onClick={() => dismiss(shown)} />
    </div>
  );
}

export function ToastOutlet(): ReactNode {
  const { toasts } = useToasts();
  return (
    <div
      role="log"
      aria-label="Notices"
      aria-live="polite"
      className="pointer-events-none fixed inset-x-0 bottom-4 z-50 mx-auto flex max-w-xl flex-col items-center gap-2"
    >
      {toasts.map((shown) => (
        <ToastCard key={shown.message} shown={shown} />
      ))}
    </div>
  );
}

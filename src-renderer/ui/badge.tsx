import clsx from 'clsx';
import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

const TONES = {
  neutral: 'border-line bg-panel text-muted',
  accent: 'border-transparent bg-accent-soft text-accent',
  solid: 'border-accent bg-accent text-accent-fg',
  outline: 'border-strong bg-surface text-fg',
  risk: 'border-risk-line bg-risk-soft text-risk',
  danger: 'border-transparent bg-danger-soft text-danger',
  added: 'border-transparent bg-added-soft text-added',
};

export type Tone = keyof typeof TONES;

interface BadgeProps extends ComponentProps<'span'> {
  readonly tone?: Tone;
  readonly icon?: LucideIcon;
  /** Text that does not fit loses its start, not its end. */
  readonly keepsEnd?: boolean;
  readonly after?: ReactNode;
}

export function Badge({
  tone = 'neutral',
  icon: Icon,
  className,
  keepsEnd,
  after,
  children,
  ...rest
}: BadgeProps): ReactNode {
  return (
    <span
      className={clsx(
        'inline-flex h-[18px] min-w-0 items-center gap-1 rounded border px-1.5 text-xs font-medium',
        TONES[tone],
        className,
      )}
      {...rest}
    >
      {Icon && <Icon aria-hidden className="size-3" />}
      <span className="truncate" dir={keepsEnd ? 'rtl' : undefined}>
        {keepsEnd ? <bdi>{children}</bdi> : children}
      </span>
      {after}
    </span>
  );
}

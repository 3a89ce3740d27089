import clsx from 'clsx';
import type { LucideIcon } from 'lucide-react';
import { type ComponentProps, memo, type ReactNode } from 'react';
import { Tooltip } from './tooltip';

const VARIANTS = {
  normal: 'border-strong bg-raised enabled:hover:bg-hover',
  primary: 'border-accent bg-accent text-accent-fg enabled:hover:brightness-110',
  quiet: 'border-transparent enabled:hover:bg-hover data-[state=open]:bg-hover',
  risk: 'border-risk-line bg-risk-soft text-risk enabled:hover:brightness-95',
  danger: 'border-strong bg-raised text-danger enabled:hover:bg-danger-soft',
};

const BASE =
  'inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md border font-medium whitespace-nowrap focus-visible:outline-offset-1 disabled:opacity-45 aria-pressed:bg-accent-soft aria-pressed:text-accent';

export interface ButtonProps extends ComponentProps<'button'> {
  readonly variant?: keyof typeof VARIANTS;
  readonly small?: boolean;
  readonly icon?: LucideIcon;
}

export function Button({
  variant = 'normal',
  small,
  icon: Icon,
  className,
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={clsx(BASE, VARIANTS[variant], small ? 'h-6 px-2 text-sm' : 'h-7 px-2.5', className)}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

/** `label` is both the accessible name and the tooltip. */
export const IconButton = memo(function IconButton({
  label,
  icon: Icon,
  small,
  className,
  ...rest
}: Omit<ButtonProps, 'variant' | 'children'> & { label: string; icon: LucideIcon }): ReactNode {
  return (
    <Tooltip text={label}>
      <button
        type="button"
        aria-label={label}
        className={clsx(BASE, VARIANTS.quiet, 'text-muted', small ? 'size-6' : 'size-7', className)}
        {...rest}
      >
        <Icon aria-hidden />
      </button>
    </Tooltip>
  );
});

export function LinkButton({ className, ...rest }: ComponentProps<'button'>): ReactNode {
  return (
    <button
      type="button"
      className={clsx('text-accent cursor-pointer hover:underline', className)}
      {...rest}
    />
  );
}

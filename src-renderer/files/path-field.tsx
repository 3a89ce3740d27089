import type { KeyboardEvent, ReactNode } from 'react';
import { closePage } from '../state/pages';
import { Input } from '../ui/input';

interface PathFieldProps {
  readonly label: string;
  readonly value: string;
  readonly autoFocus?: boolean;
  readonly onChange: (value: string) => void;
  /** By default Escape empties the field, and then leaves the page. */
  readonly onEscape?: () => void;
}

/** Narrows the list that stands beside it. Down or Enter goes on to that list. */
export function PathField({ label, value, autoFocus, onChange, onEscape }: PathFieldProps): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const list = event.currentTarget.parentElement!.querySelector<HTMLElement>('[data-pane-focus]');
    if (event.key === 'Escape') (onEscape ?? (value ? () => onChange('') : closePage))();
    else if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    list?.focus();
  };
  return (
    <div className="flex shrink-0 border-b p-1.5" onKeyDown={onKeyDown}>
      <Input
        autoFocus={autoFocus}
        aria-label={label}
        placeholder={label}
        className="h-6! flex-1"
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
    </div>
  );
}

import clsx from 'clsx';
import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { formatCount } from './format';

export interface Option {
  readonly label: string;
  readonly detail: string;
  readonly count?: number;
  readonly isChosen?: boolean;
}

export interface OptionList<T> {
  readonly id: string;
  readonly options: readonly T[];
  /** -1 for none. */
  readonly active: number;
  readonly choose: (option: T) => void;
  /** For the text box that drives the list. */
  readonly inputProps: ComponentProps<'input'>;
  /** Takes the up and down arrows, and Enter on an active option. Says whether it took the key. */
  onKeyDown(event: KeyboardEvent): boolean;
}

/** Suggestions under a text box, which keeps the focus. None is active again once `text` changes. */
export function useOptionList<T extends Option>(
  options: readonly T[],
  text: string,
  choose: (option: T) => void,
): OptionList<T> {
  const id = useId();
  const [moved, setMoved] = useState({ text, to: -1 });
  const active = moved.text === text && moved.to < options.length ? moved.to : -1;
  return {
    id,
    options,
    active,
    choose,
    inputProps: {
      'aria-autocomplete': 'list',
      'aria-controls': options.length > 0 ? id : undefined,
      'aria-activedescendant': active >= 0 ? `${id}-${active}` : undefined,
    },
    onKeyDown: (event) => {
      if (options.length === 0) return false;
      if (event.key === 'ArrowDown') setMoved({ text, to: (active + 1) % options.length });
      else if (event.key === 'ArrowUp') setMoved({ text, to: (active <= 0 ? options.length : active) - 1 });
      else if (event.key === 'Enter' && active >= 0) choose(options[active]!);
      else return false;
      event.preventDefault();
      return true;
    },
  };
}

export function Options<T extends Option>({
  list,
  label,
  className,
}: {
  list: OptionList<T>;
  label: string;
  className?: string;
}): ReactNode {
  const { id, options, active, choose } = list;
  return (
    options.length > 0 && (
      <div
        id={id}
        role="listbox"
        aria-label={label}
        className={clsx('max-h-72 overflow-y-auto', className)}
        onMouseDown={(event) => event.preventDefault()}
      >
        {options.map((option, index) => (
          <div
            key={index}
            id={`${id}-${index}`}
            ref={index === active ? (row) => row?.scrollIntoView({ block: 'nearest' }) : undefined}
            role="option"
            aria-selected={index === active}
            className={clsx(
              'flex h-7 items-center gap-2.5 rounded-md px-2',
              index === active ? 'bg-selected' : 'hover:bg-hover',
            )}
            onClick={() => choose(option)}
          >
            <span
              className={clsx(
                'max-w-[75%] shrink-0 truncate',
                option.isChosen && 'text-accent font-semibold',
              )}
            >
              {option.isChosen && '✓ '}
              {option.label}
            </span>
            <span className="text-muted flex-1 truncate text-sm">{option.detail}</span>
            {option.count !== undefined && (
              <span className="text-muted text-sm tabular-nums">{formatCount(option.count)}</span>
            )}
          </div>
        ))}
      </div>
    )
  );
}

import clsx from 'clsx';
import type { ComponentProps, ReactNode } from 'react';

const FIELD = 'h-7 min-w-0 rounded-md border border-strong bg-surface px-2 -outline-offset-1';

export function Input({ className, ...rest }: ComponentProps<'input'>): ReactNode {
  return (
    <input
      spellCheck={false}
      autoComplete="off"
      className={clsx(FIELD, 'aria-invalid:border-danger aria-invalid:outline-danger', className)}
      {...rest}
    />
  );
}

interface SelectProps<Value> extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  readonly value: Value;
  readonly options: readonly (readonly [value: Value, label: string])[];
  readonly onChange: (value: Value) => void;
}

export function Select<Value extends string>({
  options,
  onChange,
  className,
  ...rest
}: SelectProps<Value>): ReactNode {
  return (
    <select
      className={clsx(FIELD, className)}
      onChange={(event) => onChange(event.target.value as Value)}
      {...rest}
    >
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

interface CheckboxProps {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly disabled?: boolean;
  readonly children: ReactNode;
}

export function Checkbox({ checked, onChange, disabled, children }: CheckboxProps): ReactNode {
  return (
    <label className={clsx('flex items-center gap-2', disabled && 'opacity-45')}>
      <input
        type="checkbox"
        className="accent-accent size-3.5 shrink-0 outline-offset-1"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {children}
    </label>
  );
}

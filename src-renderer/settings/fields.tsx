import { type ReactNode, useId, useState } from 'react';
import type { Preferences } from '../../src-shared/settings';
import { setPreferences, useSettings } from '../state/settings';
import { Checkbox, Input, Select } from '../ui/input';

type NameOf<Value> = {
  [Name in keyof Preferences]: Value extends Preferences[Name] ? Name : never;
}[keyof Preferences];

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="grid grid-cols-[7rem_minmax(0,1fr)] gap-3 border-t pt-3">
      <h3 className="heading leading-7">{title}</h3>
      <div className="flex flex-col gap-2">{children}</div>
    </section>
  );
}

export function Hint({ children }: { children: ReactNode }): ReactNode {
  return <p className="text-muted text-sm">{children}</p>;
}

function Labelled({ label, children }: { label: string; children: (id: string) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="flex items-center gap-2">
      <label htmlFor={id} className="w-20 shrink-0">
        {label}
      </label>
      {children(id)}
    </div>
  );
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [Value, string])[];
  readonly onChange: (value: Value) => void;
}

export function Choice<Value extends string | number>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): ReactNode {
  // A stored value need not be one of those that are offered.
  const all = options.some(([each]) => each === value)
    ? options
    : [...options, [value, String(value)] as const];
  return (
    <Labelled label={label}>
      {(id) => (
        <Select
          id={id}
          className="w-0 flex-1"
          value={String(value)}
          options={all.map(([each, text]) => [String(each), text])}
          onChange={(text) => onChange(all.find(([each]) => String(each) === text)![0])}
        />
      )}
    </Labelled>
  );
}

export function Switch({ name, children }: { name: NameOf<boolean>; children: ReactNode }): ReactNode {
  const isOn = useSettings(({ preferences }) => preferences[name]);
  return (
    <Checkbox checked={isOn} onChange={(value) => setPreferences({ [name]: value })}>
      {children}
    </Checkbox>
  );
}

/** Saved as it is typed. It keeps its own text, so that a late answer from the settings file cannot undo a key. */
export function ProgramField({
  name,
  label,
  example,
}: {
  name: NameOf<string>;
  label: string;
  example: string;
}): ReactNode {
  const [text, setText] = useState(useSettings.getState().preferences[name]);
  return (
    <Labelled label={label}>
      {(id) => (
        <Input
          id={id}
          className="flex-1"
          maxLength={2000}
          placeholder={`Automatic. For example: ${example}`}
          value={text}
          onChange={({ target: { value } }) => {
            setText(value);
            setPreferences({ [name]: value });
          }}
        />
      )}
    </Labelled>
  );
}

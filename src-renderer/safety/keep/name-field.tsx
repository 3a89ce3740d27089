import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { refNameProblem } from '../../../src-shared/ref-name';
import type { RefKind } from '../../../src-shared/safety/model';
import { useCall } from '../../state/calls';
import { Input } from '../../ui/input';

export interface NewName {
  readonly kind: RefKind;
  readonly value: string;
  readonly problem: string | null;
  /** Whether the value is the suggestion, untouched. */
  readonly isSuggested: boolean;
  readonly isUsable: boolean;
  readonly set: (value: string) => void;
}

/** A name for a new ref: suggested until the user types, and checked as they do. The write checks it again. */
export function useNewName(kind: RefKind, oid: string, branch: string | null): NewName {
  const [typed, set] = useState<string | null>(null);
  const suggestion = useCall('safety.suggestNames', { commits: [{ oid, branch }] }, { keepPrevious: true });
  const value = typed ?? suggestion.data?.[0] ?? '';
  const broken = typed ? refNameProblem(typed) : null;
  const check = useCall('safety.checkName', typed && !broken ? { kind, name: typed } : null, {
    keepPrevious: true,
  });
  const isUsable = value !== '' && !broken && (check.isPrevious || !check.data);
  return { kind, value, problem: broken ?? check.data ?? null, isSuggested: typed === null, isUsable, set };
}

interface NameFieldProps {
  readonly name: NewName;
  /** Takes the focus whenever this turns true. */
  readonly hasFocus: boolean;
  readonly onFocus?: () => void;
}

export function NameField({ name, hasFocus, onFocus }: NameFieldProps): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const { kind, value, problem, isSuggested, set } = name;
  useEffect(() => void (hasFocus && input.current!.focus()), [hasFocus]);
  // Typing replaces a suggestion, also one that arrives after the focus.
  useEffect(() => {
    if (isSuggested && document.activeElement === input.current) input.current!.select();
  }, [isSuggested, value, hasFocus]);
  return (
    <div className="flex flex-col gap-1">
      <label htmlFor={id} className="text-sm font-medium">
        {kind === 'tag' ? 'Tag name' : 'Branch name'}
      </label>
      <Input
        ref={input}
        id={id}
        value={value}
        aria-invalid={problem !== null}
        aria-describedby={`${id}-problem`}
        onChange={(event) => set(event.target.value)}
        onFocus={onFocus}
      />
      <p id={`${id}-problem`} aria-live="polite" className="text-danger text-sm break-words empty:-mt-1">
        {problem}
      </p>
    </div>
  );
}

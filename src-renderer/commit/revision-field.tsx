import clsx from 'clsx';
import { GitCommitHorizontal } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import type { CommitSummary } from '../../src-shared/contract/changes';
import { useDebounced } from '../files/use-debounced';
import { useCall } from '../state/calls';
import { closePage } from '../state/pages';
import { shortId } from '../ui/format';
import { Input } from '../ui/input';
import { Options, useOptionList } from '../ui/options';
import { EmptyState, LoadingState } from '../ui/states';
import { visible } from '../ui/visible-text';

export interface Revision {
  readonly text: string;
  /** Undefined until the text is known to name a commit. */
  readonly commit: CommitSummary | undefined;
  readonly error: Error | null;
  setText(text: string): void;
}

const FULL_ID = /^[0-9a-f]{40,64}$/;

/** A commit that the user can name in any of Git's ways. */
export function useRevision(initial: string): Revision {
  const [typed, setText] = useState<string | null>(null);
  const revision = useDebounced((typed ?? initial).trim());
  const text = typed ?? (FULL_ID.test(initial) ? shortId(initial) : initial);
  const { data, error } = useCall('changes.resolve', revision ? { revision } : null, { keepPrevious: true });
  return { text, commit: data, error, setText };
}

/** The row of controls at the top of a page. */
export function ControlBar({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="flex min-h-9 shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b px-2.5 py-1">
      {children}
    </div>
  );
}

export function RevisionField({
  label,
  revision,
  autoFocus,
}: {
  label: string;
  revision: Revision;
  autoFocus?: boolean;
}): ReactNode {
  const { text, commit, error, setText } = revision;
  const id = useId();
  const [isSuggesting, setSuggesting] = useState(false);
  const { data: names = [] } = useCall('changes.refNames', isSuggesting ? { text: text.trim() } : null, {
    keepPrevious: true,
  });
  const options = names.filter((name) => name !== text).map((name) => ({ label: name, detail: '' }));
  const list = useOptionList(options, text, ({ label: name }) => {
    setText(name);
    setSuggesting(false);
  });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (list.onKeyDown(event)) return;
    if (event.key === 'Escape' && options.length === 0) closePage();
    if (event.key === 'Escape' || event.key === 'Enter') setSuggesting(false);
  };
  const hint = error?.message ?? (commit ? visible(commit.subject) : '');
  return (
    <div className="flex min-w-48 flex-1 items-center gap-2">
      <label htmlFor={id} className="text-muted whitespace-nowrap">
        {label}
      </label>
      <div className="relative flex">
        <Input
          id={id}
          autoFocus={autoFocus}
          aria-invalid={error !== null}
          aria-describedby={`${id}-hint`}
          placeholder="Branch, tag or commit"
          className="h-6! w-36 truncate font-mono text-sm"
          value={text}
          {...list.inputProps}
          onKeyDown={onKeyDown}
          onFocus={(event) => event.target.select()}
          onBlur={() => setSuggesting(false)}
          onChange={(event) => {
            setText(event.target.value);
            setSuggesting(true);
          }}
        />
        <Options list={list} label="Refs" className="popup absolute top-7 w-80 p-1" />
      </div>
      <span
        id={`${id}-hint`}
        title={hint}
        className={clsx('w-0 flex-1 truncate text-sm', error ? 'text-danger' : 'text-muted')}
      >
        {hint}
      </span>
    </div>
  );
}

/** Stands in for a page's content while a field names no commit. */
export function Unresolved({ revision: { text, error } }: { revision: Revision }): ReactNode {
  if (text.trim() && !error) return <LoadingState label="Finding the commit" />;
  return (
    <EmptyState icon={GitCommitHorizontal} title="Name a branch, a tag or a commit">
      {error?.message}
    </EmptyState>
  );
}

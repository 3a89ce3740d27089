import { GitCommitHorizontal } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import type { CommitSummary } from '../../src-shared/contract/changes';
import { useSettled } from '../files/use-settled';
import { visible } from '../files/visible-text';
import { useCall } from '../state/calls';
import { Input } from '../ui/input';
import { EmptyState, LoadingState } from '../ui/states';
import { useKept } from './page-memory';

export interface Revision {
  readonly text: string;
  /** Undefined until the text is known to name a commit. */
  readonly commit: CommitSummary | undefined;
  readonly error: Error | null;
  setText(text: string): void;
}

/** A commit that the user can name in any of Git's ways. */
export function useRevision(name: string, initial: string): Revision {
  const [text, setText] = useKept(name, initial);
  const revision = useSettled(text.trim());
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

export function RevisionField({ label, revision }: { label: string; revision: Revision }): ReactNode {
  const { text, commit, error, setText } = revision;
  const id = useId();
  const { data: names = [] } = useCall('changes.refNames', { text: text.trim() }, { keepPrevious: true });
  const hint = error?.message ?? (commit ? visible(commit.subject) : '');
  return (
    <div className="flex min-w-48 flex-1 items-center gap-2">
      <label htmlFor={id} className="text-muted whitespace-nowrap">
        {label}
      </label>
      <Input
        id={id}
        list={`${id}-names`}
        aria-invalid={error !== null}
        aria-describedby={`${id}-hint`}
        placeholder="Branch, tag or commit"
        className="h-6! w-36 shrink-0 truncate font-mono text-sm"
        value={text}
        onFocus={(event) => event.target.select()}
        onChange={(event) => setText(event.target.value)}
      />
      <datalist id={`${id}-names`}>
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <span
        id={`${id}-hint`}
        title={hint}
        className={`w-0 flex-1 truncate text-sm ${error ? 'text-danger' : 'text-muted'}`}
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

import type { ReactNode } from 'react';
import { reveal } from '../state/view';
import { shortId } from '../ui/format';
import { visible } from '../ui/visible-text';

/** Goes to a commit in the history. */
export function CommitLink({ oid, subject }: { oid: string; subject: string | null }): ReactNode {
  const text = subject === null ? 'cannot be read' : visible(subject);
  return (
    <button
      type="button"
      title={text}
      className="group block max-w-full cursor-pointer truncate text-left"
      onClick={() => reveal(oid)}
    >
      <code className="text-accent text-sm group-hover:underline">{shortId(oid)}</code> {text}
    </button>
  );
}

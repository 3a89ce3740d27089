import clsx from 'clsx';
import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Nesting } from '../../src-shared/contract/log';
import { Badge } from '../ui/badge';
import { formatCount, plural } from '../ui/format';
import { visible } from '../ui/visible-text';
import { setMergesOpen } from './folds';

const INDENT = 16;
const MAX_DEPTH = 6;

/** Indents a row of a folded history, and opens or closes it if it is a merge. */
export function FoldToggle({ oid, nesting: { depth, fold } }: { oid: string; nesting: Nesting }): ReactNode {
  return (
    <span
      data-depth={depth}
      className="-mr-1 flex w-4 shrink-0"
      style={{ marginLeft: Math.min(depth, MAX_DEPTH) * INDENT }}
    >
      {fold && (
        <button
          type="button"
          tabIndex={-1}
          aria-label={`Its ${plural(fold.count, 'commit')}`}
          aria-expanded={fold.isOpen}
          className="text-muted hover:text-fg -mx-1 flex h-6 w-6 shrink-0 items-center justify-center"
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => setMergesOpen([oid], !fold.isOpen)}
        >
          <ChevronRight aria-hidden className={clsx(fold.isOpen && 'rotate-90')} />
        </button>
      )}
    </span>
  );
}

/** What a merge brought. Its branch or pull request is repeated only where the subject does not say it. */
export function FoldSummary({
  fold,
  subject,
}: {
  fold: NonNullable<Nesting['fold']>;
  subject: string;
}): ReactNode {
  const { label, count, matches, authors, authorCount } = fold;
  const more = authorCount - authors.length;
  const unsaid = label
    ?.split(' ')
    .filter((word) => !subject.includes(word))
    .join(' ');
  return (
    <>
      {unsaid && <Badge className="shrink-0">{visible(unsaid)}</Badge>}
      <Badge
        tone={matches ? 'accent' : 'neutral'}
        className="shrink-0 tabular-nums"
        title={authors.join(', ')}
      >
        {matches === null
          ? plural(count, 'commit')
          : `${formatCount(matches)} of ${formatCount(count)} match`}
      </Badge>
      <bdi
        className="text-muted min-w-0 flex-1 truncate text-sm @max-[900px]:hidden"
        title={authors.join(', ')}
      >
        {visible(authors.join(', '))}
        {more > 0 && ` +${formatCount(more)}`}
      </bdi>
    </>
  );
}

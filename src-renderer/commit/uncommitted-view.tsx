import { Check } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { UNCOMMITTED_KINDS, type UncommittedKind } from '../../src-shared/contract/changes';
import { Notice } from '../files/notice';
import { useUncommitted } from '../state/uncommitted';
import { Button } from '../ui/button';
import { capitalised, formatCount } from '../ui/format';
import { EmptyState, ErrorState, LoadingState } from '../ui/states';
import { ChangesView } from './changes-view';

const MEANINGS: Readonly<Record<UncommittedKind, string>> = {
  conflicted: 'From our side of the conflict to the file on disk',
  staged: 'From HEAD to the index',
  unstaged: 'From the index to the file on disk',
  untracked: 'Files that Git does not know',
};

/** A worktree's changes that are in no commit, to read only. */
export function UncommittedView({ worktree }: { worktree: string }): ReactNode {
  const { data, error, retry } = useUncommitted(worktree);
  const [chosen, choose] = useState<UncommittedKind | null>(null);
  if (error) return <ErrorState error={error} title="The work tree cannot be read" retry={retry} />;
  if (data === undefined) return <LoadingState label="Reading the work tree" />;
  const kinds = UNCOMMITTED_KINDS.filter((each) => data?.[each].length);
  const kind = kinds.find((each) => each === chosen) ?? kinds[0];
  if (!data || !kind) return <EmptyState icon={Check} title="Everything is committed" />;
  const place = worktree === '' ? '' : ` in ${worktree.split('/').at(-2)}`;
  return (
    <section aria-label={`Uncommitted changes${place}`} className="flex min-h-0 flex-1 flex-col">
      <div className="bg-panel flex h-8 shrink-0 items-center gap-1 border-b px-2.5">
        <h3 className="mr-2 truncate text-sm font-semibold">Uncommitted changes{place}</h3>
        {kinds.map((each) => (
          <Button key={each} small variant="quiet" aria-pressed={each === kind} onClick={() => choose(each)}>
            {capitalised(each)} {formatCount(data[each].length)}
          </Button>
        ))}
        <span className="text-muted ml-auto truncate pl-2 text-sm">{MEANINGS[kind]}</span>
      </div>
      <ChangesView
        comparison={{ before: data.head ? [data.head] : [], after: data.head ?? '', isUncommitted: true }}
        files={data[kind]}
        controls={data.isCut && <Notice>There are too many files to list them all.</Notice>}
      />
    </section>
  );
}

import { type ReactNode, useState } from 'react';
import { Notice } from '../files/notice';
import { useCall } from '../state/calls';
import { openCommit } from '../state/pages';
import { shortId } from '../ui/format';
import { Select } from '../ui/input';
import { ErrorState, LoadingState } from '../ui/states';
import { visible } from '../ui/visible-text';
import { ChangesView } from './changes-view';
import { CommitSummary } from './commit-summary';

interface CommitViewProps {
  readonly oid: string;
  /** The file to begin with. */
  readonly path?: string;
  /** Only the changes under this folder. */
  readonly within?: string;
  readonly isPage?: boolean;
}

const COMBINED = 'combined';

/** A commit's details and its changes. A merge is compared with one parent, or with all at once. */
export function CommitView({ oid, path, within, isPage }: CommitViewProps): ReactNode {
  const { data: commit, error, retry } = useCall('changes.commit', { oid }, { keepPrevious: true });
  const [against, setAgainst] = useState('0');
  if (error) return <ErrorState error={error} title="This commit cannot be read" retry={retry} />;
  if (!commit) return <LoadingState label="Reading the commit" />;

  const { parents } = commit;
  const chosen = !commit.stash && (against === COMBINED || Number(against) < parents.length) ? against : '0';
  const before = parents.filter((_, index) => chosen === COMBINED || index === Number(chosen));
  const choices = parents.map(({ oid, subject }, index): [string, string] => [
    String(index),
    `Against parent ${index + 1}: ${shortId(oid)} ${visible(subject ?? '').slice(0, 60)}`,
  ]);
  const controls = (
    <>
      {parents.length > 1 && !commit.stash && (
        <div className="flex shrink-0 border-b p-1">
          <Select
            aria-label="Compare the merge with"
            className="h-6! flex-1 truncate px-1! text-sm"
            value={chosen}
            options={[...choices, [COMBINED, 'Combined: what differs from every parent']]}
            onChange={setAgainst}
          />
        </div>
      )}
      {commit.isShallowEnd && (
        <Notice>Its parent is not in this shallow clone, so every file shows as added.</Notice>
      )}
    </>
  );
  return (
    <ChangesView
      comparison={{
        before: before.map((parent) => parent.oid),
        after: commit.oid,
        path: within,
        untracked: commit.stash?.untracked ?? undefined,
      }}
      summary={<CommitSummary commit={commit} onExpand={isPage ? undefined : () => openCommit(commit.oid)} />}
      {...{ controls, path, isPage }}
    />
  );
}

import { type ReactNode, useState } from 'react';
import type { HandChange } from '../../src-shared/contract/journal';
import { Notice } from '../files/notice';
import { useCall } from '../state/calls';
import { openCommit } from '../state/pages';
import { LinkButton } from '../ui/button';
import { plural, shortId } from '../ui/format';
import { Select } from '../ui/input';
import { ErrorState, LoadingState } from '../ui/states';
import { splitPath, visible } from '../ui/visible-text';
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
const BY_HAND = 'by-hand';
const HAND_CHANGES: Readonly<Record<HandChange, (files: string) => string>> = {
  dropped: (files) => `dropped a side's changes in ${files}`,
  conflict: (files) => `settled conflicts in ${files}`,
  edit: (files) => `made extra edits in ${files}`,
};

function describeHandChanges(files: readonly { how: HandChange; path: string }[]): string {
  const parts = Object.entries(HAND_CHANGES).flatMap(([how, say]) => {
    const own = files.filter((file) => file.how === how);
    return own.length === 0
      ? []
      : say(
          own.length > 2
            ? plural(own.length, 'file')
            : own.map(({ path }) => visible(splitPath(path).name)).join(' and '),
        );
  });
  return `This merge ${parts.join('; ')}.`;
}

/** A commit's details and its changes. A merge is compared with one parent, with all at once, or with its automatic result. */
export function CommitView({ oid, path, within, isPage }: CommitViewProps): ReactNode {
  const { data: commit, error, retry } = useCall('changes.commit', { oid }, { keepPrevious: true });
  const [against, setAgainst] = useState<string | null>(null);
  const isMerge = commit?.parents.length === 2 && !commit.stash;
  const byHand = useCall('changes.remerge', isMerge ? { oid: commit.oid } : null, { immutable: true }).data;
  if (error) return <ErrorState error={error} title="This commit cannot be read" retry={retry} />;
  if (!commit) return <LoadingState label="Reading the commit" />;

  const { parents } = commit;
  const hasDropped = byHand?.some(({ how }) => how === 'dropped');
  const wanted = against ?? (hasDropped && !within ? BY_HAND : '0');
  const isPossible =
    wanted === BY_HAND ? byHand?.length : wanted === COMBINED || Number(wanted) < parents.length;
  const chosen = !commit.stash && isPossible ? wanted : '0';
  const before = parents.filter((_, index) => chosen === COMBINED || index === (Number(chosen) || 0));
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
            options={[
              ...choices,
              [COMBINED, 'Combined: what differs from every parent'],
              ...(byHand?.length ? [[BY_HAND, 'By hand: against the automatic result'] as const] : []),
            ]}
            onChange={setAgainst}
          />
        </div>
      )}
      {byHand && byHand.length > 0 && (
        <Notice>
          <span className={hasDropped ? 'text-danger' : undefined}>{describeHandChanges(byHand)}</span>{' '}
          {chosen !== BY_HAND && <LinkButton onClick={() => setAgainst(BY_HAND)}>Show</LinkButton>}
        </Notice>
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
        ...(chosen === BY_HAND && { isMade: true }),
      }}
      files={chosen === BY_HAND ? byHand! : undefined}
      summary={<CommitSummary commit={commit} onExpand={isPage ? undefined : () => openCommit(commit.oid)} />}
      {...{ controls, path, isPage }}
    />
  );
}

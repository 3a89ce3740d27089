import { ArrowLeftRight, Download, FileDiff, GitFork } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Notice } from '../files/notice';
import { useCall } from '../state/calls';
import { IconButton } from '../ui/button';
import { Checkbox } from '../ui/input';
import { EmptyState, ErrorState, LoadingState } from '../ui/states';
import { ChangesView } from './changes-view';
import { CommitLink } from './commit-link';
import { copyPatch, savePatch } from './patch';
import { ControlBar, RevisionField, Unresolved, useRevision } from './revision-field';

interface CompareViewProps {
  readonly from: string;
  readonly to: string;
  /** The two were picked in no order, so start from the older. */
  readonly oldestFirst?: boolean;
  readonly isPage?: boolean;
}

/** The difference between any two commits: `git diff a b`, or from their merge base `git diff a...b`. */
export function CompareView({ oldestFirst = false, isPage, ...named }: CompareViewProps): ReactNode {
  const [one, other] = [useRevision(named.from), useRevision(named.to)];
  const [isSwapped, setSwapped] = useState(false);
  const [fromBase, setFromBase] = useState(false);
  const [isOrdered, setOrdered] = useState(!oldestFirst);
  if (!isOrdered && one.commit && other.commit) {
    setOrdered(true);
    setSwapped(one.commit.time > other.commit.time);
  }
  const [from, to] = isSwapped ? [other, one] : [one, other];
  const bases = useCall(
    'changes.mergeBases',
    fromBase && from.commit && to.commit ? { a: from.commit.oid, b: to.commit.oid } : null,
  );
  const base = fromBase ? bases.data?.[0] : undefined;
  const before = (fromBase ? base : from.commit)?.oid;
  const patch = before && to.commit && { before, after: to.commit.oid };

  const body = (): ReactNode => {
    if (!from.commit || !to.commit) return <Unresolved revision={from.commit ? to : from} />;
    if (bases.error) return <ErrorState error={bases.error} retry={bases.retry} />;
    if (bases.data?.length === 0) return <EmptyState icon={GitFork} title="These two share no history" />;
    if (!before) return <LoadingState label="Finding their merge base" progress={bases.progress} />;
    const controls = base && (
      <Notice>
        From their merge base{bases.data!.length > 1 && ` (the newest of ${bases.data!.length})`}
        <CommitLink {...base} />
      </Notice>
    );
    return (
      <ChangesView
        comparison={{ before: [before], after: to.commit.oid }}
        controls={controls}
        isPage={isPage}
      />
    );
  };
  return (
    <div role="group" aria-label="Comparison" className="flex min-h-0 flex-1 flex-col">
      <ControlBar>
        <RevisionField label="From" revision={from} autoFocus={isPage} />
        <IconButton small icon={ArrowLeftRight} label="Swap" onClick={() => setSwapped(!isSwapped)} />
        <RevisionField label="To" revision={to} />
        <Checkbox checked={fromBase} onChange={setFromBase}>
          From their merge base
        </Checkbox>
        <span className="flex">
          <IconButton
            small
            icon={FileDiff}
            label="Copy as patch"
            disabled={!patch}
            onClick={() => patch && copyPatch(patch)}
          />
          <IconButton
            small
            icon={Download}
            label="Save as patch"
            disabled={!patch}
            onClick={() => patch && savePatch(patch)}
          />
        </span>
      </ControlBar>
      {body()}
    </div>
  );
}

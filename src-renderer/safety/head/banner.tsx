import clsx from 'clsx';
import { Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRepository } from '../../state/app';
import { useCall } from '../../state/calls';
import { setSidePanelOpen } from '../../state/view';
import { Button } from '../../ui/button';
import { askToAbort } from '../restore/abort';
import { useSafety } from '../store';
import { describeHead, describeOperation } from '../words';
import { checkOut } from './leave';

export function offerToKeep(): void {
  setSidePanelOpen(true);
  useSafety.setState({ wantsName: true });
}

/** Shown whenever HEAD is not simply on a branch. It is amber only if commits are at risk. */
export function Banner(): ReactNode {
  const { isBare } = useRepository();
  const { data: head } = useCall('safety.head', {});
  // A HEAD that cannot be read has the banner of the repair.
  if (!head || head.place.kind === 'broken' || ('branch' in head.place && !head.operation)) return null;
  const { operation, detachment } = head;
  const atRisk = detachment?.atRisk;
  const left = !isBare && !operation && detachment?.left?.exists ? detachment.left.branch : null;
  const Icon = atRisk ? TriangleAlert : Info;
  return (
    <section
      aria-label="State of HEAD"
      className={clsx(
        'flex min-h-9 shrink-0 items-center gap-2 border-b px-3 py-1',
        atRisk ? 'border-risk-line bg-risk-soft text-risk' : 'bg-accent-soft',
      )}
    >
      <Icon aria-hidden className={atRisk ? '' : 'text-accent'} />
      <p role="status" className="mr-1 min-w-0 break-words">
        {operation && !detachment ? describeOperation(operation) : describeHead(head)}
      </p>
      {atRisk && (
        <Button small variant="risk" onClick={offerToKeep}>
          Keep {atRisk.count === 1 ? 'it' : 'them'}…
        </Button>
      )}
      {(operation?.kind === 'cherry-pick' || operation?.kind === 'revert') && (
        <Button small onClick={() => askToAbort(operation, 'oid' in head.place ? head.place.oid : '')}>
          Abort…
        </Button>
      )}
      {left !== null && (
        <Button
          small
          variant={atRisk ? 'quiet' : 'normal'}
          onClick={() => checkOut({ kind: 'branch', name: left })}
        >
          <span className="max-w-60 truncate">Back to {left}</span>
        </Button>
      )}
    </section>
  );
}

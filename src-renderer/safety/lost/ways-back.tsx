import type { ReactNode } from 'react';
import type { LostEntry, Verdict } from '../../../src-shared/safety/model';
import { isStash } from '../../../src-shared/safety/notices';
import { useRepository } from '../../state/app';
import { useCall } from '../../state/calls';
import { Button } from '../../ui/button';
import { askToApply, askToMove, askToPick } from '../restore/action-dialog';

/** What an entry's story calls for, beside a new branch. */
export function WaysBack({ entry, verdict }: { entry: LostEntry; verdict: Verdict | undefined }): ReactNode {
  const { tip, cause, branch, detail } = entry;
  const { isBare } = useRepository();
  const head = useCall('log.head', {}).data;
  const wasMoved =
    (cause === 'reset' || cause === 'rebase' || cause === 'amend') && branch !== null && detail === null;
  const exists =
    useCall('log.resolve', wasMoved ? { revision: `refs/heads/${branch}` } : null).data !== undefined;
  if (isStash(entry))
    return (
      !isBare && (
        <Button small onClick={() => askToApply(tip.oid)}>
          Apply…
        </Button>
      )
    );
  const missing = verdict?.kind === 'missing' && !verdict.isInWorkTree && detail !== 'crash' ? verdict : null;
  const picks =
    missing && missing.commits.length === missing.count
      ? missing.commits.map(({ oid }) => oid).reverse()
      : null;
  return (
    <>
      {exists && (cause === 'reset' || !missing || missing.count === missing.total) && (
        <Button small className="max-w-full" onClick={() => askToMove(branch!, tip.oid)}>
          <span className="truncate">Move {branch} back…</span>
        </Button>
      )}
      {picks && !isBare && head?.oid && (
        <Button small className="max-w-full" onClick={() => askToPick(picks, head.branch)}>
          <span className="truncate">Bring onto {head.branch ?? 'HEAD'}…</span>
        </Button>
      )}
    </>
  );
}

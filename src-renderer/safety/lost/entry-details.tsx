import type { ReactNode } from 'react';
import type { LostEntry, Verdict } from '../../../src-shared/safety/model';
import { isStash } from '../../../src-shared/safety/notices';
import { bridge } from '../../bridge';
import { useCall } from '../../state/calls';
import { openCommit, openCompare, openVersions } from '../../state/pages';
import { storeSettings } from '../../state/settings';
import { NO_PAGES, reveal, select, useView } from '../../state/view';
import { Button } from '../../ui/button';
import { askToKeep } from '../keep/keep-dialog';
import { ChainList, GitCommand } from '../parts';
import { actionCommand, describeDeadline, explainDeadline } from '../words';

export function setDismissed(ids: string[], dismissed: boolean): void {
  storeSettings(bridge.call('settings.setDismissed', { ids, dismissed }));
}

/** A lost commit is in the history only while the ghost lanes are on. With a path, it opens at that file. */
export function showCommit(oid: string, tip: string, path?: string): void {
  if (useView.getState().ghostTips.includes(tip)) reveal(oid);
  else select(oid);
  if (path === undefined) useView.setState({ pages: NO_PAGES });
  else openCommit(oid, path);
}

interface EntryDetailsProps {
  readonly entry: LostEntry;
  readonly verdict: Verdict | undefined;
  readonly isDismissed: boolean;
}

/** An entry's commits, and the evidence for its verdict. */
export function EntryDetails({ entry, verdict, isDismissed }: EntryDetailsProps): ReactNode {
  const { tip, branch, expiry, isCutShort } = entry;
  const { oid } = tip;
  const missing = verdict?.kind === 'missing' ? verdict : null;
  const chain = useCall('safety.chain', isStash(entry) ? null : { tip: oid });
  const name = useCall('safety.suggestNames', { commits: [{ oid, branch }] }).data?.[0];
  const pick = (picked: string): void => showCommit(picked, oid);
  const isPartial = missing !== null && missing.count < missing.total;
  const evidence =
    verdict?.kind === 'landed' ? verdict.by : verdict?.kind === 'superseded' ? [verdict.by] : [];
  const later = verdict?.kind === 'superseded' ? verdict.by.oid : missing?.replacement?.oid;
  return (
    <div className="flex flex-col gap-2 border-t p-2 pl-3">
      {isPartial && (
        <Labelled label="Missing">
          <ChainList label="Missing commits" chain={missing} onPick={pick} />
        </Labelled>
      )}
      {chain.data && (
        <Labelled label={isPartial ? 'All its commits' : evidence.length > 0 ? 'Its commits' : null}>
          <ChainList chain={chain.data} onPick={pick} isSafe={isPartial || !missing} />
        </Labelled>
      )}
      {evidence.length > 0 && (
        <Labelled label={verdict?.kind === 'landed' ? `On ${verdict.branch}` : 'The later version'}>
          <ChainList
            isSafe
            label="Where its changes are"
            chain={{ commits: evidence, count: evidence.length }}
            onPick={pick}
          />
        </Labelled>
      )}
      {chain.error && <p className="text-danger text-sm">{chain.error.message}</p>}
      <p className="text-muted text-sm break-words">
        {verdict && !missing && `${describeDeadline(expiry)}. `}
        {explainDeadline(expiry)}
        {isCutShort && ' Older commits of this work are already gone.'}
      </p>
      {name && (
        <GitCommand
          text={actionCommand(
            isStash(entry) ? { kind: 'stash', oid, message: tip.subject } : { kind: 'branch', name, oid },
          )}
        />
      )}
      <div className="flex flex-wrap gap-1.5">
        {later && (
          <Button
            small
            onClick={() => (missing ? openCompare(later, oid) : openVersions({ before: oid, after: later }))}
          >
            {missing ? 'Show what was left out' : 'Compare with it'}
          </Button>
        )}
        <Button small onClick={() => askToKeep({ commit: tip, kind: 'branch', branch })}>
          Rescue as…
        </Button>
        <Button small title="Nothing is deleted" onClick={() => setDismissed([oid], !isDismissed)}>
          {isDismissed ? 'Show again' : 'Dismiss'}
        </Button>
      </div>
    </div>
  );
}

function Labelled({ label, children }: { label: string | null; children: ReactNode }): ReactNode {
  return (
    <div>
      {label && <p className="text-muted truncate text-xs font-medium">{label}</p>}
      {children}
    </div>
  );
}

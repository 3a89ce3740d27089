import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import type { LostEntry } from '../../../src-shared/safety/model';
import { bridge } from '../../bridge';
import { Slot } from '../../shell/slot';
import { useCall } from '../../state/calls';
import { storeSettings } from '../../state/settings';
import { reveal, select, useView } from '../../state/view';
import { Button } from '../../ui/button';
import { plural } from '../../ui/format';
import { showContextMenu } from '../../ui/menu';
import { Time } from '../../ui/time';
import { askToKeep } from '../keep/keep-dialog';
import { type RescueTarget, rescue } from '../keep/rescue';
import { ChainList, GitCommand } from '../parts';
import { actionCommand, describeDeadline, describeLoss, explainDeadline } from '../words';

const SOON = 7 * 86_400;

export function asBranch({ tip, branch }: LostEntry): RescueTarget {
  return { oid: tip.oid, branch };
}

export function setDismissed(ids: string[], dismissed: boolean): void {
  storeSettings(bridge.call('settings.setDismissed', { ids, dismissed }));
}

/** A lost commit is in the history only while the ghost lanes are on. */
function show(oid: string, tip: string): void {
  if (useView.getState().ghostTips.includes(tip)) reveal(oid);
  else select(oid);
}

interface EntryProps {
  readonly entry: LostEntry;
  readonly alreadyOn: string | undefined;
  readonly isDismissed: boolean;
  readonly isOpen: boolean;
  readonly isTicked: boolean;
  readonly onOpen: (isOpen: boolean) => void;
  readonly onTick: (isTicked: boolean) => void;
}

export function Entry({
  entry,
  alreadyOn,
  isDismissed,
  isOpen,
  isTicked,
  onOpen,
  onTick,
}: EntryProps): ReactNode {
  const { tip, cause, count, lostAt, expiry } = entry;
  const [isBusy, setBusy] = useState(false);
  const subject = tip.subject || '(no message)';
  const isStash = cause === 'dropped-stash';
  const isUrgent = !alreadyOn && expiry.at !== null && expiry.at < Date.now() / 1000 + SOON;
  const keep = (): void => {
    if (isBusy) return;
    setBusy(true);
    void rescue([{ ...asBranch(entry), stashMessage: isStash ? tip.subject : undefined }]).then(() =>
      setBusy(false),
    );
  };
  return (
    <li aria-label={subject} className={clsx('bg-surface rounded-md border', isOpen && 'border-strong')}>
      <div className="relative flex">
        <input
          type="checkbox"
          aria-label={`Tick ${subject}`}
          className="accent-accent absolute top-[9px] left-2 size-3.5 outline-offset-1"
          checked={isTicked}
          onChange={(event) => onTick(event.target.checked)}
        />
        <button
          type="button"
          aria-expanded={isOpen}
          className="hover:bg-hover min-w-0 flex-1 rounded-[5px] py-1.5 pr-2 pl-7.5 text-left"
          onClick={() => {
            onOpen(!isOpen);
            if (!isOpen) show(tip.oid, tip.oid);
          }}
          onContextMenu={(event) => showContextMenu(event, <Slot name="CommitMenu" commit={tip} />)}
        >
          <span className="mr-18 mb-0.5 block truncate font-medium" title={subject}>
            {subject}
          </span>
          <span className="text-muted block text-sm break-words">
            {describeLoss(entry)} · {!isStash && count > 1 && `${plural(count, 'commit')} · `}
            <Time time={lostAt ?? tip.time} className="whitespace-nowrap" />
          </span>
          <span className={clsx('block text-sm break-words', isUrgent ? 'text-risk' : 'text-muted')}>
            {alreadyOn ? `Already on ${alreadyOn}` : describeDeadline(expiry)}
          </span>
        </button>
        <Button small className="absolute top-1 right-1" aria-busy={isBusy} onClick={keep}>
          {isStash ? 'Put back' : 'Rescue'}
        </Button>
      </div>
      {isOpen && <Details entry={entry} hasDeadlineAbove={!alreadyOn} isDismissed={isDismissed} />}
    </li>
  );
}

interface DetailsProps extends Pick<EntryProps, 'entry' | 'isDismissed'> {
  readonly hasDeadlineAbove: boolean;
}

function Details({ entry, hasDeadlineAbove, isDismissed }: DetailsProps): ReactNode {
  const { tip, branch, cause, expiry, isCutShort } = entry;
  const { oid } = tip;
  const chain = useCall('safety.chain', { tip: oid });
  const name = useCall('safety.suggestNames', { commits: [{ oid, branch }] }).data?.[0];
  const isStash = cause === 'dropped-stash';
  return (
    <div className="flex flex-col gap-2 border-t p-2">
      <p className="text-muted text-sm break-words">
        {!hasDeadlineAbove && `${describeDeadline(expiry)}. `}
        {explainDeadline(expiry)}
        {isCutShort && ' Older commits of this work are already gone.'}
      </p>
      {chain.data && <ChainList chain={chain.data} onPick={(picked) => show(picked, oid)} />}
      {chain.error && <p className="text-danger text-sm">{chain.error.message}</p>}
      {name && (
        <GitCommand
          text={actionCommand(
            isStash ? { kind: 'stash', oid, message: tip.subject } : { kind: 'branch', name, oid },
          )}
        />
      )}
      <div className="flex flex-wrap gap-2">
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

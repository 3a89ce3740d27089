import clsx from 'clsx';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { CommitSummary, LostEntry, LostMatch, Verdict } from '../../../src-shared/safety/model';
import { isStash } from '../../../src-shared/safety/notices';
import { Slot } from '../../shell/slot';
import { Button } from '../../ui/button';
import { plural } from '../../ui/format';
import { showContextMenu } from '../../ui/menu';
import { Time } from '../../ui/time';
import { visible } from '../../ui/visible-text';
import { rescue, rescueTarget } from '../keep/rescue';
import { describeDeadline, describeLoss, describeVerdict } from '../words';
import { EntryDetails, showCommit } from './entry-details';
import { WaysBack } from './ways-back';

const SOON = 7 * 86_400;

/** The commit that an entry goes by: the newest that is missing. */
export function headlineOf({ tip }: LostEntry, verdict: Verdict | undefined): CommitSummary {
  return (verdict?.kind === 'missing' && verdict.commits[0]) || tip;
}

/** The cause, the verdict and the deadline, each on a line. */
export function EntryFacts({ entry, verdict }: Pick<EntryProps, 'entry' | 'verdict'>): ReactNode {
  const { tip, cause, count, lostAt, expiry } = entry;
  const isAlarm = verdict?.kind === 'missing' && !verdict.isInWorkTree;
  const isUrgent = isAlarm && expiry.at !== null && expiry.at < Date.now() / 1000 + SOON;
  const isWhole = verdict?.kind !== 'missing' || verdict.count === verdict.total;
  const outcome = verdict && describeVerdict(verdict);
  return (
    <>
      {outcome && (
        <span className={clsx('block text-sm break-words', isAlarm && 'text-risk')}>{outcome}</span>
      )}
      <span className="text-muted block text-sm break-words">
        {describeLoss(entry, verdict)} ·{' '}
        {!isStash(entry) && isWhole && count > 1 && `${plural(count, 'commit')} · `}
        {cause === 'unknown' && <bdi>{`by ${visible(tip.author)} · `}</bdi>}
        <Time time={lostAt ?? tip.time} className="whitespace-nowrap" />
      </span>
      {(!verdict || verdict.kind === 'missing') && (
        <span className={clsx('block text-sm break-words', isUrgent ? 'text-risk' : 'text-muted')}>
          {describeDeadline(expiry)}
        </span>
      )}
    </>
  );
}

export function RescueButton({ entry, submodule }: { entry: LostEntry; submodule?: string }): ReactNode {
  const [isBusy, setBusy] = useState(false);
  const keep = (): void => {
    if (isBusy) return;
    setBusy(true);
    void rescue([rescueTarget(entry, entry.tip)], submodule).then(() => setBusy(false));
  };
  return (
    <Button
      small
      title={isStash(entry) ? 'Put it back on the stash list' : 'Create a branch here'}
      aria-busy={isBusy}
      onClick={keep}
    >
      {isStash(entry) ? 'Put back' : 'Rescue'}
    </Button>
  );
}

interface EntryProps {
  readonly entry: LostEntry;
  readonly verdict: Verdict | undefined;
  /** Where the search found its text. */
  readonly match: LostMatch | undefined;
  readonly isDismissed: boolean;
  readonly isOpen: boolean;
  readonly isTicked: boolean;
  readonly onOpen: (isOpen: boolean) => void;
  readonly onTick: (isTicked: boolean) => void;
}

export function Entry({
  entry,
  verdict,
  match,
  isDismissed,
  isOpen,
  isTicked,
  onOpen,
  onTick,
}: EntryProps): ReactNode {
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => void (isOpen && item.current!.scrollIntoView({ block: 'nearest' })), [isOpen]);
  const headline = headlineOf(entry, verdict);
  const subject = visible(headline.subject) || '(no message)';
  const isMissing = verdict?.kind === 'missing';
  return (
    <li
      ref={item}
      aria-label={subject}
      className={clsx(
        'bg-surface relative rounded-md border',
        isOpen && 'border-strong',
        isMissing && !verdict.isInWorkTree && !isDismissed && 'shadow-[inset_3px_0_var(--color-risk-line)]',
      )}
    >
      <input
        type="checkbox"
        aria-label={`Tick ${subject}`}
        className="accent-accent absolute top-[9px] left-2.5 size-3.5 outline-offset-1"
        checked={isTicked}
        onChange={(event) => onTick(event.target.checked)}
      />
      <button
        type="button"
        aria-expanded={isOpen}
        className="hover:bg-hover/60 block w-full rounded-[5px] py-1.5 pr-2 pl-8 text-left"
        onClick={() => {
          onOpen(!isOpen);
          if (!isOpen) showCommit(match?.oid ?? headline.oid, entry.tip.oid, match?.path ?? undefined);
        }}
        onContextMenu={(event) => showContextMenu(event, <Slot name="CommitMenu" commit={headline} />)}
      >
        <span className="mb-0.5 block truncate font-medium" title={subject}>
          {subject}
        </span>
        <EntryFacts entry={entry} verdict={verdict} />
        {match?.path && (
          <span className="text-accent block truncate text-sm">Matches in {visible(match.path)}</span>
        )}
      </button>
      {(isOpen || !verdict || isMissing) && (
        <div className="flex flex-wrap gap-1.5 pt-0.5 pr-2 pb-2 pl-8">
          <WaysBack entry={entry} verdict={verdict} />
          <RescueButton entry={entry} />
        </div>
      )}
      {isOpen && <EntryDetails entry={entry} verdict={verdict} isDismissed={isDismissed} />}
    </li>
  );
}

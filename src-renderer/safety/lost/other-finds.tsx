import clsx from 'clsx';
import { Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LostTag } from '../../../src-shared/safety/model';
import { openRepository, useRepository } from '../../state/app';
import { select } from '../../state/view';
import { Button, LinkButton } from '../../ui/button';
import { shortId } from '../../ui/format';
import { Time } from '../../ui/time';
import { toastError } from '../../ui/toast';
import { visible } from '../../ui/visible-text';
import { act, reportFailures } from '../keep/act';
import { EntryFacts, headlineOf, RescueButton } from './entry';
import { setDismissed } from './entry-details';
import type { Scan } from './use-scan';

const CARD = 'bg-surface flex flex-col gap-1.5 rounded-md border py-1.5 pr-2 pb-2 pl-3';
const AMBER = 'shadow-[inset_3px_0_var(--color-risk-line)]';

function DismissButton({ oid, isDismissed }: { oid: string; isDismissed: boolean }): ReactNode {
  return (
    <Button small title="Nothing is deleted" onClick={() => setDismissed([oid], !isDismissed)}>
      {isDismissed ? 'Show again' : 'Dismiss'}
    </Button>
  );
}

export function TagCard({ tag, isDismissed }: { tag: LostTag; isDismissed: boolean }): ReactNode {
  const { oid, target, subject, tagger, time, isReplaced } = tag;
  const name = isReplaced ? `${tag.name}-${shortId(oid)}` : tag.name;
  const restore = (): void =>
    void act([{ kind: 'tag', name, oid }], { wereLost: true }).then(reportFailures, toastError);
  return (
    <li aria-label={`Tag ${visible(tag.name)}`} className={clsx(CARD, !isReplaced && !isDismissed && AMBER)}>
      <div className="min-w-0 text-sm">
        <p className="flex items-center gap-1.5 text-base font-medium">
          <Tag aria-hidden className="text-muted" />
          <span className="truncate">{visible(tag.name)}</span>
        </p>
        <p className="break-words select-text">{visible(subject)}</p>
        <p className="text-muted break-words">
          {isReplaced ? 'Replaced tag' : 'Deleted tag'} of{' '}
          <LinkButton onClick={() => select(target)}>{shortId(target)}</LinkButton> · by{' '}
          <bdi>{visible(tagger)}</bdi> · <Time time={time} className="whitespace-nowrap" />
        </p>
      </div>
      <div className="flex flex-wrap gap-1.5">
        <Button small className="max-w-full" onClick={restore}>
          <span className="truncate">{isReplaced ? `Restore as ${visible(name)}` : 'Restore'}</span>
        </Button>
        <DismissButton oid={oid} isDismissed={isDismissed} />
      </div>
    </li>
  );
}

export type SubmoduleEntry = NonNullable<Scan['submodules']>['entries'][number];

/** A submodule's commits are in a repository of its own, so they can be rescued from here, but shown only there. */
export function SubmoduleCard({
  entry,
  isDismissed,
}: {
  entry: SubmoduleEntry;
  isDismissed: boolean;
}): ReactNode {
  const { path } = useRepository();
  const { submodule, verdict } = entry;
  const subject = visible(headlineOf(entry, verdict).subject) || '(no message)';
  return (
    <li aria-label={subject} className={clsx(CARD, !isDismissed && AMBER)}>
      <div className="min-w-0">
        <p className="text-muted truncate text-xs font-medium">In the submodule {visible(submodule)}</p>
        <p className="truncate font-medium" title={subject}>
          {subject}
        </p>
        <EntryFacts entry={entry} verdict={verdict} />
      </div>
      <div className="flex flex-wrap gap-1.5">
        <RescueButton entry={entry} submodule={submodule} />
        <Button small onClick={() => void openRepository(`${path}/${submodule}`)}>
          Open the submodule
        </Button>
        <DismissButton oid={entry.tip.oid} isDismissed={isDismissed} />
      </div>
    </li>
  );
}

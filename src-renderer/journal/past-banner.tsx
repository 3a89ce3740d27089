import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { Bar } from '../log/bar';
import { useView } from '../state/view';
import { Button } from '../ui/button';
import { formatTime, plural } from '../ui/format';
import { visible } from '../ui/visible-text';
import { choose, returnToPresent, useChosenEntry } from './chosen';

/** Says that the graph and the sidebar are of an earlier moment. */
export function PastBanner(): ReactNode {
  const details = useChosenEntry();
  const moment = useView((view) => view.moment);
  if (moment === undefined) return null;
  const side = details && moment < details.entry.index ? 'before' : 'after';
  const uncertain = details?.uncertain[side === 'before' ? 0 : 1] ?? 0;
  return (
    <Bar
      label="The past"
      icon={History}
      actions={
        <>
          {(['before', 'after'] as const).map((each) => (
            <Button
              key={each}
              small
              variant="quiet"
              aria-pressed={each === side}
              onClick={() => details && choose(details.entry, each)}
            >
              Just {each}
            </Button>
          ))}
          <Button small variant="primary" onClick={returnToPresent}>
            Back to now
          </Button>
        </>
      }
    >
      <p className="w-0 min-w-full truncate">
        <b className="font-semibold">This is the past</b>
        {details && `: ${formatTime(details.entry.time)}, just ${side} “${visible(details.entry.summary)}”. `}
        {uncertain > 0 && (
          <span className="text-muted">{plural(uncertain, 'ref')} marked ? may have been elsewhere.</span>
        )}
      </p>
    </Bar>
  );
}

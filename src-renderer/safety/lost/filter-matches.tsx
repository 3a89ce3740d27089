import { LifeBuoy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { picksByContent } from '../../../src-shared/filter/other-options';
import { useParsedFilter } from '../../filter/parsed-filter';
import { Bar } from '../../log/bar';
import { useCall } from '../../state/calls';
import { Button } from '../../ui/button';
import { plural } from '../../ui/format';
import { visible } from '../../ui/visible-text';
import { showLostWork } from '../store';

/** The list comes first, and lost work is looked at once the typing has stopped. */
const QUIET_MS = 600;

/** Says so when the filter matches commits that are missing. */
export function FilterMatches(): ReactNode {
  const parsed = useParsedFilter();
  const [settled, setSettled] = useState<typeof parsed | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(parsed), QUIET_MS);
    return () => clearTimeout(timer);
  }, [parsed]);
  const { query, changeArguments } = parsed;
  const isAsked = settled?.line === parsed.line && picksByContent(query, changeArguments);
  const matches = useCall('safety.matches', isAsked ? { query, changeArguments } : null).data;
  const [first] = matches ?? [];
  return (
    first && (
      <Bar
        label="Matches in lost work"
        icon={LifeBuoy}
        actions={
          <Button small onClick={() => showLostWork(first.tip, first.oid)}>
            Show
          </Button>
        }
      >
        <span className="font-medium">{plural(matches!.length, 'match', 'matches')} in lost work:</span>{' '}
        {visible(first.subject)}
        {matches!.length > 1 && ', …'}
      </Bar>
    )
  );
}

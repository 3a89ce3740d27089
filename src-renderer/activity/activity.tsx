import { Users } from 'lucide-react';
import { memo, type ReactNode, useMemo, useState } from 'react';
import type { LogView } from '../../src-shared/contract/log';
import { barEdges } from '../../src-shared/filter/bars';
import { requestOf } from '../../src-shared/filter/line';
import { useFilterState } from '../filter/parsed-filter';
import { useRows } from '../log/rows';
import { useCall } from '../state/calls';
import { useWhenQuiet } from '../state/quiet';
import { useView } from '../state/view';
import { IconButton } from '../ui/button';
import { Popover } from '../ui/popover';
import { Histogram } from './histogram';
import { Leaders } from './leaders';

export const SHOWS_ACTIVITY = 'history.activity';
const MAX_BARS = 280;

/** The view whose rows are on screen. A new one is taken up once its rows have come, so that they come first. */
function useSettledView(): LogView | null {
  const reading = useFilterState((state) => (state.problem ? null : state.reading));
  const ghostTips = useView((view) => view.ghostTips);
  const moment = useView((view) => view.moment);
  const isSettled = useRows(({ isLoading, failure }) => !isLoading && !failure);
  const latest = useMemo(
    () => reading && { ...requestOf(reading), ghostTips, moment },
    [reading, ghostTips, moment],
  );
  const [settled, settle] = useState<LogView | null>(null);
  if (isSettled && latest && latest !== settled) settle(latest);
  return useWhenQuiet(settled);
}

/** The matching commits over time, against all commits. */
export function Activity(): ReactNode {
  return <ViewActivity view={useSettledView()} />;
}

const ViewActivity = memo(function ViewActivity({ view }: { view: LogView | null }): ReactNode {
  const span = useCall('log.span', view, { keepPrevious: true }).data;
  const edges = useMemo(() => (span ? barEdges(span, MAX_BARS) : null), [span]);
  const input = view && edges && { ...view, edges: edges.slice(1, -1) };
  const { data } = useCall('log.activity', input, { keepPrevious: true });
  const [isOpen, setOpen] = useState(false);
  return (
    <section aria-label="Activity" className="flex h-12 shrink-0 items-center gap-1 border-b pr-1.5 pl-3.5">
      <div className="h-full min-w-0 flex-1">
        {view && edges && data?.all.length === edges.length - 1 && (
          <Histogram view={view} edges={edges} activity={data} />
        )}
      </div>
      <Popover
        label="Top people and paths"
        open={isOpen}
        onOpenChange={setOpen}
        className="w-[560px] max-w-[90vw] p-2.5"
        trigger={<IconButton small icon={Users} label="Top people and paths" />}
      >
        {isOpen && view && <Leaders view={view} close={() => setOpen(false)} />}
      </Popover>
    </section>
  );
});

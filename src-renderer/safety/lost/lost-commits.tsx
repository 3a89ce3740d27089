import { type ReactNode, useEffect, useState } from 'react';
import type { LostEntry, LostMatch } from '../../../src-shared/safety/model';
import { isStash } from '../../../src-shared/safety/notices';
import { setGhostTips } from '../../state/view';
import { Button } from '../../ui/button';
import { formatCount, plural } from '../../ui/format';
import { Checkbox } from '../../ui/input';
import { rescue, rescueTarget } from '../keep/rescue';
import { useSafety } from '../store';
import { Entry } from './entry';
import { setDismissed } from './entry-details';
import { FoldedList, PagedList } from './groups';
import type { Scan } from './use-scan';

interface LostCommitsProps {
  /** Those that match the search. */
  readonly entries: readonly LostEntry[];
  readonly verdicts: Scan['verdicts'];
  readonly found: ReadonlyMap<string, LostMatch>;
  readonly dismissed: ReadonlySet<string>;
  readonly isSearch: boolean;
  /** Stands between what is missing and the quiet groups. */
  readonly children: ReactNode;
}

/** The entries by their verdicts. Only the missing are open. */
export function LostCommits({
  entries,
  verdicts,
  found,
  dismissed,
  isSearch,
  children,
}: LostCommitsProps): ReactNode {
  const opened = useSafety((state) => state.opened);
  const [ticks, setTicks] = useState<ReadonlySet<string>>(new Set());
  const [hasGhosts, setHasGhosts] = useState(false);
  const groupOf = ({ tip }: LostEntry): string =>
    dismissed.has(tip.oid) ? 'dismissed' : (verdicts.get(tip.oid)?.kind ?? 'unjudged');
  const inGroup = (group: string): LostEntry[] => entries.filter((entry) => groupOf(entry) === group);
  const missing = inGroup('missing');
  const unjudged = inGroup('unjudged');
  const ticked = entries.filter(({ tip }) => ticks.has(tip.oid));
  useEffect(() => setGhostTips(hasGhosts ? missing.map(({ tip }) => tip.oid) : []));
  useEffect(() => () => setGhostTips([]), []);

  const render = (entry: LostEntry): ReactNode => {
    const { oid } = entry.tip;
    return (
      <Entry
        key={oid}
        entry={entry}
        verdict={verdicts.get(oid)}
        match={found.get(oid)}
        isDismissed={dismissed.has(oid)}
        isOpen={opened === oid}
        isTicked={ticks.has(oid)}
        onOpen={(isOpen) => useSafety.setState({ opened: isOpen ? oid : null })}
        onTick={(isTicked) =>
          setTicks(new Set(isTicked ? [...ticks, oid] : [...ticks].filter((other) => other !== oid)))
        }
      />
    );
  };
  return (
    <>
      {missing.length > 0 && (
        <div className="flex justify-between gap-2 text-sm">
          <Checkbox
            checked={missing.every(({ tip }) => ticks.has(tip.oid))}
            onChange={(all) => setTicks(new Set(all ? missing.map(({ tip }) => tip.oid) : []))}
          >
            Tick all
          </Checkbox>
          <Checkbox checked={hasGhosts} onChange={setHasGhosts}>
            Show in the graph
          </Checkbox>
        </div>
      )}
      <PagedList label="Lost work" items={missing} render={render} />
      {children}
      <div className="animate-late flex flex-col gap-2 empty:hidden">
        <FoldedList
          label="Not compared yet"
          items={unjudged}
          render={render}
          isWanted={isSearch || missing.length === 0}
        />
      </div>
      <FoldedList label="Landed on a branch" items={inGroup('landed')} render={render} isWanted={isSearch} />
      <FoldedList
        label="Replaced by a later version"
        items={inGroup('superseded')}
        render={render}
        isWanted={isSearch}
      />
      <FoldedList label="Dismissed" items={inGroup('dismissed')} render={render} isWanted={isSearch} />
      {ticked.length > 0 && <TickedBar ticked={ticked} onDone={() => setTicks(new Set())} />}
    </>
  );
}

function TickedBar({ ticked, onDone }: { ticked: readonly LostEntry[]; onDone: () => void }): ReactNode {
  const [isBusy, setBusy] = useState(false);
  const rescueAll = (): void => {
    if (isBusy) return;
    setBusy(true);
    void rescue(ticked.map((entry) => rescueTarget(entry, entry.tip))).then(onDone);
  };
  const dismissAll = (): void => {
    setDismissed(
      ticked.map(({ tip }) => tip.oid),
      true,
    );
    onDone();
  };
  return (
    <div className="bg-panel sticky bottom-0 -mx-3 -mb-3 flex gap-2 border-t px-3 py-2">
      <Button variant="primary" className="flex-1" aria-busy={isBusy} onClick={rescueAll}>
        {isBusy
          ? 'Rescuing…'
          : ticked.some(isStash)
            ? `Rescue ${formatCount(ticked.length)}`
            : `Rescue as ${plural(ticked.length, 'branch', 'branches')}`}
      </Button>
      <Button title="Nothing is deleted" onClick={dismissAll}>
        Dismiss {formatCount(ticked.length)}
      </Button>
    </div>
  );
}

import clsx from 'clsx';
import { ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { LostEntry } from '../../../src-shared/safety/model';
import { repositoryStateOf } from '../../../src-shared/settings';
import { useRepository } from '../../state/app';
import { useCall } from '../../state/calls';
import { useSettings } from '../../state/settings';
import { setGhostTips } from '../../state/view';
import { Button } from '../../ui/button';
import { formatCount, plural } from '../../ui/format';
import { Checkbox, Input } from '../../ui/input';
import { describeProgress, ErrorState, ProgressBar } from '../../ui/states';
import { rescue } from '../keep/rescue';
import { Problems, Section } from '../parts';
import { describeLoss } from '../words';
import { asBranch, Entry, setDismissed } from './entry';
import { type Scan, useScan } from './use-scan';

const PAGE = 40;

export function LostSection(): ReactNode {
  const scan = useScan();
  const { entries, summary, progress, error, retry } = scan;
  const isWhole = summary?.problems.length === 0;
  return (
    <Section
      title="Lost work"
      aside={
        isWhole &&
        entries.length > 0 && (
          <span className="text-muted text-xs">{plural(summary.commitCount, 'commit')}</span>
        )
      }
    >
      {(progress || (!summary && !error)) && (
        <div className="animate-late flex flex-col gap-1">
          <p className="text-muted text-sm tabular-nums">
            {progress ? describeProgress(progress) : 'Searching…'}
          </p>
          <ProgressBar label="Searching for lost work" progress={progress} />
        </div>
      )}
      {error !== null && <ErrorState error={error} title="The search did not finish" retry={retry} />}
      <Problems
        title="This list may be wrong, because part of the repository could not be read."
        problems={summary?.problems ?? []}
      />
      {isWhole && entries.length === 0 && <p className="text-muted">No commits are lost.</p>}
      {entries.length > 0 && <LostList scan={scan} />}
    </Section>
  );
}

/** The entries that match the text by their cause, or by any of their commits. */
function useMatching(
  entries: readonly LostEntry[],
  text: string,
): { matching: readonly LostEntry[]; isSearching: boolean } {
  const tips = useMemo(() => entries.map(({ tip }) => tip.oid), [entries]);
  const { data, isFetching } = useCall('safety.search', text ? { tips, text } : null, { keepPrevious: true });
  const matching = useMemo(() => {
    const found = new Set(data);
    const says = (entry: LostEntry): boolean =>
      `${entry.tip.subject}\n${describeLoss(entry)}`.toLowerCase().includes(text.toLowerCase());
    return text ? entries.filter((entry) => found.has(entry.tip.oid) || says(entry)) : entries;
  }, [entries, data, text]);
  return { matching, isSearching: isFetching };
}

function LostList({ scan: { entries, alreadyOn } }: { scan: Scan }): ReactNode {
  const { path } = useRepository();
  const settings = useSettings();
  const dismissed = new Set(repositoryStateOf(settings, path).dismissed);
  const [text, setText] = useState('');
  const [opened, setOpened] = useState<string | null>(null);
  const [ticks, setTicks] = useState<ReadonlySet<string>>(new Set());
  const [hasGhosts, setHasGhosts] = useState(false);
  const { matching, isSearching } = useMatching(entries, text.trim());

  const wanted = matching.filter(({ tip }) => !dismissed.has(tip.oid));
  const losses = wanted.filter(({ tip }) => !alreadyOn.has(tip.oid));
  const ticked = matching.filter(({ tip }) => ticks.has(tip.oid));
  const ghosts = new Set([...losses, ...matching.filter(({ tip }) => tip.oid === opened)]);
  useEffect(() => setGhostTips(hasGhosts ? [...ghosts].map(({ tip }) => tip.oid) : []));
  useEffect(() => () => setGhostTips([]), []);

  const renderEntry = (entry: LostEntry): ReactNode => {
    const { oid } = entry.tip;
    return (
      <Entry
        key={oid}
        entry={entry}
        alreadyOn={alreadyOn.get(oid)}
        isDismissed={dismissed.has(oid)}
        isOpen={opened === oid}
        isTicked={ticks.has(oid)}
        onOpen={(isOpen) => setOpened(isOpen ? oid : null)}
        onTick={(isTicked) =>
          setTicks(new Set(isTicked ? [...ticks, oid] : [...ticks].filter((other) => other !== oid)))
        }
      />
    );
  };
  const nothing = text.trim() ? 'No lost work matches.' : 'Nothing here needs rescuing.';
  return (
    <>
      <Input
        type="search"
        aria-label="Search lost work"
        placeholder="Search by message, author or cause"
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <div className="flex justify-between gap-2 text-sm">
        <Checkbox
          checked={losses.length > 0 && losses.every(({ tip }) => ticks.has(tip.oid))}
          disabled={losses.length === 0}
          onChange={(all) => setTicks(new Set(all ? losses.map(({ tip }) => tip.oid) : []))}
        >
          Tick all
        </Checkbox>
        <Checkbox checked={hasGhosts} onChange={setHasGhosts}>
          Show in the graph
        </Checkbox>
      </div>
      {(text.trim() ? matching : losses).length === 0 && (
        <p className="text-muted">{isSearching ? 'Searching…' : nothing}</p>
      )}
      <Entries label="Lost work" entries={losses} render={renderEntry} />
      <Folded
        label="Already on a branch"
        entries={wanted.filter(({ tip }) => alreadyOn.has(tip.oid))}
        render={renderEntry}
      />
      <Folded
        label="Dismissed"
        entries={matching.filter(({ tip }) => dismissed.has(tip.oid))}
        render={renderEntry}
      />
      {ticked.length > 0 && <TickedBar ticked={ticked} onDone={() => setTicks(new Set())} />}
    </>
  );
}

interface EntriesProps {
  readonly label: string;
  readonly entries: readonly LostEntry[];
  readonly render: (entry: LostEntry) => ReactNode;
}

function Entries({ label, entries, render }: EntriesProps): ReactNode {
  const [most, setMost] = useState(PAGE);
  if (entries.length === 0) return null;
  return (
    <>
      <ul aria-label={label} className="flex flex-col gap-1.5">
        {entries.slice(0, most).map(render)}
      </ul>
      {entries.length > most && (
        <Button small onClick={() => setMost(most * 2)}>
          Show more ({formatCount(entries.length - most)} left)
        </Button>
      )}
    </>
  );
}

function Folded(props: EntriesProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  if (props.entries.length === 0) return null;
  return (
    <>
      <button
        type="button"
        aria-expanded={isOpen}
        className="text-muted hover:bg-hover flex h-6 items-center gap-1 rounded text-sm"
        onClick={() => setOpen(!isOpen)}
      >
        <ChevronRight aria-hidden className={clsx(isOpen && 'rotate-90')} />
        {props.label} ({formatCount(props.entries.length)})
      </button>
      {isOpen && <Entries {...props} />}
    </>
  );
}

function TickedBar({ ticked, onDone }: { ticked: readonly LostEntry[]; onDone: () => void }): ReactNode {
  const [isBusy, setBusy] = useState(false);
  const rescueAll = (): void => {
    if (isBusy) return;
    setBusy(true);
    void rescue(ticked.map(asBranch)).then(onDone);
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
        {isBusy ? 'Rescuing…' : `Rescue as ${plural(ticked.length, 'branch', 'branches')}`}
      </Button>
      <Button title="Nothing is deleted" onClick={dismissAll}>
        Dismiss {formatCount(ticked.length)}
      </Button>
    </div>
  );
}

import { ChevronDown, ChevronUp, Highlighter } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { bridge } from '../bridge';
import { selectedIndex, useRows } from '../log/rows';
import { currentView } from '../log/source';
import { useCommands } from '../state/commands';
import { reveal, useView } from '../state/view';
import { IconButton } from '../ui/button';
import { formatCount } from '../ui/format';
import { toastError } from '../ui/toast';
import { parsedFilter } from './parsed-filter';

function goToMatch(to: 'here' | 'next' | 'previous'): void {
  const { selected, filter } = useView.getState();
  bridge
    .call('log.match', { ...currentView(), oid: selected, to })
    .then((oid) => oid && useView.getState().filter === filter && reveal(oid), toastError);
}

const toggle = (): void => useView.setState(({ finds }) => ({ finds: !finds }));

/** Between hiding the commits that do not match and lighting those that do. */
export function FindSwitch(): ReactNode {
  const finds = useView((view) => view.finds);
  const title = 'Find: keep all rows, and light the matches';
  useCommands([
    { id: 'find.toggle', title, group: 'Filter', shortcut: 'Mod+Alt+F', checked: finds, run: toggle },
  ]);
  return <IconButton small icon={Highlighter} label={title} aria-pressed={finds} onClick={toggle} />;
}

/** Shown while there are matches among other rows. A new filter goes to its nearest one. */
export function MatchSteps(): ReactNode {
  const selected = useView((view) => view.selected);
  const number = useRows((state) => state.rows.get(selectedIndex(state, selected) ?? -1)?.matchNumber);
  const summary = useRows((state) => state.summary);
  const lastLine = useRef<string | null>(null);
  useEffect(() => {
    if (lastLine.current !== parsedFilter().line) goToMatch('here');
    lastLine.current = parsedFilter().line;
  }, [summary?.version]);
  const disabled = summary?.matchMarks?.length === 0;
  const steps = [
    {
      id: 'find.previous',
      title: 'Previous match',
      shortcut: 'Shift+F3',
      icon: ChevronUp,
      run: () => goToMatch('previous'),
    },
    { id: 'find.next', title: 'Next match', shortcut: 'F3', icon: ChevronDown, run: () => goToMatch('next') },
  ];
  useCommands(
    steps.map(({ id, title, shortcut, run }) => ({ id, title, shortcut, run, group: 'Filter', disabled })),
  );
  return (
    <>
      <span role="status" aria-label="Match" className="text-sm whitespace-nowrap tabular-nums">
        {number ? `Match ${formatCount(number)} ·` : ''}
      </span>
      {steps.map(({ id, title, icon, run }) => (
        <IconButton
          key={id}
          small
          icon={icon}
          label={title}
          disabled={disabled}
          onClick={run}
          className="order-1"
        />
      ))}
    </>
  );
}

/** Over the list's scrollbar. */
export function MatchMarks({ marks }: { marks: readonly number[] }): ReactNode {
  return (
    <svg
      aria-hidden
      data-marks={marks.length}
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      className="stroke-accent pointer-events-none absolute top-0 right-px z-10 h-full w-2 opacity-70"
    >
      <path
        d={marks.map((place) => `M0 ${place + 0.002}h1`).join('')}
        strokeWidth={2}
        vectorEffect="non-scaling-stroke"
      />
    </svg>
  );
}

import { Split, Undo2, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Bisection } from '../../src-shared/contract/log';
import { actions } from '../shell/slot';
import { useRepository } from '../state/app';
import { useCall } from '../state/calls';
import { useCommands } from '../state/commands';
import { reveal, useView } from '../state/view';
import { Button, IconButton, LinkButton } from '../ui/button';
import { plural, shortId } from '../ui/format';
import { Bar } from './bar';
import { markForBisect, marksOf, useBisect, type Verdict } from './bisect';

const VERDICTS = [
  ['good', 'Good'],
  ['bad', 'Bad'],
  ['skipped', 'Skip'],
] as const;

const forget = (): void => useBisect.setState({ verdicts: [] });

function markSelected(verdict: Verdict): void {
  const { selected } = useView.getState();
  if (selected) markForBisect(selected, verdict);
}

export function BisectBar(): ReactNode {
  const { isBare } = useRepository();
  const verdicts = useBisect((state) => state.verdicts);
  const { data, error, isPrevious } = useCall(
    'log.bisect',
    { marks: marksOf(verdicts) },
    { keepPrevious: true },
  );
  const isOn = verdicts.length > 0 || data?.isInProgress === true;
  const shown = isOn && data ? data.marks : null;
  const midpoint = data?.search?.midpoint;
  const next = data?.search && data.search.suspects > 1 ? midpoint : null;
  const followed = verdicts.length > 0 ? midpoint?.oid : undefined;
  useEffect(() => useBisect.setState({ shown }), [shown]);
  useEffect(() => void (followed && reveal(followed)), [followed]);
  useEffect(() => () => useBisect.setState({ verdicts: [], shown: null }), []);
  useCommands([
    ...VERDICTS.map(([verdict]) => ({
      id: `bisect.${verdict}`,
      title: `Bisect: mark as ${verdict}`,
      group: 'Commit' as const,
      run: () => markSelected(verdict),
    })),
    {
      id: 'bisect.end',
      title: 'Bisect: forget the marks',
      group: 'Commit',
      disabled: verdicts.length === 0,
      run: forget,
    },
  ]);
  if (!isOn) return null;
  return (
    <Bar
      label="Bisect"
      icon={Split}
      isError={error !== null}
      actions={
        <>
          {next && !isBare && (
            <Button small variant="primary" onClick={() => actions.checkOut(next)}>
              Check out
            </Button>
          )}
          {next &&
            VERDICTS.map(([verdict, label]) => (
              <Button key={verdict} small onClick={() => markForBisect(next.oid, verdict)}>
                {label}
              </Button>
            ))}
          {verdicts.length > 0 && (
            <>
              <IconButton
                small
                icon={Undo2}
                label="Undo the last mark"
                onClick={() => useBisect.setState({ verdicts: verdicts.slice(0, -1) })}
              />
              <IconButton small icon={X} label="Forget the marks" onClick={forget} />
            </>
          )}
        </>
      }
    >
      {error ? (
        error.message
      ) : data && !(isPrevious && !data.search) ? (
        <BisectStatus bisection={data} />
      ) : (
        'Finding the midpoint…'
      )}
    </Bar>
  );
}

function BisectStatus({ bisection: { marks, search, isInProgress } }: { bisection: Bisection }): ReactNode {
  if (!search) return `Bisecting: now mark a ${marks.bad ? 'good' : 'bad'} commit, from its menu.`;
  const { suspects, steps, midpoint } = search;
  if (suspects === 0) return 'These marks disagree: the bad commit comes before a good one.';
  if (!midpoint) return `Only skipped commits are left. The first bad commit is one of these ${suspects}.`;
  return (
    <p className="truncate">
      {suspects === 1
        ? 'The first bad commit is '
        : `${isInProgress ? 'git bisect: ' : ''}${plural(suspects, 'suspect')}, about ${plural(steps, 'step')} left. Test `}
      <LinkButton className="font-mono text-sm" onClick={() => reveal(midpoint.oid)}>
        {shortId(midpoint.oid)}
      </LinkButton>{' '}
      {midpoint.subject}
    </p>
  );
}

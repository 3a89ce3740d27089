import { type ReactNode, useState } from 'react';
import { readPeriod } from '../../src-shared/filter/days';
import { named } from '../../src-shared/filter/edit';
import { Button } from '../ui/button';
import { formatDay } from '../ui/format';
import { Input } from '../ui/input';
import { Control } from './control';
import { parsedFilter, editFilter } from './parsed-filter';

const SINCE = ['since', '--since', '--since-as-filter', '--max-age'];
const UNTIL = ['until', '--until', '--min-age'];
const PRESETS = [
  ['Today', 'since:today'],
  ['Yesterday', 'since:yesterday until:yesterday'],
  ['Past week', 'since:1week'],
  ['Past 2 weeks', 'since:2weeks'],
  ['Past month', 'since:1month'],
  ['Past 3 months', 'since:3months'],
  ['Past year', 'since:1year'],
  ['Any time', ''],
] as const;

export function DateControl(): ReactNode {
  return (
    <Control label="Date" title="Filter by date" covers={[...SINCE, ...UNTIL]}>
      {(close) => (
        <>
          <div className="grid grid-cols-2 gap-x-2">
            {PRESETS.map(([label, words]) => (
              <Button
                key={label}
                variant="quiet"
                className="justify-start font-normal"
                onClick={() => {
                  editFilter(named(...SINCE, ...UNTIL), words ? [words] : []);
                  close();
                }}
              >
                {label}
              </Button>
            ))}
          </div>
          <div className="grid grid-cols-2 gap-2 border-t pt-2">
            <DayField label="From" end="since" />
            <DayField label="To" end="until" />
          </div>
          <p className="text-muted text-sm">Whole days in your time zone, by commit date.</p>
        </>
      )}
    </Control>
  );
}

const [FIRST_DAY, LAST_DAY] = ['1970-01-01', '2099-12-31'];

function DayField({ label, end }: { label: string; end: 'since' | 'until' }): ReactNode {
  const [day, setDay] = useState(() => {
    const value = parsedFilter().parts.findLast(named(end))?.value;
    return value
      ? formatDay(readPeriod(value, new Date())[end === 'since' ? 'first' : 'last'].getTime() / 1000)
      : '';
  });
  const change = (typed: string): void => {
    setDay(typed);
    // A year passes through 0002, 0020 and 0202 as it is typed.
    if (typed !== '' && (typed < FIRST_DAY || typed > LAST_DAY)) return;
    editFilter(named(...(end === 'since' ? SINCE : UNTIL)), typed ? [`${end}:${typed}`] : []);
  };
  return (
    <label className="flex flex-col gap-1">
      <span className="text-muted text-sm">{label}</span>
      <Input
        type="date"
        min={FIRST_DAY}
        max={LAST_DAY}
        value={day}
        onChange={(event) => change(event.target.value)}
      />
    </label>
  );
}

import { type ReactNode, useState } from 'react';
import { isDatePart, isEndDate, isStartDate, named } from '../../src-shared/filter/edit';
import { Button } from '../ui/button';
import { formatDay } from '../ui/format';
import { Checkbox, Input } from '../ui/input';
import { Control } from './control';
import { editFilter, parsedFilter, useFromFilter } from './parsed-filter';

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
  const isByAuthor = useFromFilter(({ query }) => query.authorDates !== undefined);
  return (
    <Control label="Date" title="Filter by date" covers={isDatePart}>
      {(close) => (
        <>
          <div className="grid grid-cols-2 gap-x-2">
            {PRESETS.map(([label, words]) => (
              <Button
                key={label}
                variant="quiet"
                className="justify-start font-normal"
                onClick={() => {
                  editFilter(isDatePart, words ? [words] : []);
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
          <Checkbox
            checked={isByAuthor}
            onChange={(isOn) => editFilter(named('dates'), isOn ? ['dates:author'] : [])}
          >
            Filter and show author dates
          </Checkbox>
          <p className="text-muted text-sm">
            Whole days in your time zone, by {isByAuthor ? 'author' : 'commit'} date.
          </p>
        </>
      )}
    </Control>
  );
}

const [FIRST_DAY, LAST_DAY] = ['1970-01-01', '2099-12-31'];

function dayOf(end: 'since' | 'until'): string {
  const date = parsedFilter()
    .parts.map(({ bounds }) => (end === 'since' ? bounds?.first : bounds?.last))
    .findLast(Boolean);
  return date ? formatDay(date.getTime() / 1000) : '';
}

function DayField({ label, end }: { label: string; end: 'since' | 'until' }): ReactNode {
  const [day, setDay] = useState(() => dayOf(end));
  const change = (typed: string): void => {
    setDay(typed);
    // A year passes through 0002, 0020 and 0202 as it is typed.
    if (typed !== '' && (typed < FIRST_DAY || typed > LAST_DAY)) return;
    const other = end === 'since' ? 'until' : 'since';
    // `date:` holds both ends, so the other must be spelt out.
    const kept = parsedFilter().parts.some(named('date')) && dayOf(other) ? [`${other}:${dayOf(other)}`] : [];
    editFilter(end === 'since' ? isStartDate : isEndDate, [...(typed ? [`${end}:${typed}`] : []), ...kept]);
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

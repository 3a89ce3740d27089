import type { ReactNode } from 'react';
import { named } from '../../src-shared/filter/edit';
import { Checkbox, Select } from '../ui/input';
import { Control } from './control';
import { editFilter, useParsedFilter } from './parsed-filter';

const BOTS = 'not-author:[bot]';

const SWITCHES = [
  ['--first-parent', 'First parent only'],
  ['--simplify-by-decoration', 'Only commits with a branch or tag'],
  ['--boundary', 'Show where a range stops'],
  ['--reverse', 'Oldest first'],
] as const;

/** Each choice is an option of Git's, or the lack of any. */
const CHOICES = {
  Merges: [
    ['', 'Show'],
    ['--no-merges', 'Hide'],
    ['--merges', 'Only merges'],
  ],
  Order: [
    ['', 'By commit date'],
    ['--author-date-order', 'By author date'],
    ['--topo-order', 'One branch at a time'],
  ],
  'Path history': [
    ['', 'Simplified'],
    ['--full-history', 'Full'],
    ['--simplify-merges', 'Full, without idle merges'],
  ],
} as const;

const namesOf = (options: readonly (readonly [string, string])[]): string[] =>
  options.map(([name]) => name).filter(Boolean);

export function MoreControl(): ReactNode {
  return (
    <Control
      label="More"
      title="More filters"
      covers={named('is', ...namesOf([...SWITCHES, ...Object.values(CHOICES).flat()]))}
    >
      {() => <MoreFields />}
    </Control>
  );
}

function MoreFields(): ReactNode {
  const { parts, line } = useParsedFilter();
  const bots = parts.find(({ start, end }) => line.slice(start, end) === BOTS);
  return (
    <>
      {Object.entries(CHOICES).map(([label, options]) => (
        <label key={label} className="flex items-center justify-between">
          {label}
          <Select<string>
            aria-label={label}
            className="w-52"
            options={options}
            value={parts.findLast(named(...namesOf(options)))?.name ?? ''}
            onChange={(option) =>
              editFilter(
                named(...namesOf(options), ...(label === 'Order' ? ['--date-order'] : [])),
                option ? [option] : [],
              )
            }
          />
        </label>
      ))}
      <hr />
      <Checkbox
        checked={bots !== undefined}
        onChange={(isOn) => editFilter((part) => part === bots, isOn ? [BOTS] : [])}
      >
        Leave out bots
      </Checkbox>
      {SWITCHES.map(([option, label]) => (
        <Checkbox
          key={option}
          checked={parts.some(named(option))}
          onChange={(isOn) => editFilter(named(option), isOn ? [option] : [])}
        >
          {label}
        </Checkbox>
      ))}
    </>
  );
}

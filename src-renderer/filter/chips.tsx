import clsx from 'clsx';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { otherReading } from '../../src-shared/filter/edit';
import { type LinePart, spell } from '../../src-shared/filter/line';
import { editFilter, useParsedFilter, useFilterState } from './parsed-filter';

const LABELS: Readonly<Partial<Record<LinePart['kind'], string>>> = {
  message: 'text',
  'not-author': 'not by',
};

/** So many chips shrink to stay on one line, so that the history below does not move. */
const FEW = 2;
const LONG_PATH = 24;

/** How each part of the filter line was read. */
export function Chips(): ReactNode {
  const { parts, line } = useParsedFilter();
  const shown = parts.filter(
    ({ kind, name, value }) => kind !== 'separator' && kind !== 'command' && name + value !== '',
  );
  const ignored = shown.filter(({ kind }) => kind === 'ignored');
  return (
    shown.length > 0 && (
      <ul
        aria-label="How the filter was read"
        className={clsx(
          'flex max-h-21 min-w-0 items-center gap-1 overflow-y-auto py-1',
          shown.length > FEW && 'flex-wrap',
        )}
      >
        {shown
          .filter(({ kind }) => kind !== 'ignored')
          .map((part, index) => (
            <PartChip key={index} part={part} />
          ))}
        {ignored.length > 0 && (
          <Chip
            quiet
            label="ignored"
            value={ignored.map(({ start, end }) => line.slice(start, end)).join(' ')}
            hint="These change only what Git prints"
            parts={ignored}
          />
        )}
      </ul>
    )
  );
}

/** A person without the address, and a long path without its folders. */
function brief({ kind, value }: LinePart): string {
  if (kind === 'path') return value.length > LONG_PATH ? value.replace(/^[^:].*(?=\/.)/, '…') : value;
  return kind === 'message' ? value : value.replace(/(.) <[^<>]*>$/, '$1');
}

function PartChip({ part }: { part: LinePart }): ReactNode {
  const known = useFilterState(({ kinds }) => kinds.get(part.value) ?? null);
  if (part.kind === 'option') return <Chip value={spell(part)} hint={part.meaning} parts={[part]} />;
  const other = otherReading(part, known);
  return (
    <Chip
      label={LABELS[part.kind] ?? part.kind}
      value={brief(part)}
      hint={other ? `Click to read this as ${other.as}` : part.value}
      parts={[part]}
      onClick={other ? () => editFilter((each) => each === part, [other.word]) : undefined}
    />
  );
}

interface ChipProps {
  readonly label?: string;
  readonly value: string;
  readonly hint: string | undefined;
  readonly parts: readonly LinePart[];
  readonly quiet?: boolean;
  readonly onClick?: () => void;
}

function Chip({ label, value, hint, parts, quiet, onClick }: ChipProps): ReactNode {
  const Body = onClick ? 'button' : 'span';
  return (
    <li
      className={clsx(
        'flex h-5.5 min-w-0 items-center rounded-md text-sm',
        quiet ? 'bg-hover text-muted' : 'bg-accent-soft',
      )}
    >
      <Body
        title={hint}
        className={clsx(
          'max-w-56 truncate rounded-l-md pl-2 [font-variant-ligatures:none]',
          onClick && 'cursor-pointer hover:underline',
        )}
        onClick={onClick}
      >
        {label && <span className={quiet ? undefined : 'text-accent'}>{label}: </span>}
        {value}
      </Body>
      <button
        type="button"
        aria-label={`Remove ${value}`}
        className="text-muted hover:text-fg h-full rounded-r-md px-1"
        onClick={() => editFilter((part) => parts.includes(part))}
      >
        <X aria-hidden className="size-3" />
      </button>
    </li>
  );
}

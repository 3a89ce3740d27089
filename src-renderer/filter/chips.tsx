import clsx from 'clsx';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { otherReading } from '../../src-shared/filter/edit';
import { spell } from '../../src-shared/filter/line';
import type { LinePart } from '../../src-shared/filter/part';
import { editFilter, useParsedFilter, useFilterState } from './parsed-filter';

const LABELS: Readonly<Partial<Record<LinePart['kind'], string>>> = {
  message: 'text',
  'not-author': 'not by',
  since: 'date',
  until: 'date',
  after: 'date',
  before: 'date',
};

/** So many chips shrink to stay on one line, so that the history below does not move. */
const FEW = 2;
const LONG_PATH = 32;
const MAX_NAMES = 3;

/** How each part of the filter line was read. */
export function Chips(): ReactNode {
  const { parts, line } = useParsedFilter();
  const shown = parts.filter(
    ({ kind, name, value, meaning }) =>
      kind !== 'separator' && (kind !== 'command' || meaning) && name + value !== '',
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
function brief({ kind, value, names = [], bounds, meaning }: LinePart): string {
  if (bounds) return meaning!;
  if (names.length > 1)
    return `${names.slice(0, MAX_NAMES).join(', ')}${names.length > MAX_NAMES ? ` +${names.length - MAX_NAMES}` : ''}`;
  value = names[0] ?? value;
  if (kind === 'path' || kind === 'file')
    return value.length > LONG_PATH ? value.replace(/^[^:].*(?=\/.)/, '…') : value;
  return kind === 'message' ? value : value.replace(/(.) <[^<>]*>$/, '$1');
}

function PartChip({ part }: { part: LinePart }): ReactNode {
  const known = useFilterState(({ lookups }) => lookups.kinds.get(part.value) ?? null);
  if (part.kind === 'option') return <Chip value={spell(part)} hint={part.meaning} parts={[part]} />;
  if (part.kind === 'or') return <li className="text-muted text-sm">or</li>;
  if (part.kind === 'command')
    return <Chip label="alias" value={part.meaning!} hint={part.meaning} parts={[part]} />;
  const other = otherReading(part, known);
  // A prefix of a message has a space after it.
  const hint = part.hint?.endsWith(':') ? undefined : part.hint;
  return (
    <>
      <Chip
        label={`${part.isNegated ? 'not ' : ''}${LABELS[part.kind] ?? part.kind}`}
        value={brief(part)}
        hint={[
          ...(part.names?.length ? part.names : [part.value]),
          ...(other ? [`Click to read this as ${other.as}`] : []),
        ].join('\n')}
        parts={[part]}
        onClick={other ? () => editFilter((each) => each === part, [other.word]) : undefined}
      />
      {hint && (
        <li className="truncate text-sm">
          <button
            type="button"
            className="text-accent hover:underline"
            onClick={() => editFilter((each) => each === part, [hint])}
          >
            Did you mean {hint}?
          </button>
        </li>
      )}
    </>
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
          'max-w-80 truncate rounded-l-md pl-2 [font-variant-ligatures:none]',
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

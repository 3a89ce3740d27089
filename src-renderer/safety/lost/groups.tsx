import clsx from 'clsx';
import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/button';
import { formatCount } from '../../ui/format';

const PAGE = 40;

interface GroupProps<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  readonly render: (item: Item) => ReactNode;
  readonly className?: string;
}

/** The first items, and more on request. */
export function PagedList<Item>({
  label,
  items,
  render,
  className = 'gap-1.5',
}: GroupProps<Item>): ReactNode {
  const [max, setMax] = useState(PAGE);
  if (items.length === 0) return null;
  return (
    <>
      <ul aria-label={label} className={clsx('flex flex-col', className)}>
        {items.slice(0, max).map(render)}
      </ul>
      {items.length > max && (
        <Button small onClick={() => setMax(max * 2)}>
          Show more ({formatCount(items.length - max)} left)
        </Button>
      )}
    </>
  );
}

/** A quiet group, closed until the user opens it, or until `isWanted`. */
export function FoldedList<Item>({
  isWanted = false,
  ...props
}: GroupProps<Item> & { readonly isWanted?: boolean }): ReactNode {
  const [chosen, setChosen] = useState<{ isOpen: boolean; isWanted: boolean } | null>(null);
  const isOpen = chosen?.isWanted === isWanted ? chosen.isOpen : isWanted;
  if (props.items.length === 0) return null;
  return (
    <>
      <button
        type="button"
        aria-expanded={isOpen}
        className="text-muted hover:bg-hover flex h-6 shrink-0 items-center gap-1 rounded text-sm"
        onClick={() => setChosen({ isOpen: !isOpen, isWanted })}
      >
        <ChevronRight aria-hidden className={clsx(isOpen && 'rotate-90')} />
        {props.label} ({formatCount(props.items.length)})
      </button>
      {isOpen && <PagedList {...props} />}
    </>
  );
}

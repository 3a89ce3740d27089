import clsx from 'clsx';
import { ChevronDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { editLine, named, type PartTest } from '../../src-shared/filter/edit';
import { type Key, keyedWord } from '../../src-shared/filter/words';
import { useCommands } from '../state/commands';
import { Button } from '../ui/button';
import { Popover } from '../ui/popover';
import { typeFilter } from './filter-history';
import { parsedFilter, useFromFilter } from './parsed-filter';

interface ControlProps {
  readonly label: string;
  /** The title of the command that opens it. */
  readonly title: string;
  /** Picks the parts that it stands for. */
  readonly covers: PartTest;
  readonly children: (close: () => void) => ReactNode;
}

/** A button of the filter bar, and the panel that it opens. */
export function Control({ label, title, covers, children }: ControlProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const isSet = useFromFilter(({ parts }) => parts.some(covers));
  useCommands([
    { id: `filter.${label.toLowerCase()}`, title: `${title}…`, group: 'Filter', run: () => setOpen(true) },
  ]);
  return (
    <Popover
      label={title}
      open={isOpen}
      onOpenChange={setOpen}
      className="flex w-[360px] flex-col gap-2 p-2.5"
      trigger={
        <Button small variant="quiet" className={clsx('gap-1!', isSet ? 'text-accent' : 'text-muted')}>
          {label}
          {isSet ? (
            <span aria-hidden className="bg-accent mx-[3px] size-1.5 rounded-full" />
          ) : (
            <ChevronDown aria-hidden className="size-3" />
          )}
        </Button>
      }
    >
      {isOpen && children(() => setOpen(false))}
    </Popover>
  );
}

/** The text of a box that stands for the line's one `key:` part, and applies as it is typed. */
export function useKeyedText(key: Key): [text: string, type: (text: string) => void] {
  const isOwn: PartTest = (part) => named(key)(part) && !part.isNegated;
  const [text, setText] = useState(() =>
    parsedFilter()
      .parts.filter(isOwn)
      .map(({ value }) => value)
      .join(' '),
  );
  const type = (typed: string): void => {
    setText(typed);
    typeFilter(editLine(parsedFilter(), isOwn, typed === '' ? [] : [keyedWord(key, typed)]));
  };
  return [text, type];
}

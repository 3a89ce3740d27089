import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { TextDocument } from '../document';
import { type Match, useMatches } from './find';
import { FindBar } from './find-bar';
import type { Cursor } from './use-cursor';

export interface Find {
  readonly bar: ReactNode;
  readonly pattern: RegExp | null;
  readonly match: Match | null;
  open(): void;
}

/** Find in one file. `onMatch` is told each match that the user goes to. */
export function useFind(
  document: TextDocument,
  cursor: Cursor,
  onMatch: (match: Match) => void,
  onClose: () => void,
): Find {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');
  const [isOpen, setOpen] = useState(false);
  const [current, setCurrent] = useState(0);
  const { pattern, matches } = useMatches(document, isOpen ? text : '');

  const go = (index: number): void => {
    setCurrent(index);
    if (matches?.[index]) onMatch(matches[index]);
  };
  const goToNearest = useEffectEvent(() =>
    go(Math.max(0, matches?.findIndex((match) => cursor.rows.indexOf(match) >= cursor.head) ?? 0)),
  );
  useEffect(() => goToNearest(), [matches]);

  return {
    pattern,
    match: matches?.[current] ?? null,
    open: () => {
      const selected = getSelection()?.toString() ?? '';
      if (selected && !selected.includes('\n')) setText(selected);
      setOpen(true);
      input.current?.select();
    },
    bar: isOpen && (
      <FindBar
        ref={input}
        text={text}
        current={current}
        total={matches?.length ?? null}
        onText={setText}
        onStep={(step) => matches?.length && go((current + step + matches.length) % matches.length)}
        onClose={() => {
          setOpen(false);
          onClose();
        }}
      />
    ),
  };
}

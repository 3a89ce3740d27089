import { Copy } from 'lucide-react';
import {
  type HTMLAttributes,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type RefObject,
  useState,
} from 'react';
import type { Side } from '../../../src-shared/contract/changes';
import { plural } from '../../ui/format';
import { MenuItem, showContextMenu } from '../../ui/menu';
import { matchesShortcut } from '../../ui/shortcuts';
import { copyText } from '../../ui/toast';
import type { VirtualListHandle } from '../../ui/virtual-list';
import type { TextDocument } from '../document';
import { UNFOLDED } from './code-row';
import type { Cursor, SelectedLines } from './use-cursor';

interface InputOptions {
  readonly document: TextDocument;
  readonly cursor: Cursor;
  readonly list: RefObject<VirtualListHandle | null>;
  readonly isSplit: boolean;
  /** The first row in view. */
  readonly top: number;
  /** Of the element for the cursor's row. */
  readonly headId: string;
  readonly menu?: (lines: SelectedLines) => ReactNode;
  readonly onActivate?: (lines: SelectedLines) => void;
}

export interface CodeInput {
  readonly ofList: HTMLAttributes<HTMLElement> & { readonly 'data-dragging'?: string };
  ofRow(index: number): HTMLAttributes<HTMLElement>;
}

/** What the keyboard and the mouse do in a view of code. */
export function useCodeInput(options: InputOptions): CodeInput {
  const {
    document: { lines },
    cursor,
    list,
    isSplit,
    top,
    headId,
    menu,
    onActivate,
  } = options;
  const { rows } = cursor;
  const copy = ({ side, start, end }: SelectedLines): void =>
    copyText(`${lines[side].slice(start, end).join('\n')}\n`, plural(end - start, 'line'));
  const onKeyDown = (event: KeyboardEvent): void => {
    const is = (shortcut: string): boolean => matchesShortcut(shortcut, event.nativeEvent);
    const next = list.current!.indexAfterKey(event, cursor.head < 0 ? top - 1 : cursor.head);
    const row = cursor.head < 0 ? null : rows.at(cursor.head);
    if (next !== null) cursor.moveTo(next, { extend: event.shiftKey });
    else if (row?.kind === 'gap' && is('Shift+Enter')) cursor.open(row);
    else if (row?.kind === 'gap' && is('Enter')) {
      if (row.start > 0) cursor.open({ start: row.start, end: row.start + UNFOLDED });
      if (row.end < lines.after.length) cursor.open({ start: row.end - UNFOLDED, end: row.end });
    } else if (is('Enter') && cursor.lines && onActivate) onActivate(cursor.lines);
    else if (is('Mod+A')) cursor.selectAll();
    else if (is('Mod+C') && cursor.lines && !getSelection()?.toString()) copy(cursor.lines);
    else if (isSplit && row && is('Shift+Left')) cursor.moveTo(cursor.head, { side: 'before' });
    else if (isSplit && row && is('Shift+Right')) cursor.moveTo(cursor.head, { side: 'after' });
    else return;
    event.preventDefault();
  };

  // Within one line the browser selects text. A drag beyond it selects whole lines, which survive scrolling.
  const [drag, setDrag] = useState<'none' | 'text' | 'lines'>('none');
  const onMouseDown = (event: MouseEvent, index: number): void => {
    const side = (event.target as Element).closest<HTMLElement>('[data-side]')?.dataset.side as
      Side | undefined;
    if (event.button !== 0 && index >= cursor.first && index <= cursor.last) return;
    if (event.shiftKey) getSelection()?.removeAllRanges();
    cursor.moveTo(index, { side: isSplit ? side : undefined, extend: event.shiftKey });
    if (event.button === 0) setDrag('text');
  };
  const onMouseEnter = (event: MouseEvent, index: number): void => {
    if (drag === 'none') return;
    if (event.buttons !== 1) return setDrag('none');
    getSelection()?.removeAllRanges();
    setDrag('lines');
    cursor.moveTo(index, { extend: true });
  };
  const onContextMenu = (event: MouseEvent): void => {
    const selected = cursor.lines;
    if (!selected) return;
    const text = getSelection()?.toString();
    const items = (
      <>
        <MenuItem
          icon={Copy}
          shortcut="Mod+C"
          onSelect={() => (text ? copyText(text, 'the text') : copy(selected))}
        >
          {text ? 'Copy' : `Copy ${plural(selected.end - selected.start, 'line')}`}
        </MenuItem>
        {menu?.(selected)}
      </>
    );
    showContextMenu(event, items, event.button === 2 ? null : document.getElementById(headId));
  };

  return {
    ofList: {
      'data-dragging': drag === 'lines' ? '' : undefined,
      onKeyDown,
      onContextMenu,
      onMouseUp: () => setDrag('none'),
      onFocus: ({ currentTarget }) =>
        cursor.head < 0 && currentTarget.matches(':focus-visible') && cursor.moveTo(top),
    },
    ofRow: (index) => ({
      onMouseDown: (event) => onMouseDown(event, index),
      onMouseEnter: (event) => onMouseEnter(event, index),
    }),
  };
}

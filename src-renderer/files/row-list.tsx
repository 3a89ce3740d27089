import clsx from 'clsx';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { showContextMenu } from '../ui/menu';
import { VirtualList, type VirtualListHandle } from '../ui/virtual-list';

/** Where a row stands in a tree. `isOpen` is undefined for what is no folder. */
export interface Nesting {
  readonly depth: number;
  readonly isOpen?: boolean;
}

interface RowListProps<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  readonly rowHeight?: number;
  /** -1 for none. */
  readonly selected: number;
  readonly onSelect: (item: Item, index: number) => void;
  /** Enter, or a double click. */
  readonly onActivate?: (item: Item) => void;
  readonly render: (item: Item) => ReactNode;
  readonly menu?: (item: Item) => ReactNode;
  /** These two make it a tree. */
  readonly nesting?: (item: Item) => Nesting;
  readonly onToggle?: (item: Item) => void;
  readonly autoFocus?: boolean;
}

const INDENT = 12;
const MAX_INDENT = 12;

/** A virtual list or tree with one selected row. */
export function RowList<Item>(props: RowListProps<Item>): ReactNode {
  const {
    label,
    items,
    rowHeight = 24,
    selected,
    onSelect,
    onActivate,
    render,
    menu,
    nesting,
    onToggle,
  } = props;
  const id = useId();
  const list = useRef<VirtualListHandle>(null);
  useLayoutEffect(() => void (selected >= 0 && list.current!.scrollToIndex(selected)), [selected]);
  useLayoutEffect(() => void (props.autoFocus && list.current!.focus()), [props.autoFocus]);

  const select = (index: number): void =>
    void (index >= 0 && index < items.length && onSelect(items[index]!, index));
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = list.current!.indexAfterKey(event, selected);
    if (next !== null) return select(next);
    const item = items[selected];
    if (item === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    const { depth, isOpen } = nesting?.(item) ?? { depth: 0 };
    const toggles = isOpen === undefined ? [] : ['Enter', isOpen ? 'ArrowLeft' : 'ArrowRight'];
    if (toggles.includes(event.key)) onToggle?.(item);
    else if (event.key === 'Enter') onActivate?.(item);
    else if (event.key === 'ArrowRight' && isOpen) select(selected + 1);
    else if (event.key === 'ArrowLeft' && nesting)
      select(items.findLastIndex((other, index) => index < selected && nesting(other).depth < depth));
    else return;
    event.preventDefault();
  };

  const renderRow = (index: number): ReactNode => {
    const item = items[index]!;
    const { depth, isOpen } = nesting?.(item) ?? { depth: 0 };
    const Chevron = isOpen ? ChevronDown : ChevronRight;
    return (
      <div
        key={index}
        id={`${id}-${index}`}
        role={nesting ? 'treeitem' : 'option'}
        aria-selected={index === selected}
        aria-level={nesting && depth + 1}
        aria-expanded={isOpen}
        aria-posinset={nesting ? undefined : index + 1}
        aria-setsize={nesting ? undefined : items.length}
        style={{ height: rowHeight, paddingLeft: 6 + Math.min(depth, MAX_INDENT) * INDENT }}
        className={clsx(
          'flex items-center gap-1.5 border-l-2 pr-2 whitespace-nowrap',
          index === selected
            ? 'bg-selected border-accent outline-accent -outline-offset-1 group-focus-visible:outline'
            : 'hover:bg-hover border-transparent',
        )}
        onMouseDown={() => select(index)}
        onClick={() => isOpen !== undefined && onToggle?.(item)}
        onDoubleClick={() => isOpen === undefined && onActivate?.(item)}
      >
        {isOpen !== undefined && <Chevron aria-hidden className="text-muted" />}
        {render(item)}
      </div>
    );
  };

  return (
    <VirtualList
      ref={list}
      role={nesting ? 'tree' : 'listbox'}
      aria-label={label}
      active={{ index: selected, id: `${id}-${selected}` }}
      data-pane-focus
      className={clsx('group', selected >= 0 && 'outline-none')}
      count={items.length}
      rowHeight={rowHeight}
      renderRow={renderRow}
      onKeyDown={onKeyDown}
      onContextMenu={(event) => {
        const item = items[selected];
        const anchor = event.button === 2 ? null : document.getElementById(`${id}-${selected}`);
        if (menu && item !== undefined) showContextMenu(event, menu(item), anchor);
      }}
    />
  );
}

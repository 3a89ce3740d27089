import { useMemo } from 'react';
import { useSettings } from '../../state/settings';
import type { TextDocument } from '../document';
import { useTabWidth } from '../options-menu';
import { type Gutters, guttersOf } from './code-row';
import { COLUMN_WIDTH, MAX_SHOWN_LENGTH } from './line-layout';

const SCROLLBAR = 12;
/** Room after the longest line, for a remark. */
const SPARE_COLUMNS = 28;
/** Side by side, a side with fewer columns than this wraps its lines: most changes would lie out of view. */
const NARROW_SIDE = 50;

export interface CodeLayout {
  readonly isSplit: boolean;
  readonly tabWidth: number;
  readonly gutters: Gutters;
  /** Of a row, in pixels. */
  readonly width: number;
  /** How many columns of text fit on one side. */
  readonly fitting: number;
  readonly wraps: boolean;
  /** Set where the longest line does not fit, so that the view scrolls sideways. */
  readonly contentWidth: number | undefined;
}

/** How a document is laid out in a view of the given width, under the user's preferences. */
export function useCodeLayout(document: TextDocument, outerWidth: number, marginWidth: number): CodeLayout {
  const { diffLayout, diffWrap } = useSettings(({ preferences }) => preferences);
  const [tabWidth] = useTabWidth();
  const { lines, isDiff } = document;
  const isSplit = diffLayout === 'split' && lines.before.length > 0 && lines.after.length > 0;
  const gutters = useMemo(() => guttersOf(document), [document]);
  const width = outerWidth - SCROLLBAR;
  const textWidth = isSplit
    ? width / 2 - gutters.number - gutters.sign
    : width - gutters.numbered.length * gutters.number - gutters.sign - marginWidth;
  const fitting = Math.max(8, Math.floor(textWidth / COLUMN_WIDTH) - 1);
  const wraps = diffWrap || (isSplit && fitting < NARROW_SIDE);
  const hasRemark =
    document.columns > MAX_SHOWN_LENGTH || (isDiff && Object.values(document.lacksNewline).includes(true));
  const overflow =
    Math.min(document.columns + document.tabs * (tabWidth - 1), 2 * MAX_SHOWN_LENGTH) +
    (hasRemark ? SPARE_COLUMNS : 0) -
    fitting;
  const contentWidth = wraps || overflow <= 0 ? undefined : width + overflow * COLUMN_WIDTH;
  return { isSplit, tabWidth, gutters, width, fitting, wraps, contentWidth };
}

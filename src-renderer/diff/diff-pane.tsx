import clsx from 'clsx';
import {
  ArrowDown,
  ArrowUp,
  Columns2,
  Ellipsis,
  Eye,
  History,
  Pilcrow,
  Search,
  UserRoundPen,
} from 'lucide-react';
import { type ReactNode, type Ref, useImperativeHandle, useLayoutEffect, useRef, useState } from 'react';
import type { ChangedFile, Comparison, LineRange } from '../../src-shared/contract/changes';
import { openBlame, openHistory } from '../explore/open';
import { PathLabel, StatusMark } from '../files/file-label';
import { FileItems, isSubmodule, locate, type Located } from '../files/file-menu';
import { Notice } from '../files/notice';
import { useGathered } from '../files/use-gathered';
import { visible } from '../files/visible-text';
import { useShownCommands } from '../explore/full-page';
import { useSettings } from '../state/settings';
import { IconButton } from '../ui/button';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu';
import { ErrorState, LoadingState, ProgressBar } from '../ui/states';
import type { CodeViewHandle } from './code/code-view';
import type { Place } from './code/rows';
import type { SelectedLines } from './code/use-cursor';
import { remarksOn } from './describe';
import { DiffBody, isSvg } from './diff-body';
import { loadDiff } from './document';
import { OptionItems, useDiffSwitches, WHITESPACE } from './options-menu';

export interface DiffPaneHandle {
  focus(): void;
}

interface DiffPaneProps {
  readonly ref?: Ref<DiffPaneHandle>;
  /** With no `before`, the file is shown as it is. */
  readonly file: ChangedFile;
  readonly comparison: Comparison;
  readonly target?: Place;
  readonly traced?: readonly LineRange[];
  /** The user went past the file's last change, or back past its first. */
  readonly onBeyond?: (step: 1 | -1) => void;
}

/** Choices that hold for one file only. */
interface Reading {
  readonly key: string;
  readonly force: boolean;
  readonly encoding: string | null;
  readonly isPreview: boolean;
}

const keyOf = ({ before, after }: ChangedFile): string => JSON.stringify([before, after]);

/** One file's change, under a bar with its name and what can be done with it. */
export function DiffPane({ ref, onBeyond, ...wanted }: DiffPaneProps): ReactNode {
  const whitespace = WHITESPACE[useSettings(({ preferences }) => preferences.diffWhitespace)].mode;
  const switches = useDiffSwitches();
  const body = useRef<HTMLDivElement>(null);
  const code = useRef<CodeViewHandle>(null);
  const selection = useRef<{ key: string; lines: SelectedLines | null }>(null);
  const [chosen, setReading] = useState<Reading | null>(null);
  const key = keyOf(wanted.file);
  const reading = chosen?.key === key ? chosen : { key, force: false, encoding: null, isPreview: false };

  const { force, encoding } = reading;
  const input = { before: wanted.file.before, after: wanted.file.after, whitespace, force, encoding };
  const { data, error, isPrevious, retry } = useGathered(
    ['changes.diff', input, wanted],
    async (signal) => ({ ...wanted, input, diff: await loadDiff(input, signal) }),
    ({ diff }) => Object.values(diff.contents).every((content) => content?.kind !== 'unavailable'),
  );
  // Until the next file is here the last one stays, name and all, so that nothing flickers.
  const { file, comparison, target, traced } = data ?? wanted;
  const shownKey = keyOf(file);
  const isDiff = file.before.length > 0;
  const isCode = Boolean(data?.diff.document);

  /** Null for a combined diff's old lines, which belong to no one file. */
  const ownerOf = (lines: SelectedLines | null): Located | null =>
    lines?.side === 'before' && file.before.length > 1 ? null : locate(file, comparison, lines?.side);
  const selected = (): SelectedLines | null =>
    selection.current?.key === shownKey ? selection.current.lines : null;
  const blame = (lines: SelectedLines | null): void => {
    const owner = ownerOf(lines);
    const { commit, version } = owner ?? locate(file, comparison);
    if (!isSubmodule(version))
      openBlame({ commit, path: version.path, line: owner ? lines?.start : undefined });
  };
  const traceLines = (lines: SelectedLines | null): void => {
    const owner = lines && ownerOf(lines);
    if (owner)
      openHistory({
        commit: owner.commit,
        path: owner.version.path,
        lines: { start: lines.start, end: lines.end },
      });
  };
  const history = (): void => openHistory({ commit: comparison.after, path: file.path });
  const step = (by: 1 | -1): void => void (code.current?.goToChange(by) || onBeyond?.(by));
  const focus = (): void => (code.current ?? body.current)?.focus();
  useImperativeHandle(ref, () => ({ focus }));
  // The view of one file is replaced by that of the next, and the keyboard must not be left behind with it.
  const hasFocus = useRef(false);
  useLayoutEffect(() => {
    const { activeElement } = document;
    if (hasFocus.current && (activeElement === document.body || activeElement === body.current)) focus();
  }, [data]);
  useShownCommands([
    { id: 'diff.next', title: 'Next change', group: 'Go', shortcut: 'N', run: () => step(1) },
    { id: 'diff.previous', title: 'Previous change', group: 'Go', shortcut: 'P', run: () => step(-1) },
    {
      id: 'diff.find',
      title: 'Find in this file',
      group: 'Edit',
      shortcut: 'F',
      run: () => code.current?.find(),
    },
    {
      id: 'file.blame',
      title: 'Blame this file',
      group: 'Commit',
      shortcut: 'B',
      run: () => blame(selected()),
    },
    { id: 'file.history', title: 'History of this file', group: 'Commit', shortcut: 'H', run: history },
    {
      id: 'file.lines',
      title: 'History of the selected lines',
      group: 'Commit',
      shortcut: 'L',
      run: () => traceLines(selected()),
    },
  ]);

  const lineItems = (lines: SelectedLines): ReactNode =>
    ownerOf(lines) && (
      <>
        <MenuItem icon={History} shortcut="L" onSelect={() => traceLines(lines)}>
          History of {lines.end - lines.start > 1 ? 'these lines' : 'this line'}
        </MenuItem>
        <MenuItem icon={UserRoundPen} shortcut="B" onSelect={() => blame(lines)}>
          Blame here
        </MenuItem>
      </>
    );
  const remarks = data ? remarksOn(file, data.diff) : [];
  return (
    <section
      aria-label={isDiff ? 'Diff' : 'File'}
      aria-busy={isPrevious}
      className="relative flex min-h-0 min-w-0 flex-1 flex-col"
    >
      <div className="bg-panel @container flex h-8 shrink-0 items-center gap-1.5 border-b pr-1 pl-2.5">
        {isDiff && <StatusMark status={file.status} />}
        <h3 className="flex min-w-0 flex-1 font-medium select-text">
          <PathLabel path={file.path} />
        </h3>
        <div className="flex shrink-0 gap-px">
          {isCode && isSvg(file) && (
            <IconButton
              small
              icon={Eye}
              label="Preview"
              aria-pressed={reading.isPreview}
              onClick={() => setReading({ ...reading, isPreview: !reading.isPreview })}
            />
          )}
          {isDiff && (
            <>
              <IconButton
                small
                icon={ArrowUp}
                label="Previous change"
                className="@max-md:hidden"
                onClick={() => step(-1)}
              />
              <IconButton
                small
                icon={ArrowDown}
                label="Next change"
                className="@max-md:hidden"
                onClick={() => step(1)}
              />
              <IconButton
                small
                icon={Columns2}
                label="Side by side"
                aria-pressed={switches.split.checked}
                onClick={switches.split.run}
              />
              <IconButton
                small
                icon={Pilcrow}
                label="Ignore whitespace"
                aria-pressed={switches.whitespace.checked}
                onClick={switches.whitespace.run}
              />
            </>
          )}
          <IconButton
            small
            icon={Search}
            label="Find"
            disabled={!isCode}
            onClick={() => code.current?.find()}
          />
          <IconButton
            small
            icon={UserRoundPen}
            label="Blame"
            disabled={!isCode}
            onClick={() => blame(selected())}
          />
          <IconButton small icon={History} label="File history" onClick={history} />
          <Menu align="end" trigger={<IconButton small icon={Ellipsis} label="More for this file" />}>
            <OptionItems
              isDiff={isDiff}
              encoding={encoding}
              onEncoding={(name) => setReading({ ...reading, encoding: name })}
            />
            <MenuSeparator />
            <FileItems file={file} comparison={comparison} />
          </Menu>
        </div>
      </div>
      {isPrevious && (
        <ProgressBar label="Reading the file" className="animate-late absolute inset-x-0 top-8 z-10" />
      )}
      {remarks.length > 0 && <Notice>{remarks.join(' · ')}</Notice>}
      {error && <ErrorState error={error} retry={retry} />}
      {!error && !data && <LoadingState label="Reading the file" />}
      {data && (
        <div
          ref={body}
          tabIndex={-1}
          onFocus={() => (hasFocus.current = true)}
          onBlur={({ relatedTarget }) => (hasFocus.current &&= relatedTarget === null)}
          className={clsx(
            'flex min-h-0 flex-1 flex-col outline-none',
            isPrevious && 'opacity-40 transition-opacity delay-200',
          )}
        >
          <DiffBody
            key={JSON.stringify([data.input, traced])}
            file={file}
            diff={data.diff}
            isPreview={reading.isPreview && shownKey === key}
            ignoresWhitespace={data.input.whitespace !== 'exact'}
            onForce={() => setReading({ ...reading, force: true })}
            code={{
              ref: code,
              label: `${isDiff ? 'Changes to' : 'Text of'} ${visible(file.path)}`,
              isWhole: switches.whole.checked,
              target,
              traced,
              menu: lineItems,
              onSelect: (lines) => (selection.current = { key: shownKey, lines }),
            }}
          />
        </div>
      )}
    </section>
  );
}

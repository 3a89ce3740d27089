import clsx from 'clsx';
import { type ReactNode, type Ref, useImperativeHandle, useLayoutEffect, useRef, useState } from 'react';
import type { ChangedFile, Comparison, LineRange } from '../../src-shared/contract/changes';
import { Notice } from '../files/notice';
import { useAsyncResult } from '../files/use-async-result';
import { useSettings } from '../state/settings';
import { ErrorState, LoadingState, ProgressBar } from '../ui/states';
import { visible } from '../ui/visible-text';
import type { CodeViewHandle } from './code/code-view';
import type { Place } from './code/rows';
import type { SelectedLines } from './code/use-cursor';
import { remarksOn } from './describe';
import { DiffBody } from './diff-body';
import { DiffToolbar, type FileOptions } from './diff-toolbar';
import { loadDiff } from './document';
import { useDiffSwitches, WHITESPACE } from './options-menu';
import { useDiffActions } from './use-diff-actions';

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

const DEFAULT_OPTIONS: FileOptions = { force: false, encoding: null, isPreview: false };

const keyOf = ({ before, after }: ChangedFile): string => JSON.stringify([before, after]);

/** One file's change, under a bar with its name and what can be done with it. */
export function DiffPane({ ref, onBeyond, ...wanted }: DiffPaneProps): ReactNode {
  const whitespace = WHITESPACE[useSettings(({ preferences }) => preferences.diffWhitespace)].mode;
  const switches = useDiffSwitches();
  const body = useRef<HTMLDivElement>(null);
  const code = useRef<CodeViewHandle>(null);
  const selection = useRef<{ key: string; lines: SelectedLines | null }>(null);
  const [chosen, setChosen] = useState<{ key: string; options: FileOptions } | null>(null);
  const key = keyOf(wanted.file);
  const options = chosen?.key === key ? chosen.options : DEFAULT_OPTIONS;
  const setOptions = (change: Partial<FileOptions>): void =>
    setChosen({ key, options: { ...options, ...change } });

  const { force, encoding } = options;
  const input = { before: wanted.file.before, after: wanted.file.after, whitespace, force, encoding };
  const { data, error, isPrevious, retry } = useAsyncResult(
    ['changes.diff', input, wanted],
    async (signal) => ({ ...wanted, input, diff: await loadDiff(input, signal) }),
    ({ diff }) => Object.values(diff.contents).every((content) => content?.kind !== 'unavailable'),
  );
  // Until the next file is here the last one stays, name and all, so that nothing flickers.
  const { file, comparison, target, traced } = data ?? wanted;
  const shownKey = keyOf(file);
  const isDiff = file.before.length > 0;

  const actions = useDiffActions({
    file,
    comparison,
    code,
    onBeyond,
    firstChange: () => data?.diff.document?.edits[0]?.[2],
    selected: () => (selection.current?.key === shownKey ? selection.current.lines : null),
  });
  const focus = (): void => (code.current ?? body.current)?.focus();
  useImperativeHandle(ref, () => ({ focus }));
  // Each file gets a new view, so the focus must be moved to it.
  const hasFocus = useRef(false);
  useLayoutEffect(() => {
    const { activeElement } = document;
    if (hasFocus.current && (activeElement === document.body || activeElement === body.current)) focus();
  }, [data]);

  const remarks = data ? remarksOn(file, data.diff) : [];
  return (
    <section
      aria-label={isDiff ? 'Diff' : 'File'}
      aria-busy={isPrevious}
      className="relative flex min-h-0 min-w-0 flex-1 flex-col"
    >
      <DiffToolbar
        {...{ file, comparison, actions, options }}
        hasText={Boolean(data?.diff.document)}
        onOptions={setOptions}
      />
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
            isPreview={options.isPreview && shownKey === key}
            ignoresWhitespace={data.input.whitespace !== 'exact'}
            onForce={() => setOptions({ force: true })}
            code={{
              ref: code,
              label: `${isDiff ? 'Changes to' : 'Text of'} ${visible(file.path)}`,
              isWhole: switches.whole.checked,
              target,
              traced,
              menu: actions.lineMenu,
              onSelect: (lines) => (selection.current = { key: shownKey, lines }),
            }}
          />
        </div>
      )}
    </section>
  );
}

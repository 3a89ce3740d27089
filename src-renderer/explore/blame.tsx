import { Crosshair, FileX, History, Maximize2, Search, Undo2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Blame, BlameOrigin } from '../../src-shared/contract/changes';
import { bridge } from '../bridge';
import { CodeView, type CodeViewHandle } from '../diff/code/code-view';
import type { SelectedLines } from '../diff/code/use-cursor';
import { ContentCards } from '../diff/content-cards';
import { loadDiff } from '../diff/document';
import { Notice } from '../files/notice';
import { useGathered } from '../files/use-gathered';
import { useWidth } from '../files/use-width';
import { visible } from '../files/visible-text';
import { useCall } from '../state/calls';
import { useShownCommands } from './full-page';
import { useLayout } from '../state/settings';
import { reveal } from '../state/view';
import { Button, IconButton } from '../ui/button';
import { plural } from '../ui/format';
import { Checkbox } from '../ui/input';
import { MenuItem } from '../ui/menu';
import { describeProgress, EmptyState, ErrorState, LoadingState, ProgressBar } from '../ui/states';
import { toastError } from '../ui/toast';
import { AgeLegend, runAt, useBlameMargin } from './blame-margin';
import { type FileAt, openBlame, openCommit, openHistory } from './open';
import { Byline } from './results';
import { ControlBar } from './revision-field';

/** Blames the file as it was just before the commit that wrote a line, at the place where that line came in. */
function blameBefore(blame: Blame, line: number): void {
  const run = runAt(blame, line)!;
  const { commit, path, previous } = blame.origins[run.origin]!;
  if (!previous) return;
  const earlier = { commit: previous.oid, path: previous.path };
  const input = { from: { commit: commit.oid, path }, to: earlier, line: run.originStart + line - run.start };
  bridge.call('changes.mapLine', input).then((found) => openBlame({ ...earlier, line: found }), toastError);
}

function OriginBar({
  origin,
  children,
}: {
  origin: BlameOrigin | undefined;
  children: ReactNode;
}): ReactNode {
  return (
    <div
      role="group"
      aria-label="Selected line"
      className="bg-panel flex h-12 shrink-0 items-center gap-2 border-t px-3"
    >
      {origin ? (
        <div className="min-w-0 flex-1">
          <p className="truncate font-medium select-text">{visible(origin.commit.subject)}</p>
          <p className="flex">
            <Byline commit={origin.commit} />
          </p>
        </div>
      ) : (
        <p className="text-muted flex-1 truncate">Select a line to see the commit that wrote it.</p>
      )}
      {children}
    </div>
  );
}

/** A file, with the commit that last changed each line. The text shows at once, and the commits follow. */
export function BlamePage({ commit, path, line }: FileAt & { line?: number }): ReactNode {
  const [ignoreWhitespace, setIgnoreWhitespace] = useLayout('blame.ignoreWhitespace', false);
  const [ignoreRevs, setIgnoreRevs] = useState(true);
  const [force, setForce] = useState(false);
  const target = line === undefined ? undefined : ({ side: 'after', line } as const);
  const [lines, setLines] = useState<SelectedLines | null>(null);
  const [frame, width] = useWidth();
  const code = useRef<CodeViewHandle>(null);

  const file = useGathered(['changes.blamed', commit, path, force], async (signal) => {
    const after = await bridge.call('changes.item', { commit, path }, { signal });
    return after && loadDiff({ before: [], after, whitespace: 'exact', encoding: null, force }, signal);
  });
  const document = file.data?.document;
  const input = { commit, path, ignoreWhitespace, ignoreRevs };
  const {
    data: blame,
    error,
    progress,
    isFetching,
  } = useCall('changes.blame', document ? input : null, { keepPrevious: true, immutable: true });
  const originAt = (at: SelectedLines | null): BlameOrigin | undefined =>
    blame && at ? blame.origins[runAt(blame, at.start)?.origin ?? -1] : undefined;
  const origin = originAt(lines);
  const margin = useBlameMargin(blame, origin, width);
  useEffect(() => code.current?.focus(), [document]);

  const actions = {
    before: () => blame && lines && origin && blameBefore(blame, lines.start),
    open: () => origin && openCommit(origin.commit.oid, origin.path),
    reveal: () => origin && reveal(origin.commit.oid),
    lines: () => lines && openHistory({ commit, path, lines: { start: lines.start, end: lines.end } }),
    history: () => openHistory({ commit, path }),
    find: () => code.current?.find(),
  };
  useShownCommands([
    {
      id: 'blame.before',
      title: 'Blame before this change',
      group: 'Commit',
      shortcut: 'B',
      run: actions.before,
    },
    {
      id: 'file.lines',
      title: 'History of the selected lines',
      group: 'Commit',
      shortcut: 'L',
      run: actions.lines,
    },
    {
      id: 'file.history',
      title: 'History of this file',
      group: 'Commit',
      shortcut: 'H',
      run: actions.history,
    },
    { id: 'diff.find', title: 'Find in this file', group: 'Edit', shortcut: 'F', run: actions.find },
  ]);

  if (file.error) return <ErrorState error={file.error} retry={file.retry} />;
  if (file.data === undefined) return <LoadingState label="Reading the file" />;
  if (file.data === null) return <EmptyState icon={FileX} title="This commit has no such file" />;
  if (!document) {
    const anyway = !force && <Button onClick={() => setForce(true)}>Blame anyway</Button>;
    return <ContentCards contents={file.data.contents} isDiff={false} actions={anyway} />;
  }
  const menu = (): ReactNode => (
    <>
      <MenuItem icon={Undo2} shortcut="B" disabled={!origin?.previous} onSelect={actions.before}>
        Blame before this change
      </MenuItem>
      <MenuItem icon={History} shortcut="L" onSelect={actions.lines}>
        History of these lines
      </MenuItem>
      <MenuItem icon={Maximize2} shortcut="Enter" disabled={!origin} onSelect={actions.open}>
        Open the commit
      </MenuItem>
    </>
  );
  return (
    <div ref={frame} className="relative flex min-h-0 flex-1 flex-col">
      <ControlBar>
        <Checkbox checked={ignoreWhitespace} onChange={setIgnoreWhitespace}>
          Ignore whitespace
        </Checkbox>
        {blame && blame.ignorable > 0 && (
          <Checkbox checked={ignoreRevs} onChange={setIgnoreRevs}>
            Look past {plural(blame.ignorable, 'ignored commit')}
          </Checkbox>
        )}
        <span
          role="status"
          aria-busy={isFetching}
          className="text-muted w-0 flex-1 truncate text-sm tabular-nums"
        >
          {isFetching
            ? progress
              ? describeProgress(progress)
              : 'Blaming…'
            : blame && plural(new Set(blame.origins.map((each) => each.commit.oid)).size, 'commit')}
        </span>
        <AgeLegend />
        <span className="flex">
          <IconButton small icon={Search} label="Find" onClick={actions.find} />
          <IconButton small icon={History} label="File history" onClick={actions.history} />
        </span>
      </ControlBar>
      {isFetching && (
        <ProgressBar label="Blaming" progress={progress} className="animate-late absolute inset-x-0 top-0" />
      )}
      {(error ?? blame?.problem) && <Notice>{error?.message ?? blame?.problem}</Notice>}
      <CodeView
        ref={code}
        label={`Blame of ${visible(path)}`}
        {...{ document, target, margin, menu }}
        onActivate={actions.open}
        onSelect={setLines}
      />
      <OriginBar origin={origin}>
        <Button small icon={Undo2} disabled={!origin?.previous} onClick={actions.before}>
          Blame before this change
        </Button>
        <Button small icon={History} disabled={!lines} onClick={actions.lines}>
          Line history
        </Button>
        <IconButton
          small
          icon={Maximize2}
          label="Open the commit"
          disabled={!origin}
          onClick={actions.open}
        />
        <IconButton
          small
          icon={Crosshair}
          label="Show in the history"
          disabled={!origin}
          onClick={actions.reveal}
        />
      </OriginBar>
    </div>
  );
}

import { Crosshair, Maximize2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ChangedFile, CommitSummary, LineRange, WalkReport } from '../../src-shared/contract/changes';
import { toFailure } from '../../src-shared/errors';
import { CommitSummary as CommitDetailsPane } from '../commit/commit-summary';
import type { Place } from '../diff/code/rows';
import { DiffPane } from '../diff/diff-pane';
import { Notice } from '../files/notice';
import { Slot } from '../shell/slot';
import { useCall } from '../state/calls';
import { openCommit } from '../state/pages';
import { reveal } from '../state/view';
import { Button } from '../ui/button';
import { plural, shortId } from '../ui/format';
import { MenuItem } from '../ui/menu';
import { Pane } from '../ui/splitter';
import { describeProgress, ErrorState, LoadingState, ProgressBar } from '../ui/states';
import { Time } from '../ui/time';
import { visible } from '../ui/visible-text';
import type { Stream } from './use-stream';

/* What the pages that list commits have in common: the list's pane, its rows, and the view of one result. */

export const TWO_LINES = 44;

type AnyStream = Omit<Stream<'changes.search'>, 'items' | 'result'>;

interface ResultsPaneProps {
  readonly stream: AnyStream;
  /** How much has been found: "3 commits". */
  readonly found: string;
  readonly report?: WalkReport | null;
  readonly children: ReactNode;
}

/** The left column. Its heading never gives a count as final unless the walk came to its end. */
export function ResultsPane({ stream, found, report, children }: ResultsPaneProps): ReactNode {
  const { status, progress, error } = stream;
  const isRunning = status === 'running';
  const ending = {
    idle: '',
    running: ' so far',
    done: '',
    stopped: ' before you stopped',
    failed: ' before it failed',
  };
  return (
    <Pane name="pane.results" label="results" edge="right" initial={380} min={220} max="40%">
      <div className="bg-panel relative flex h-8 shrink-0 items-center gap-2 border-b pr-1 pl-2.5 text-sm">
        <span role="status" aria-busy={isRunning} className="font-semibold whitespace-nowrap">
          {status !== 'idle' && found + ending[status]}
        </span>
        <span className="text-muted w-0 flex-1 truncate tabular-nums">
          {isRunning && progress && describeProgress(progress)}
        </span>
        {isRunning && (
          <Button small className="animate-late" onClick={stream.stop}>
            Stop
          </Button>
        )}
        {(status === 'stopped' || status === 'failed') && (
          <Button small onClick={stream.restart}>
            Start again
          </Button>
        )}
        {isRunning && (
          <ProgressBar progress={progress} className="animate-late absolute inset-x-0 -bottom-px" />
        )}
      </div>
      {status === 'failed' && <Notice>{toFailure(error).message}</Notice>}
      {report?.problem && (
        <Notice>
          {plural(report.skipped, 'commit')} could not be read, so there may be more. {report.problem}
        </Notice>
      )}
      {children}
    </Pane>
  );
}

export function Byline({ commit: { author, commitTime, oid } }: { commit: CommitSummary }): ReactNode {
  return (
    <span className="text-muted flex min-w-0 gap-2 text-sm">
      <bdi className="truncate">{visible(author)}</bdi>
      <Time time={commitTime} className="flex-1 whitespace-nowrap" />
      <code>{shortId(oid)}</code>
    </span>
  );
}

export function CommitItems({ commit, path }: { commit: CommitSummary; path?: string }): ReactNode {
  return (
    <>
      <MenuItem icon={Maximize2} shortcut="Enter" onSelect={() => openCommit(commit.oid, path)}>
        Open the whole commit
      </MenuItem>
      <MenuItem icon={Crosshair} onSelect={() => reveal(commit.oid)}>
        Show in the history
      </MenuItem>
      <Slot name="CommitMenu" commit={commit} />
    </>
  );
}

interface ChangePreviewProps {
  readonly oid: string;
  readonly file: ChangedFile;
  readonly target?: Place;
  readonly traced?: readonly LineRange[];
}

/** What one commit did to one file, under that commit's details. */
export function ChangePreview({ oid, file, target, traced }: ChangePreviewProps): ReactNode {
  const { data: commit, error, retry } = useCall('changes.commit', { oid }, { keepPrevious: true });
  const [shown, setShown] = useState({ commit, file, target, traced });
  // The diff needs its commit's parents, so it changes only when they are here.
  if (commit?.oid === oid && (shown.commit !== commit || shown.file !== file || shown.target !== target))
    setShown({ commit, file, target, traced });
  if (error) return <ErrorState error={error} retry={retry} />;
  if (!shown.commit) return <LoadingState label="Reading the commit" />;
  const { commit: details, ...change } = shown;
  const before = details.parents.slice(0, change.file.before.length).map((parent) => parent.oid);
  return (
    <div className="flex min-w-0 flex-1 flex-col">
      <Pane
        name="pane.preview"
        label="commit"
        edge="bottom"
        initial={Math.max(170, Math.round(innerHeight * 0.22))}
        min={60}
        max="30%"
      >
        <CommitDetailsPane commit={details} onExpand={() => openCommit(details.oid, change.file.path)} />
      </Pane>
      <DiffPane {...change} comparison={{ before, after: details.oid }} />
    </div>
  );
}

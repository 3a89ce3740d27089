import { History } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { HistoryEntry, LineRange } from '../../src-shared/contract/changes';
import { CommitView } from '../commit/commit-view';
import { ControlBar, RevisionField, Unresolved, useRevision } from '../commit/revision-field';
import { formerPath, StatusMark } from '../files/file-label';
import { RowList } from '../files/row-list';
import { useDebounced } from '../files/use-debounced';
import { openCommit } from '../state/pages';
import type { FileAt } from '../state/view';
import { Button } from '../ui/button';
import { plural } from '../ui/format';
import { EmptyState } from '../ui/states';
import { visible } from '../ui/visible-text';
import { DroppedBar } from './dropped-bar';
import { Byline, ChangePreview, CommitItems, ResultsPane, TWO_LINES } from './results';
import { useStream } from './use-stream';

function renderEntry({ commit, file }: HistoryEntry): ReactNode {
  const from = file && formerPath(file);
  return (
    <span className="min-w-0 flex-1">
      <span className="flex items-center gap-1.5">
        <span className="flex-1 truncate" title={from ? `Renamed from ${visible(from)}` : undefined}>
          {visible(commit.subject)}
        </span>
        {file && file.status !== 'modified' && <StatusMark status={file.status} />}
      </span>
      <Byline commit={commit} />
    </span>
  );
}

/** The commits that changed a file, a folder or some lines, newest first. */
export function HistoryPage({ commit, path, lines }: FileAt & { lines?: LineRange }): ReactNode {
  const start = useRevision(commit);
  const stream = useStream(
    'changes.history',
    start.commit ? { commit: start.commit.oid, path, lines } : null,
  );
  const { items } = stream;
  const [chosen, setChosen] = useState('');
  const selected = useMemo(
    () =>
      Math.max(
        0,
        items.findIndex((entry) => entry.commit.oid === chosen),
      ),
    [items, chosen],
  );
  const entry = useDebounced(items[selected]);
  const target = useMemo(
    () => entry?.ranges[0] && ({ side: 'after', line: entry.ranges[0].start } as const),
    [entry],
  );

  const preview = (): ReactNode => {
    if (!start.commit) return <Unresolved revision={start} />;
    if (entry?.file)
      return <ChangePreview oid={entry.commit.oid} file={entry.file} traced={entry.ranges} target={target} />;
    if (entry) return <CommitView oid={entry.commit.oid} within={path} />;
    return (
      stream.status === 'done' &&
      items.length === 0 && <EmptyState icon={History} title="No commit up to here has this path" />
    );
  };
  return (
    <>
      {/* Line numbers mean something only in the commit where they were picked. */}
      {!lines && (
        <ControlBar>
          <RevisionField label="Up to" revision={start} />
          <Button small disabled={start.text === 'HEAD'} onClick={() => start.setText('HEAD')}>
            Up to HEAD
          </Button>
        </ControlBar>
      )}
      {!lines && start.commit && <DroppedBar commit={start.commit.oid} path={path} />}
      <div className="flex min-h-0 flex-1">
        <ResultsPane stream={stream} found={plural(items.length, 'commit')}>
          <RowList
            autoFocus
            label="Commits"
            items={items}
            rowHeight={TWO_LINES}
            selected={items.length > 0 ? selected : -1}
            render={renderEntry}
            menu={({ commit, file }) => <CommitItems commit={commit} path={file?.path} />}
            onSelect={({ commit }) => setChosen(commit.oid)}
            onActivate={({ commit, file }) => openCommit(commit.oid, file?.path)}
          />
        </ResultsPane>
        {preview()}
      </div>
    </>
  );
}

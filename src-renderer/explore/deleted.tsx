import { FileX } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { ControlBar, RevisionField, Unresolved, useRevision } from '../commit/revision-field';
import { PathLabel } from '../files/file-label';
import { PathItems } from '../files/file-menu';
import { pathFilter } from '../files/file-rows';
import { PathField } from '../files/path-field';
import { RowList } from '../files/row-list';
import { useDebounced } from '../files/use-debounced';
import { openHistory } from '../state/pages';
import { plural } from '../ui/format';
import { EmptyState } from '../ui/states';
import { Byline, ChangePreview, ResultsPane, TWO_LINES } from './results';
import { useStream } from './use-stream';

/** The files that a commit's history once had, latest deletion first. Enter gives one's history. */
export function DeletedPage(): ReactNode {
  const start = useRevision('HEAD');
  const stream = useStream('changes.deleted', start.commit ? { commit: start.commit.oid } : null);
  const [filter, setFilter] = useState('');
  const [chosen, setChosen] = useState('');
  const items = useMemo(() => {
    const matches = pathFilter(filter);
    return stream.items.filter(({ file }) => matches(file!.path));
  }, [stream.items, filter]);
  const selected = Math.max(
    0,
    items.findIndex(({ file }) => file!.path === chosen),
  );
  const entry = useDebounced(items[selected]);
  const preview = (): ReactNode => {
    if (!start.commit) return <Unresolved revision={start} />;
    if (entry) return <ChangePreview oid={entry.commit.oid} file={entry.file!} />;
    return (
      stream.status === 'done' &&
      items.length === 0 && (
        <EmptyState icon={FileX} title={filter ? 'No deleted file matches' : 'No file has been deleted'} />
      )
    );
  };
  return (
    <>
      <ControlBar>
        <RevisionField label="No longer in" revision={start} />
      </ControlBar>
      <div className="flex min-h-0 flex-1">
        <ResultsPane stream={stream} found={plural(items.length, 'file')} report={stream.result}>
          <PathField autoFocus label="Narrow by path" value={filter} onChange={setFilter} />
          <RowList
            label="Deleted files"
            items={items}
            rowHeight={TWO_LINES}
            selected={items.length > 0 ? selected : -1}
            render={({ commit, file }) => (
              <span className="flex min-w-0 flex-1 flex-col">
                <PathLabel path={file!.path} />
                <Byline commit={commit} />
              </span>
            )}
            menu={({ commit, file }) => <PathItems commit={commit.oid} path={file!.path} />}
            onSelect={({ file }) => setChosen(file!.path)}
            onActivate={({ commit, file }) => openHistory({ commit: commit.oid, path: file!.path })}
          />
        </ResultsPane>
        {preview()}
      </div>
    </>
  );
}

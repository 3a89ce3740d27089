import clsx from 'clsx';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LostFile } from '../../../src-shared/safety/model';
import { DiffPane } from '../../diff/diff-pane';
import { saveVersion } from '../../files/bytes';
import { useRepository } from '../../state/app';
import { useCall } from '../../state/calls';
import { openPage } from '../../state/pages';
import { useView } from '../../state/view';
import { Button } from '../../ui/button';
import { formatTime, plural, shortId } from '../../ui/format';
import { LoadingState } from '../../ui/states';
import { Time } from '../../ui/time';
import { formatSize, visible } from '../../ui/visible-text';
import { askToRestore } from '../restore/restore-dialog';
import { setDismissed } from './entry-details';
import { PagedList } from './groups';

/** Files that were staged within so many seconds of each other came with one `git add`. */
const MAX_GAP = 5;

/** `files` are newest first. */
export function groupByTime(files: readonly LostFile[]): LostFile[][] {
  const groups: LostFile[][] = [];
  for (const file of files) {
    const last = groups.at(-1);
    if (last && last.at(-1)!.modifiedAt - file.modifiedAt <= MAX_GAP) last.push(file);
    else groups.push([file]);
  }
  return groups;
}

const nameOf = ({ path, oid }: LostFile): string => path ?? `lost-${shortId(oid)}`;

/** The files of one `git add`. */
export function FileGroup({
  files,
  isDismissed,
}: {
  files: readonly LostFile[];
  isDismissed?: boolean;
}): ReactNode {
  const { isBare } = useRepository();
  const title = `${plural(files.length, 'file was', 'files were')} staged and never committed`;
  const byName = [...files].sort(
    (a, b) => Number(a.path === null) - Number(b.path === null) || nameOf(a).localeCompare(nameOf(b)),
  );
  return (
    <li
      aria-label={title}
      className={clsx(
        'bg-surface flex flex-col gap-1 rounded-md border py-1.5 pr-2 pb-2 pl-3',
        !isDismissed && 'shadow-[inset_3px_0_var(--color-risk-line)]',
      )}
    >
      <div>
        <p className="font-medium">{title}</p>
        <Time time={files[0]!.modifiedAt} className="text-muted text-sm" />
      </div>
      <PagedList
        label="Files"
        items={byName}
        className="-mx-1"
        render={(file) => <FileRow key={file.oid} file={file} />}
      />
      <div className="flex flex-wrap gap-1.5">
        {!isBare && (
          <Button small onClick={() => askToRestore(files)}>
            {files.length === 1 ? 'Restore…' : 'Restore all…'}
          </Button>
        )}
        <Button
          small
          title="Nothing is deleted"
          onClick={() =>
            setDismissed(
              files.map(({ oid }) => oid),
              !isDismissed,
            )
          }
        >
          {isDismissed ? 'Show again' : 'Dismiss'}
        </Button>
      </div>
    </li>
  );
}

export function FileRow({ file }: { file: LostFile }): ReactNode {
  const isShown = useView(({ pages }) => {
    const page = pages.at(-1)?.page;
    return page?.kind === 'lost-file' && page.file.oid === file.oid;
  });
  return (
    <li>
      <button
        type="button"
        aria-current={isShown}
        title={file.path === null ? undefined : visible(file.path)}
        className={clsx(
          'flex h-6 w-full items-center gap-2 rounded px-1 text-left text-sm',
          isShown ? 'bg-selected' : 'hover:bg-hover',
        )}
        onClick={() => openPage({ kind: 'lost-file', file })}
      >
        <span className={clsx('flex-1 truncate', file.path === null && 'text-muted')}>
          {file.path === null ? `No name (${shortId(file.oid)})` : visible(file.path)}
        </span>
        <span className="text-muted text-xs whitespace-nowrap">{formatSize(file.size)}</span>
      </button>
    </li>
  );
}

/** A lost file, against the version that HEAD has under its likely name. */
export function LostFilePage({ file }: { file: LostFile }): ReactNode {
  const { isBare } = useRepository();
  const head = useCall('log.head', {}).data;
  const committed = useCall(
    'changes.item',
    head?.oid && file.path ? { commit: head.oid, path: file.path } : null,
  );
  if (!head || committed.isFetching) return <LoadingState label="Reading the file" />;
  const version = { path: nameOf(file), mode: file.mode, oid: file.oid };
  const before =
    committed.data?.kind === 'file'
      ? [{ path: committed.data.path, mode: committed.data.mode, oid: committed.data.oid }]
      : [];
  const guess = file.isPathCertain ? '' : ' Its name is a guess, from the file that it most resembles.';
  return (
    <>
      <div className="flex shrink-0 items-center gap-2 border-b px-3 py-1.5">
        <p className="text-muted min-w-0 flex-1 text-sm">
          Staged {formatTime(file.modifiedAt)}.{file.path === null ? ' Git did not keep its name.' : guess}
          {before.length > 0 && ' Shown against HEAD.'}
        </p>
        <Button small icon={Download} onClick={() => saveVersion(version)}>
          Save as…
        </Button>
        {!isBare && (
          <Button small variant="primary" onClick={() => askToRestore([file])}>
            Restore…
          </Button>
        )}
      </div>
      <DiffPane
        file={{
          status: before.length > 0 ? 'modified' : 'added',
          path: version.path,
          before,
          after: version,
          similarity: null,
        }}
        comparison={{ before: head.oid ? [head.oid] : [], after: head.oid ?? file.oid, isUncommitted: true }}
      />
    </>
  );
}

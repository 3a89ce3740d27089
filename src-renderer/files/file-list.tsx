import { Folder, ListTree, Search } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import type { ChangedFile, Comparison } from '../../src-shared/contract/changes';
import { useShownCommands } from '../state/commands';
import { setPreferences, useSettings } from '../state/settings';
import { useView } from '../state/view';
import { IconButton } from '../ui/button';
import { formatCount, plural } from '../ui/format';
import { visible } from '../ui/visible-text';
import { CountsLabel, formerPath, PathLabel, PlusMinus, StatusMark } from './file-label';
import { FileItems, FolderItems } from './file-menu';
import { type FileRow, flatRows, groupByFolder, isWithin, pathFilter, treeRows } from './file-rows';
import { PathField } from './path-field';
import { RowList } from './row-list';
import { useCounts } from './use-counts';

/** The changed files as the user has arranged them, and the one that is chosen. */
export interface FileChoice {
  readonly files: readonly ChangedFile[];
  readonly rows: readonly FileRow[];
  readonly selected: number;
  readonly file: ChangedFile | undefined;
  /** Null while its field is closed. */
  readonly filter: string | null;
  setFilter(filter: string | null): void;
  select(row: FileRow): void;
  toggle(folder: string): void;
  /** False if there is no file that way. */
  step(by: 1 | -1): boolean;
}

/** It outlives any one list, so that a file can be read through several commits and at either size. */
let lastChosen: string | undefined;

/** Until the user chooses, a file that the history is filtered by comes before the first.  */
export function useFileChoice(files: readonly ChangedFile[], firstPath?: string): FileChoice {
  const isTree = useSettings(({ preferences }) => preferences.fileList === 'tree');
  const [chosen, setChosen] = useState<{ file?: string; folder?: string }>({ file: firstPath ?? lastChosen });
  const filtered = useView((view) => view.query.paths);
  const [closed, setClosed] = useState<ReadonlySet<string>>(new Set());
  const [filter, setFilter] = useState<string | null>(null);
  const appliedFilter = useDeferredValue(filter);
  const matching = useMemo(() => {
    const matches = pathFilter(appliedFilter ?? '');
    return appliedFilter ? files.filter(({ path }) => matches(path)) : files;
  }, [files, appliedFilter]);
  const root = useMemo(() => (isTree ? groupByFolder(matching) : null), [isTree, matching]);
  const rows = useMemo(() => (root ? treeRows(root, closed) : flatRows(matching)), [root, closed, matching]);
  const { file, selected } = useMemo(() => {
    const file =
      matching.find(({ path }) => path === chosen.file) ??
      matching.find(({ path }) => filtered.some((spec) => isWithin(path, spec))) ??
      rows.find((row) => row.kind === 'file')?.file ??
      matching[0];
    const folderRow = rows.findIndex((row) => row.kind === 'folder' && row.path === chosen.folder);
    const selected =
      folderRow >= 0 ? folderRow : rows.findIndex((row) => row.kind === 'file' && row.file === file);
    return { file, selected };
  }, [matching, rows, chosen, filtered]);

  const select = (row: FileRow): void => {
    lastChosen = row.kind === 'file' ? row.file.path : file?.path;
    setChosen({ file: lastChosen, folder: row.kind === 'folder' ? row.path : undefined });
  };
  return {
    ...{ files, rows, selected, file, filter, setFilter, select },
    toggle: (folder) => {
      const next = new Set(closed);
      setClosed(next.delete(folder) ? next : next.add(folder));
    },
    step: (by) => {
      let index = selected + by;
      while (rows[index]?.kind === 'folder') index += by;
      if (rows[index]) select(rows[index]!);
      return rows[index] !== undefined;
    },
  };
}

interface FileListProps {
  readonly choice: FileChoice;
  readonly comparison: Comparison;
  /** Stands under the heading. */
  readonly controls?: ReactNode;
  readonly autoFocus?: boolean;
  readonly onActivate: () => void;
}

export function FileList({ choice, comparison, controls, autoFocus, onActivate }: FileListProps): ReactNode {
  const { files, rows, filter } = choice;
  const isTree = useSettings(({ preferences }) => preferences.fileList === 'tree');
  const counts = useCounts(files);
  const toggleTree = (): void => setPreferences({ fileList: isTree ? 'flat' : 'tree' });
  useShownCommands([
    { id: 'files.next', title: 'Next file', group: 'Go', shortcut: ']', run: () => choice.step(1) },
    { id: 'files.previous', title: 'Previous file', group: 'Go', shortcut: '[', run: () => choice.step(-1) },
    { id: 'files.tree', title: 'Changed files as a tree', group: 'View', checked: isTree, run: toggleTree },
  ]);

  const render = (row: FileRow): ReactNode =>
    row.kind === 'folder' ? (
      <>
        <Folder aria-hidden className="text-muted" />
        <bdi className="truncate">{visible(row.name)}</bdi>
      </>
    ) : (
      <>
        {isTree && <span className="w-3.5 shrink-0" />}
        <StatusMark status={row.file.status} />
        <PathLabel path={row.file.path} from={formerPath(row.file)} nameOnly={isTree} />
        <CountsLabel counts={counts.of(row.file)} />
      </>
    );
  return (
    <section aria-label="Changed files" className="flex min-h-0 flex-1 flex-col">
      <div className="bg-panel flex h-8 shrink-0 items-center gap-2 border-b pr-1 pl-2.5">
        <h3 className="text-sm font-semibold whitespace-nowrap">{plural(files.length, 'file')}</h3>
        <span className="min-w-0 flex-1 truncate">{counts.total && <PlusMinus {...counts.total} />}</span>
        <span className="flex">
          <IconButton
            small
            icon={Search}
            label="Narrow the files"
            aria-pressed={filter !== null}
            onClick={() => choice.setFilter(filter === null ? '' : null)}
          />
          <IconButton
            small
            icon={ListTree}
            label="Show as a tree"
            aria-pressed={isTree}
            onClick={toggleTree}
          />
        </span>
      </div>
      {controls}
      {filter !== null && (
        <PathField
          autoFocus
          label="Narrow by path"
          value={filter}
          onChange={choice.setFilter}
          onEscape={() => choice.setFilter(null)}
        />
      )}
      {rows.length > 0 && (
        <RowList
          label="Changed files"
          items={rows}
          selected={choice.selected}
          autoFocus={autoFocus && filter === null}
          render={render}
          nesting={isTree ? (row) => row : undefined}
          onSelect={choice.select}
          onToggle={(row) => row.kind === 'folder' && choice.toggle(row.path)}
          onActivate={onActivate}
          menu={(row) =>
            row.kind === 'file' ? (
              <FileItems file={row.file} comparison={comparison} />
            ) : (
              <FolderItems commit={comparison.after} path={row.path} />
            )
          }
        />
      )}
      {rows.length === 0 && files.length > 0 && (
        <p className="text-muted p-3">None of the {formatCount(files.length)} paths matches.</p>
      )}
    </section>
  );
}

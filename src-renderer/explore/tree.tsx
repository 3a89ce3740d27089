import { useQueries } from '@tanstack/react-query';
import { Box, File, Folder, FolderTree, History, Link2, type LucideIcon } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import type { ChangedFile, TreeItem } from '../../src-shared/contract/changes';
import { bridge } from '../bridge';
import { ControlBar, RevisionField, Unresolved, useRevision } from '../commit/revision-field';
import { DiffPane, type DiffPaneHandle } from '../diff/diff-pane';
import { PathLabel } from '../files/file-label';
import { FileItems, FolderItems } from '../files/file-menu';
import { Notice } from '../files/notice';
import { PathField } from '../files/path-field';
import { type Nesting, RowList } from '../files/row-list';
import { useDebounced } from '../files/use-debounced';
import { useCall } from '../state/calls';
import { openDeleted, openHistory } from '../state/pages';
import { Button } from '../ui/button';
import { formatCount } from '../ui/format';
import { Pane } from '../ui/splitter';
import { EmptyState } from '../ui/states';
import { visible } from '../ui/visible-text';

interface TreeRow extends Nesting {
  readonly item: TreeItem;
}

const ICONS: Readonly<Record<TreeItem['kind'], LucideIcon>> = {
  folder: Folder,
  file: File,
  link: Link2,
  submodule: Box,
};

/** The folders that lead to a path, outermost first. */
function foldersAbove(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}

async function listFolder(commit: string, path: string, signal: AbortSignal): Promise<TreeItem[]> {
  const items: TreeItem[] = [];
  await bridge.call('changes.tree', { commit, path }, { signal, onPart: (part) => items.push(...part) });
  return items;
}

/** The rows of a commit's tree. A folder is read when it is opened. */
function useTreeRows(commit: string, open: readonly string[]): { rows: TreeRow[]; error: Error | null } {
  return useQueries({
    queries: ['', ...open].map((path) => ({
      queryKey: ['changes.tree', commit, path],
      queryFn: ({ signal }: { signal: AbortSignal }) => listFolder(commit, path, signal),
      structuralSharing: false,
    })),
    combine: useMemo(
      () => (results: readonly { data?: TreeItem[]; error: Error | null }[]) => {
        const listings = new Map(['', ...open].map((path, index) => [path, results[index]?.data ?? []]));
        const rows: TreeRow[] = [];
        const visit = (folder: string, depth: number): void => {
          for (const item of listings.get(folder)!) {
            const isOpen = item.kind === 'folder' ? listings.has(item.path) : undefined;
            rows.push({ item, depth, isOpen });
            if (isOpen) visit(item.path, depth + 1);
          }
        };
        visit('', 0);
        return { rows, error: results.find(({ error }) => error)?.error ?? null };
      },
      [open],
    ),
  });
}

function asFile(item: TreeItem): ChangedFile {
  const { path, mode, oid } = item;
  return { status: 'added', path, before: [], after: { path, mode, oid }, similarity: null };
}

function TreeBrowser({ commit, path = '' }: { commit: string; path?: string }): ReactNode {
  const [open, setOpen] = useState(foldersAbove(path));
  const [chosen, setChosen] = useState(path);
  const [filter, setFilter] = useState('');
  const [firstFocus] = useState(document.activeElement?.matches('input') ? null : chosen ? 'list' : 'field');
  const view = useRef<DiffPaneHandle>(null);
  const tree = useTreeRows(commit, open);
  const found = useCall('changes.findPaths', filter.trim() ? { commit, text: filter } : null, {
    keepPrevious: true,
    immutable: true,
  });
  const matches = found.data;
  const rows = useMemo(
    () => matches?.items.map((item): TreeRow => ({ item, depth: 0 })) ?? tree.rows,
    [matches, tree.rows],
  );
  const index = rows.findIndex((row) => row.item.path === chosen);
  const selected = matches && rows.length > 0 ? Math.max(0, index) : index;
  const item = useDebounced(rows[selected]?.item);
  const comparison = { before: [], after: commit };
  const error = found.error ?? tree.error;

  const select = ({ item: { path } }: TreeRow): void => {
    setChosen(path);
    // What was found by name is then in view when the tree comes back.
    if (matches) setOpen([...new Set([...open, ...foldersAbove(path)])]);
  };
  const render = ({ item: { kind, path }, isOpen }: TreeRow): ReactNode => {
    const Icon = ICONS[kind];
    return (
      <>
        <Icon
          role="img"
          aria-hidden={false}
          aria-label={kind}
          className={`text-muted ${isOpen === undefined && !matches ? 'ml-5' : ''}`}
        />
        <PathLabel path={path} nameOnly={!matches} />
      </>
    );
  };
  return (
    <div className="flex min-h-0 flex-1">
      <Pane name="pane.tree" label="files" edge="right" initial={320} min={200} max="40%">
        <PathField
          autoFocus={firstFocus === 'field'}
          label="Find a file or folder"
          value={filter}
          onChange={setFilter}
        />
        {error && <Notice>{error.message}</Notice>}
        {matches && (matches.total > rows.length || rows.length === 0) && (
          <Notice>
            {rows.length > 0
              ? `The best ${rows.length} of ${formatCount(matches.total)}.`
              : 'No path matches.'}
          </Notice>
        )}
        <RowList
          autoFocus={firstFocus === 'list'}
          label="Files"
          items={rows}
          selected={selected}
          render={render}
          nesting={matches ? undefined : (row) => row}
          onSelect={select}
          onToggle={({ item: { path }, isOpen }) =>
            setOpen(isOpen ? open.filter((other) => other !== path) : [...open, path])
          }
          onActivate={() => view.current?.focus()}
          menu={(row) =>
            row.item.kind === 'folder' ? (
              <FolderItems commit={commit} path={row.item.path} />
            ) : (
              <FileItems file={asFile(row.item)} comparison={comparison} />
            )
          }
        />
      </Pane>
      {item && item.kind !== 'folder' && <DiffPane ref={view} file={asFile(item)} comparison={comparison} />}
      {item?.kind === 'folder' && (
        <EmptyState
          icon={Folder}
          title={visible(item.path)}
          actions={
            <Button icon={History} onClick={() => openHistory({ commit, path: item.path })}>
              History of this folder
            </Button>
          }
        />
      )}
      {!item && <EmptyState icon={FolderTree} title="Select a file to read it, save it or see its history" />}
    </div>
  );
}

/** Every file of one commit. */
export function TreePage({ revision: named, path }: { revision: string; path?: string }): ReactNode {
  const revision = useRevision(named);
  return (
    <>
      <ControlBar>
        <RevisionField label="At" revision={revision} />
        <Button small onClick={openDeleted}>
          Deleted files
        </Button>
      </ControlBar>
      {revision.commit ? (
        <TreeBrowser commit={revision.commit.oid} path={path} />
      ) : (
        <Unresolved revision={revision} />
      )}
    </>
  );
}

import type { ChangedFile } from '../../src-shared/contract/changes';
import { splitPath } from '../ui/visible-text';

export type FileRow =
  | { readonly kind: 'file'; readonly depth: number; readonly file: ChangedFile }
  | {
      readonly kind: 'folder';
      readonly depth: number;
      readonly path: string;
      /** Several levels, where each holds only the next: `src/main/java`. */
      readonly name: string;
      readonly isOpen: boolean;
    };

export interface Folder {
  readonly path: string;
  readonly folders: Folder[];
  readonly files: ChangedFile[];
}

export function groupByFolder(files: readonly ChangedFile[]): Folder {
  const root: Folder = { path: '', folders: [], files: [] };
  const known = new Map([['', root]]);
  const folderAt = (path: string): Folder => {
    let folder = known.get(path);
    if (!folder) {
      known.set(path, (folder = { path, folders: [], files: [] }));
      folderAt(splitPath(path).folder).folders.push(folder);
    }
    return folder;
  };
  for (const file of files) folderAt(splitPath(file.path).folder).files.push(file);
  return root;
}

/** Folders come before the files beside them. */
export function treeRows(root: Folder, closed: ReadonlySet<string>): FileRow[] {
  const rows: FileRow[] = [];
  const visit = (parent: Folder, depth: number): void => {
    for (let folder of parent.folders) {
      while (folder.files.length === 0 && folder.folders.length === 1) folder = folder.folders[0]!;
      const { path } = folder;
      const isOpen = !closed.has(path);
      rows.push({
        kind: 'folder',
        depth,
        path,
        name: path.slice(parent.path.length + Math.sign(depth)),
        isOpen,
      });
      if (isOpen) visit(folder, depth + 1);
    }
    for (const file of parent.files) rows.push({ kind: 'file', depth, file });
  };
  visit(root, 0);
  return rows;
}

export function flatRows(files: readonly ChangedFile[]): FileRow[] {
  return files.map((file) => ({ kind: 'file', depth: 0, file }));
}

/** Picks the paths that hold every word of the text, in any case. */
export function pathFilter(text: string): (path: string) => boolean {
  const words = text.toLowerCase().split(' ').filter(Boolean);
  return (path) => words.every((word) => path.toLowerCase().includes(word));
}

/** Whether a pathspec, read as a plain path in any case, names this file or a folder above it. */
export function isWithin(path: string, spec: string): boolean {
  const named = spec.replace(/^:\([^)]*\)|\/$/g, '').toLowerCase();
  return `${path.toLowerCase()}/`.startsWith(`${named}/`);
}

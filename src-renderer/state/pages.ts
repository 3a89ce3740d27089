import type { LineRange } from '../../src-shared/contract/changes';
import type { Rewrite } from '../../src-shared/journal';
import { shortId } from '../ui/format';
import { visible } from '../ui/visible-text';
import { type FileAt, type Page, useView } from './view';

/* Opening a page only changes the view's state. The shell renders it, so pages need not import each other. */

let nextId = 0;

function titleOf(page: Page): string {
  switch (page.kind) {
    case 'commit':
      return `Commit ${shortId(page.oid)}`;
    case 'compare':
      return 'Compare';
    case 'tree':
      return 'All files';
    case 'history':
      return `History of ${page.lines ? `${describeLines(page.lines)} of ` : ''}${visible(page.path)}`;
    case 'blame':
      return `Blame of ${visible(page.path)} at ${shortId(page.commit)}`;
    case 'lost-file':
      return 'Lost file';
    case 'versions':
      return 'Versions';
    case 'deleted':
      return 'Deleted files';
    case 'search':
      return 'Search inside changes';
    case 'reflog':
      return 'Reflog';
  }
}

function describeLines({ start, end }: LineRange): string {
  return end - start > 1 ? `lines ${start + 1}–${end}` : `line ${end}`;
}

/** Puts a page on top of the stack, and drops any other of the same title. */
export function openPage(page: Page): void {
  const opened = { id: nextId++, title: titleOf(page), page };
  useView.setState(({ pages }) => ({
    pages: [...pages.filter(({ title }) => title !== opened.title), opened],
  }));
}

export function closePage(): void {
  useView.setState(({ pages }) => ({ pages: pages.slice(0, -1) }));
}

export function openCommit(oid: string, path?: string): void {
  openPage({ kind: 'commit', oid, path });
}

export function openCompare(from: string, to: string): void {
  openPage({ kind: 'compare', from, to });
}

export function openTree(revision: string, path?: string): void {
  openPage({ kind: 'tree', revision, path });
}

export function openHistory(target: FileAt & { readonly lines?: LineRange }): void {
  openPage({ ...target, kind: 'history' });
}

export function openBlame(target: FileAt & { readonly line?: number }): void {
  openPage({ ...target, kind: 'blame' });
}

export function openVersions(rewrite: Rewrite): void {
  openPage({ ...rewrite, kind: 'versions' });
}

export function openDeleted(): void {
  openPage({ kind: 'deleted' });
}

export function openSearch(): void {
  openPage({ kind: 'search' });
}

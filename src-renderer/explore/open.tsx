import type { LineRange } from '../../src-shared/contract/changes';
import { CommitView } from '../commit/commit-view';
import { visible } from '../files/visible-text';
import { shortId } from '../ui/format';
import { BlamePage } from './blame';
import { CompareView } from './compare';
import { DeletedPage } from './deleted';
import { HistoryPage } from './history';
import { openFullPage } from './full-page';
import { SearchPage } from './search';
import { TreePage } from './tree';

/* The pages lead to one another, and all do so through these. */

export interface FileAt {
  readonly commit: string;
  readonly path: string;
}

export function openCommit(oid: string, path?: string): void {
  openFullPage(`Commit ${shortId(oid)}`, <CommitView oid={oid} path={path} isPage />);
}

export function openCompare(from: string, to: string): void {
  openFullPage('Compare', <CompareView from={from} to={to} isPage />);
}

export function openTree(revision: string, path?: string): void {
  openFullPage('All files', <TreePage revision={revision} path={path} />);
}

export function openHistory(target: FileAt & { readonly lines?: LineRange }): void {
  const { path, lines } = target;
  const range =
    lines && (lines.end - lines.start > 1 ? `lines ${lines.start + 1}–${lines.end}` : `line ${lines.end}`);
  openFullPage(`History of ${range ? `${range} of ` : ''}${visible(path)}`, <HistoryPage {...target} />);
}

export function openBlame(target: FileAt & { readonly line?: number }): void {
  openFullPage(`Blame of ${visible(target.path)} at ${shortId(target.commit)}`, <BlamePage {...target} />);
}

export function openDeleted(): void {
  openFullPage('Deleted files', <DeletedPage />);
}

export function openSearch(): void {
  openFullPage('Search inside changes', <SearchPage />);
}

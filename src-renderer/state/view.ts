import { create } from 'zustand';
import type { LineRange } from '../../src-shared/contract/changes';
import type { Rewrite } from '../../src-shared/journal';
import { EMPTY_QUERY, type Query } from '../../src-shared/query/query';
import type { LostFile } from '../../src-shared/safety/model';

/** A file as one commit has it. */
export interface FileAt {
  readonly commit: string;
  readonly path: string;
}

/** Something shown in place of the history, under a bar with its title and a way back. */
export type Page =
  | { readonly kind: 'commit'; readonly oid: string; readonly path?: string }
  | { readonly kind: 'compare'; readonly from: string; readonly to: string }
  | { readonly kind: 'tree'; readonly revision: string; readonly path?: string }
  | ({ readonly kind: 'history'; readonly lines?: LineRange } & FileAt)
  | ({ readonly kind: 'blame'; readonly line?: number } & FileAt)
  | { readonly kind: 'lost-file'; readonly file: LostFile }
  | ({ readonly kind: 'versions' } & Rewrite)
  | { readonly kind: 'deleted' }
  | { readonly kind: 'search' }
  | { readonly kind: 'reflog'; readonly ref: string };

export interface OpenPage {
  /** New at each opening, so that a page does not inherit the state of one that it replaces. */
  readonly id: number;
  readonly title: string;
  readonly page: Page;
}

export interface View {
  /** The filter line's text. */
  readonly filter: string;
  /** The query of the last filter line that parsed. */
  readonly query: Query;
  readonly selected: string | null;
  /** A second commit, picked with Ctrl, Command or Shift, to compare the selected one with. */
  readonly compared: string | null;
  /** The worktree whose uncommitted changes show in place of the selected commit. Empty for the one that is open. */
  readonly uncommitted: string | null;
  /** Null unless merges are folded. */
  readonly openMerges: readonly string[] | null;
  /** The filter keeps every row, and lights its matches. */
  readonly finds: boolean;
  /** A commit that the history has yet to scroll to. */
  readonly revealing: { readonly oid: string } | null;
  /** Tips of lost work, drawn in amber beside the query's commits. */
  readonly ghostTips: readonly string[];
  /** Commits that only a detached HEAD holds, also drawn in amber. */
  readonly atRisk: ReadonlySet<string>;
  /** Safety and the journal take turns at the side of the window. */
  readonly isSidePanelOpen: boolean;
  readonly isJournalOpen: boolean;
  /** Set while refs are shown as they stood just after this entry of the journal. */
  readonly moment: number | undefined;
  /** The last one shows. */
  readonly pages: readonly OpenPage[];
}

/** Always the same array, since the whole window renders again for another. */
export const NO_PAGES: readonly OpenPage[] = [];

const FIRST_VIEW: View = {
  filter: '',
  query: EMPTY_QUERY,
  selected: null,
  compared: null,
  uncommitted: null,
  openMerges: null,
  finds: false,
  revealing: null,
  ghostTips: [],
  atRisk: new Set(),
  isSidePanelOpen: false,
  isJournalOpen: false,
  moment: undefined,
  pages: NO_PAGES,
};

/** What the window shows of its repository. */
export const useView = create<View>(() => FIRST_VIEW);

export function resetView(filter: string, selected: string | null, foldsMerges: boolean = false): void {
  useView.setState({ ...FIRST_VIEW, filter, selected, openMerges: foldsMerges ? [] : null });
}

/** Shows a commit's details, and leaves the history where it is. */
export function select(oid: string | null): void {
  useView.setState({ selected: oid, compared: null, uncommitted: null });
}

export function showUncommitted(worktree: string = ''): void {
  useView.setState({ uncommitted: worktree, compared: null, pages: NO_PAGES });
}

export function compareWith(oid: string | null): void {
  useView.setState({ compared: oid });
}

/** Selects a commit and scrolls the history to it. If the filter hides it, the history says why. */
export function reveal(oid: string, along: Partial<Pick<View, 'moment'>> = {}): void {
  useView.setState({
    ...along,
    selected: oid,
    compared: null,
    uncommitted: null,
    revealing: { oid },
    pages: NO_PAGES,
  });
}

export function setFilter(filter: string): void {
  useView.setState({ filter, pages: NO_PAGES });
}

export function setGhostTips(ghostTips: readonly string[]): void {
  if (ghostTips.join() !== useView.getState().ghostTips.join()) useView.setState({ ghostTips });
}

export function setAtRisk(oids: Iterable<string>): void {
  useView.setState({ atRisk: new Set(oids) });
}

export function setSidePanelOpen(isSidePanelOpen: boolean): void {
  if (isSidePanelOpen) setJournalOpen(false);
  useView.setState({ isSidePanelOpen });
}

export function setJournalOpen(isJournalOpen: boolean): void {
  useView.setState(
    isJournalOpen ? { isJournalOpen, isSidePanelOpen: false } : { isJournalOpen, moment: undefined },
  );
}

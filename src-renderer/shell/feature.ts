import type { ComponentType } from 'react';
import type { NamedRef } from '../../src-shared/contract/log';
import type { Page } from '../state/view';

export interface MenuCommit {
  readonly oid: string;
  readonly subject: string;
}

export type MenuRef = NamedRef;

/** The places in the window that a feature can fill, and what each is given. */
export interface SlotProps {
  /** Always mounted, on the welcome screen too: for commands and listeners. */
  Always: object;
  /** The same, while a repository is open. It is mounted afresh for each. */
  InRepository: object;
  /** At the right end of the toolbar. */
  Toolbar: object;
  /** Across the window, under the toolbar. */
  Banner: object;
  /** On the right, while Safety or the journal is open. Each renders only when it is its turn. */
  SidePanel: object;
  /** The content of an open page. A feature renders the kinds that are its own, and nothing for the rest. */
  Page: { readonly page: Page };
  /** Between the filter and the rows. */
  HistoryBar: object;
  /** Under the history. */
  Details: object;
  /** Items for the menu under the repository's name. */
  RepositoryMenu: object;
  CommitMenu: { readonly commit: MenuCommit };
  RefMenu: { readonly gitRef: MenuRef };
  /** The contents of a visible row's Files and +/− cells. */
  FilesCell: { readonly oid: string };
  LinesCell: { readonly oid: string };
}

export interface Actions {
  /** Switches to a branch, or detaches at a commit, after any warning that is due. */
  checkOut(target: MenuRef | MenuCommit): void;
  /** `ref` is `HEAD` or a full name. */
  openReflog(ref: string): void;
}

/** A folder joins the window by exporting one of these, as `feature`, from its `feature.tsx`. */
export type Feature = {
  readonly [Name in keyof SlotProps]?: ComponentType<SlotProps[Name]>;
} & Partial<Actions>;

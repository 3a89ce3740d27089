import type { ReactNode } from 'react';
import { CommitView } from '../commit/commit-view';
import { CompareView } from '../commit/compare-view';
import type { Feature, SlotProps } from '../shell/feature';
import { BlamePage } from './blame';
import { DeletedPage } from './deleted';
import { HistoryPage } from './history';
import { SearchPage } from './search';
import { TreePage } from './tree';

function Page({ page }: SlotProps['Page']): ReactNode {
  switch (page.kind) {
    case 'commit':
      return <CommitView oid={page.oid} path={page.path} isPage />;
    case 'compare':
      return <CompareView from={page.from} to={page.to} isPage />;
    case 'tree':
      return <TreePage revision={page.revision} path={page.path} />;
    case 'history':
      return <HistoryPage commit={page.commit} path={page.path} lines={page.lines} />;
    case 'blame':
      return <BlamePage commit={page.commit} path={page.path} line={page.line} />;
    case 'deleted':
      return <DeletedPage />;
    case 'search':
      return <SearchPage />;
    case 'reflog':
    case 'versions':
    case 'lost-file':
      return null;
  }
}

export const feature: Feature = { Page };

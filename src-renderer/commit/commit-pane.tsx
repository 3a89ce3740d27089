import { GitCommitHorizontal } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { useDebounced } from '../files/use-debounced';
import { useWhenQuiet } from '../state/quiet';
import { useView } from '../state/view';
import { EmptyState } from '../ui/states';
import { CommitView } from './commit-view';
import { CompareView } from './compare-view';
import { UncommittedView } from './uncommitted-view';

const Shown = memo(function Shown({ oid, other }: { oid: string | null; other: string | null }): ReactNode {
  if (oid === null) {
    return (
      <EmptyState icon={GitCommitHorizontal} title="No commit selected">
        Select a commit to see what it changed, or two to compare them.
      </EmptyState>
    );
  }
  return other ? (
    <CompareView key={oid + other} from={other} to={oid} oldestFirst />
  ) : (
    <CommitView oid={oid} />
  );
});

/** The details pane: the selected commit, or a comparison of two. */
export function CommitPane(): ReactNode {
  const oid = useDebounced(useWhenQuiet(useView((view) => view.selected)));
  const other = useDebounced(useView((view) => view.compared));
  const worktree = useView((view) => view.uncommitted);
  return worktree === null ? (
    <Shown oid={oid} other={other} />
  ) : (
    <UncommittedView key={worktree} worktree={worktree} />
  );
}

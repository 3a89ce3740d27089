import { MoveVertical } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NamedRef } from '../../src-shared/contract/log';
import { TrackingCounts } from './tracking-counts';

const UNCERTAIN = 'Uncertain: no log says where it was then';

/** After a ref's name: how a branch stands to its upstream, or at an earlier moment whether the ref had just moved. */
export function RefState({ gitRef: { kind, name, past } }: { gitRef: NamedRef }): ReactNode {
  if (past === 'moved')
    return <MoveVertical role="img" aria-label="Moved" className="size-3 shrink-0" strokeWidth={3} />;
  if (past === 'uncertain')
    return (
      <span role="img" aria-label={UNCERTAIN} title={UNCERTAIN} className="shrink-0 text-xs font-semibold">
        ?
      </span>
    );
  return !past && kind === 'branch' && <TrackingCounts name={name} />;
}

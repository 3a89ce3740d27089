import type { ReactNode } from 'react';
import type { RiskElsewhere } from '../../../src-shared/safety/model';
import { openRepository, shortPath } from '../../state/app';
import { useCall } from '../../state/calls';
import { select } from '../../state/view';
import { Button } from '../../ui/button';
import { askToKeep } from '../keep/keep-dialog';
import { ChainList, Problems, Section } from '../parts';
import { commitsAre } from '../words';

/** Other worktrees and submodules whose detached HEAD alone holds commits, and stashes that do. */
export function ElsewhereSection(): ReactNode {
  const { data, error } = useCall('safety.elsewhere', {});
  const problems = error ? [error.message] : (data?.problems ?? []);
  if (!data?.risks.length && problems.length === 0) return null;
  return (
    <Section title="At risk elsewhere">
      <Problems title="Not all of them could be checked." problems={problems} />
      {data?.risks.map((risk) => (
        <Risk key={`${risk.kind} ${risk.name} ${risk.path}`} risk={risk} />
      ))}
    </Section>
  );
}

function Risk({ risk: { kind, name, path, exists, chain } }: { risk: RiskElsewhere }): ReactNode {
  // A submodule's commits are in a repository of its own, and can be shown and kept only there.
  const isShared = kind !== 'submodule';
  return (
    <div role="group" aria-label={`${kind} ${name}`} className="flex flex-col gap-1">
      <p className="break-words">
        {kind === 'stash' ? 'Under' : `In the ${kind}`}{' '}
        <b className="font-medium" title={path ? shortPath(path) : undefined}>
          {name}
        </b>
        , {commitsAre(chain.count)} on no branch.
        {kind === 'stash' &&
          ` Only the stash holds ${chain.count === 1 ? 'it' : 'them'}, until it is popped or dropped.`}
        {!exists && ' Its folder is gone, so git gc will in time forget its HEAD.'}
      </p>
      <ChainList chain={chain} onPick={isShared ? select : undefined} />
      <div className="flex gap-2">
        {isShared && (
          <Button
            small
            variant="risk"
            onClick={() => askToKeep({ commit: chain.commits[0]!, kind: 'branch' })}
          >
            Keep…
          </Button>
        )}
        {exists && path && (
          <Button small onClick={() => void openRepository(path)}>
            Open the {kind}
          </Button>
        )}
      </div>
    </div>
  );
}

import { Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Damage } from '../../../src-shared/safety/model';
import { Bar } from '../../log/bar';
import { useCall } from '../../state/calls';
import { Button } from '../../ui/button';
import { showDialog } from '../../ui/dialog';
import { ActionDialog } from './action-dialog';

/** Shown for as long as the repository has what a crash leaves behind. */
export function DamageBanner(): ReactNode {
  const damage = useCall('safety.damage', {}).data;
  if (!damage?.length) return null;
  return (
    <Bar
      isError
      label="Damage from a crash"
      icon={Wrench}
      actions={
        <Button small variant="primary" onClick={() => askToRepair(damage)}>
          Repair…
        </Button>
      }
    >
      A crash has damaged this repository. {damage.map(({ problem }) => problem).join(' ')}
    </Bar>
  );
}

function askToRepair(damage: readonly Damage[]): void {
  showDialog((close) => (
    <ActionDialog
      title="Repair the repository"
      description="Your files are not touched. A copy of all that is replaced stays in the Git folder, under belay."
      verb="Repair"
      action={{ kind: 'repair' }}
      onClose={close}
    >
      {() => (
        <ul aria-label="Repairs" className="flex flex-col gap-2 select-text">
          {damage.map(({ problem, remedy }) => (
            <li key={problem} className="break-words">
              <p className="font-medium">{problem}</p>
              <p className="text-muted">{remedy}</p>
            </li>
          ))}
        </ul>
      )}
    </ActionDialog>
  ));
}

import { type ReactNode, useId, useState } from 'react';
import { toFailure } from '../../../src-shared/errors';
import type { ActionOf } from '../../../src-shared/safety/actions';
import { bridge } from '../../bridge';
import { useCall } from '../../state/calls';
import { Button } from '../../ui/button';
import { GitCommand, Problems } from '../parts';
import { actionCommand } from '../words';
import { NameField, useNewName } from './name-field';
import { MISSING_OBJECTS } from './rescue';

export type RefAction = ActionOf<'branch'>;

const WAYS: readonly (readonly [RefAction['kind'], string])[] = [
  ['attach', 'A branch, and switch to it'],
  ['branch', 'A branch; HEAD stays where it is'],
  ['tag', 'A tag'],
];

interface KeepFormProps {
  readonly oid: string;
  /** The branch that the commit was on. */
  readonly branch: string | null;
  readonly initialKind: RefAction['kind'];
  /** False where HEAD must not move. */
  readonly canAttach: boolean;
  readonly hasFocus: boolean;
  readonly onFocus?: () => void;
  /** Shows what the action would do. */
  readonly preview?: (action: RefAction) => ReactNode;
  /** Gives a message for each failure. */
  readonly onSubmit: (action: RefAction) => Promise<readonly string[]>;
  readonly onCancel?: () => void;
}

/** Names a commit with a new branch or tag. */
export function KeepForm(props: KeepFormProps): ReactNode {
  const { oid, branch, initialKind, canAttach, hasFocus, onFocus, preview, onSubmit, onCancel } = props;
  const group = useId();
  const [chosen, choose] = useState(initialKind);
  const [failures, setFailures] = useState<readonly string[]>([]);
  const [isBusy, setBusy] = useState(false);
  const kind = chosen === 'attach' && !canAttach ? 'branch' : chosen;
  const name = useNewName(kind === 'tag' ? 'tag' : 'branch', oid, branch);
  const { data: warnings, retry: showWarnings } = useCall('safety.checkObjects', { oids: [oid] });
  const action = { kind, name: name.value, oid };
  const shown = name.isUsable ? action : { ...action, name: 'NAME' };

  const submit = async (): Promise<void> => {
    setBusy(true);
    try {
      // A warning has to be seen before it can be overruled.
      const unseen = warnings ? [] : await bridge.call('safety.checkObjects', { oids: [oid] });
      if (unseen.length > 0) showWarnings();
      else setFailures(await onSubmit(action));
    } catch (error) {
      setFailures([toFailure(error).message]);
    }
    setBusy(false);
  };

  return (
    <form
      className="flex flex-col gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        if (name.isUsable && !isBusy) void submit();
      }}
    >
      <NameField name={name} hasFocus={hasFocus} onFocus={onFocus} />
      <div role="radiogroup" aria-label="What to create">
        {WAYS.filter(([way]) => canAttach || way !== 'attach').map(([way, label]) => (
          <label key={way} className="flex h-6 items-center gap-2">
            <input
              type="radio"
              name={group}
              className="accent-accent size-3.5 shrink-0 outline-offset-1"
              checked={kind === way}
              onChange={() => choose(way)}
            />
            {label}
          </label>
        ))}
      </div>
      <GitCommand text={actionCommand(shown)} />
      <Problems title={MISSING_OBJECTS} problems={warnings ?? []} />
      <Problems title="That did not work." problems={failures} />
      <div className="flex justify-end gap-2">
        {onCancel && <Button onClick={onCancel}>Cancel</Button>}
        <Button
          type="submit"
          variant="primary"
          className={onCancel ? '' : 'flex-1'}
          disabled={!name.isUsable}
          aria-busy={isBusy}
        >
          {kind === 'tag' ? 'Create tag' : 'Create branch'}
        </Button>
      </div>
      {preview?.(shown)}
    </form>
  );
}

import type { Action } from '../../../src-shared/safety/actions';
import { Button } from '../../ui/button';
import { Dialog, showDialog } from '../../ui/dialog';
import { plural } from '../../ui/format';
import { GitCommand } from '../parts';
import { FileNames } from './file-names';

/** Explains the state in which Git has stopped, and offers to take it back. */
export function showConflicts(
  action: Action,
  paths: readonly string[],
  said: readonly string[],
  abort: () => void,
): void {
  const isStash = action.kind === 'apply';
  const next = paths.length === 0 ? '--skip' : '--continue';
  showDialog((close) => (
    <Dialog
      title={
        paths.length > 0
          ? `Git stopped at ${plural(paths.length, 'conflict')}`
          : 'Git stopped before it committed'
      }
      description={
        paths.length > 0
          ? 'Both sides changed the same lines. The files have both versions, between conflict markers. Resolve them in your editor, or abort to put everything back.'
          : 'The branch may have these changes already. Go on in a terminal, or abort to put everything back.'
      }
      onClose={close}
      footer={
        <>
          <Button
            variant="danger"
            onClick={() => {
              close();
              abort();
            }}
          >
            Abort
          </Button>
          <Button variant="primary" onClick={close}>
            Leave it to me
          </Button>
        </>
      }
    >
      <FileNames label="Conflicts" paths={paths} count={paths.length} />
      {said.length > 0 && (
        <p className="text-muted text-sm whitespace-pre-line select-text">{said.join('\n')}</p>
      )}
      <GitCommand
        text={[
          ...(paths.length > 0 ? ['git add <resolved files>'] : []),
          ...(isStash ? [] : [`git ${action.kind} ${next}`]),
        ].join('\n')}
      />
    </Dialog>
  ));
}

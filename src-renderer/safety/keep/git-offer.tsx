import { type Action, isKeepAction } from '../../../src-shared/safety/actions';
import { Button } from '../../ui/button';
import { Dialog, showDialog } from '../../ui/dialog';
import { GitCommand } from '../parts';
import { actionCommand } from '../words';

/** Asks whether the installed Git may do what Belay has declined to, for the given reason. */
export function askToUseGit(reason: string, actions: readonly Action[]): Promise<boolean> {
  return new Promise((resolve) =>
    showDialog((close) => {
      const answer = (isAllowed: boolean): void => {
        close();
        resolve(isAllowed);
      };
      return (
        <Dialog
          title="Let Git write it?"
          onClose={() => answer(false)}
          footer={
            <>
              <Button onClick={() => answer(false)}>Cancel</Button>
              <Button variant="primary" onClick={() => answer(true)}>
                Let Git write it
              </Button>
            </>
          }
        >
          <p className="break-words select-text">{reason}</p>
          <p className="text-muted">
            Such links are usual where several checkouts share one set of branches. The installed Git follows
            them, and runs this repository’s hooks.
          </p>
          <GitCommand text={actions.filter(isKeepAction).map(actionCommand).join('\n')} />
        </Dialog>
      );
    }),
  );
}

import type { Operation } from '../../../src-shared/safety/model';
import { bridge } from '../../bridge';
import { Button } from '../../ui/button';
import { Dialog, showDialog } from '../../ui/dialog';
import { toastError } from '../../ui/toast';
import { leavingOnPurpose } from '../head/check-queue';
import { reportDone } from '../keep/act';
import { GitCommand } from '../parts';

export function askToAbort({ kind }: Operation, head: string): void {
  const abort = (): void =>
    void leavingOnPurpose([head], () => bridge.call('safety.abort', {})).then(
      (warnings) => reportDone(`Aborted the ${kind}.`, warnings),
      toastError,
    );
  showDialog((close) => (
    <Dialog
      title={`Abort the ${kind}?`}
      description="The branch and its files go back to how they were before it began. What you have resolved so far is thrown away."
      onClose={close}
      footer={
        <>
          <Button onClick={close}>Cancel</Button>
          <Button
            variant="danger"
            onClick={() => {
              close();
              abort();
            }}
          >
            Abort
          </Button>
        </>
      }
    >
      <GitCommand text={`git ${kind} --abort`} />
    </Dialog>
  ));
}

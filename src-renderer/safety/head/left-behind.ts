import { isFailure, toFailure } from '../../../src-shared/errors';
import type { RootTips, LeftBehind } from '../../../src-shared/safety/model';
import { bridge } from '../../bridge';
import { plural } from '../../ui/format';
import { toast } from '../../ui/toast';
import { type RescueTarget, rescue } from '../keep/rescue';
import { queueCheck, isLeftOnPurpose } from './check-queue';

interface Notice {
  readonly left: readonly LeftBehind[];
  readonly dismiss: () => void;
}

const isStash = ({ cause }: LeftBehind): boolean => cause === 'dropped-stash';

/** Gives a notice whenever a change in the repository strands commits. Returns the function that stops. */
export function watchForLeftBehind(): () => void {
  const stopping = new AbortController();
  let holds: RootTips | null = null;
  let notice: Notice | null = null;

  const check = async (): Promise<void> => {
    // The tips of the standing notice are asked about again, so that it goes once they are safe.
    const noticed = notice?.left.filter((entry) => !isStash(entry)).map(({ chain }) => chain.tip) ?? [];
    const before = holds && { ...holds, tips: [...new Set([...holds.tips, ...noticed])] };
    const found = await bridge.call('safety.leftBehind', { before }, { signal: stopping.signal });
    const held = new Set([...(holds?.tips ?? []), ...(holds?.stashes ?? [])]);
    holds = found.holds;

    const news = found.left.filter(({ chain }) => held.has(chain.tip) && !isLeftOnPurpose(chain.tip));
    const isSettled = noticed.length > 0 && !found.left.some(({ chain }) => noticed.includes(chain.tip));
    if (isSettled) notice?.dismiss();
    if (isSettled || news.length > 0)
      notice = news.length > 0 ? { left: news, dismiss: announce(news) } : null;
  };

  // The next check makes up for one that fails. Silence meanwhile would pass for "nothing was left behind".
  let dismissFailure: (() => void) | null = null;
  const onSuccess = (): void => {
    dismissFailure?.();
    dismissFailure = null;
  };
  const onFailure = (error: unknown): void => {
    if (dismissFailure || isFailure(error, 'cancelled')) return;
    const message = `Could not check whether commits were left behind.\n${toFailure(error).message}`;
    const run = (): void => {
      dismissFailure = null;
      schedule();
    };
    dismissFailure = toast({ message, tone: 'error', action: { label: 'Check again', run } });
  };

  let isWaiting = false;
  const schedule = (): void => {
    if (isWaiting) return;
    isWaiting = true;
    queueCheck(() => {
      isWaiting = false;
      return check().then(onSuccess, onFailure);
    });
  };
  schedule();
  const stopListening = bridge.onEvent(({ type }) => type === 'repository-changed' && schedule());
  return () => {
    stopping.abort();
    stopListening();
  };
}

function announce(left: readonly LeftBehind[]): () => void {
  const targets = left.map((entry): RescueTarget => ({
    oid: entry.chain.tip,
    branch: entry.branch,
    stashMessage: isStash(entry) ? entry.chain.commits[0]!.subject : undefined,
  }));
  const count = left.reduce((sum, { chain }) => sum + chain.count, 0);
  // Every `git stash pop` ends like a drop, so that notice is plain and goes by itself.
  const onlyStashes = left.every(isStash);
  const headline = onlyStashes
    ? `${plural(left.length, 'stash was', 'stashes were')} taken off the list`
    : `${plural(count, 'commit was', 'commits were')} left behind`;
  return toast({
    message: `${headline}\n${left[0]!.chain.commits[0]!.subject.slice(0, 80)}`,
    tone: onlyStashes ? 'info' : 'risk',
    action: { label: 'Keep', run: () => void rescue(targets) },
  });
}

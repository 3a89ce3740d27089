import { isFailure, toFailure } from '../../../src-shared/errors';
import type { LeftBehind } from '../../../src-shared/safety/model';
import { isStash, nextWatch, rootsToAskAbout, UNWATCHED } from '../../../src-shared/safety/notices';
import { bridge } from '../../bridge';
import { onWorkTreeChange } from '../../state/calls';
import { plural } from '../../ui/format';
import { toast } from '../../ui/toast';
import { rescue, rescueTarget } from '../keep/rescue';
import { showLostWork } from '../store';
import { describeLoss } from '../words';
import { queueCheck, isLeftOnPurpose } from './check-queue';

/** Gives a notice whenever a change in the repository leaves work missing. Returns the function that stops. */
export function watchForLeftBehind(): () => void {
  const stopping = new AbortController();
  let watch = UNWATCHED;
  /** By tip, the function that takes its notice away. Work that went with one change shares a notice. */
  const notices = new Map<string, () => void>();

  const check = async (): Promise<void> => {
    const found = await bridge.call(
      'safety.leftBehind',
      { before: rootsToAskAbout(watch) },
      { signal: stopping.signal },
    );
    watch = nextWatch(watch, {
      ...found,
      left: found.left.filter(({ chain }) => !isLeftOnPurpose(chain.tip)),
    });
    const missing = new Set(
      watch.open.filter(({ verdict }) => !verdict.isInWorkTree).map(({ chain }) => chain.tip),
    );
    for (const [tip, dismiss] of notices) {
      if (missing.has(tip)) continue;
      notices.delete(tip);
      if (![...notices.values()].includes(dismiss)) dismiss();
    }
    const dismiss = watch.news.length > 0 ? announce(watch.news) : null;
    for (const { chain } of watch.news) notices.set(chain.tip, dismiss!);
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
  const stopLooking = onWorkTreeChange(() => watch.open.length > 0 && schedule());
  return () => {
    stopping.abort();
    stopLooking();
    stopListening();
  };
}

function announce(left: readonly LeftBehind[]): () => void {
  const [first] = left as [LeftBehind];
  const count = left.reduce((sum, { verdict }) => sum + verdict.count, 0);
  const headline = left.every(isStash)
    ? `${plural(left.length, 'stash was', 'stashes were')} dropped, and the changes are nowhere else`
    : `${plural(count, 'commit was', 'commits were')} left behind`;
  const story = left.length === 1 && !isStash(first) ? `. ${describeLoss(first, first.verdict)}` : '';
  return toast({
    message: `${headline}${story}\n${first.verdict.commits[0]!.subject.slice(0, 80)}`,
    tone: 'risk',
    action: {
      label: 'Keep',
      run: () => void rescue(left.map((entry) => rescueTarget(entry, entry.chain.commits[0]!))),
    },
    secondAction: { label: 'Show', run: () => showLostWork(first.chain.tip, first.verdict.commits[0]!.oid) },
  });
}

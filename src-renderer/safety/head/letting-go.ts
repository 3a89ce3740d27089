import { toastError } from '../../ui/toast';

/** Tips that the user is leaving on purpose, and so needs no notice of. */
const tipsLetGo = new Set<string>();

/** The looks for commits left behind. Each builds on the last, so they take turns. */
let looks: Promise<unknown> = Promise.resolve();

export function afterEarlierLooks(step: () => unknown): void {
  looks = looks.then(step).catch(toastError);
}

export function isLetGo(tip: string): boolean {
  return tipsLetGo.has(tip);
}

/** Silences the notice for this one write. Its change is announced before its answer, so its look is queued by then. */
export async function lettingGo<T>(tips: readonly string[], write: () => Promise<T>): Promise<T> {
  for (const tip of tips) tipsLetGo.add(tip);
  try {
    return await write();
  } finally {
    afterEarlierLooks(() => tips.forEach((tip) => tipsLetGo.delete(tip)));
  }
}

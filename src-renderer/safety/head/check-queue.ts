import { toastError } from '../../ui/toast';

/** Tips that the user is leaving on purpose, and so needs no notice of. */
const tipsLeftOnPurpose = new Set<string>();

/** The checks for commits left behind. Each builds on the last, so they take turns. */
let checks: Promise<unknown> = Promise.resolve();

export function queueCheck(step: () => unknown): void {
  checks = checks.then(step).catch(toastError);
}

export function isLeftOnPurpose(tip: string): boolean {
  return tipsLeftOnPurpose.has(tip);
}

/** Silences the notice for this one write. Its change event comes before its result, so the check is queued by then. */
export async function leavingOnPurpose<T>(tips: readonly string[], write: () => Promise<T>): Promise<T> {
  for (const tip of tips) tipsLeftOnPurpose.add(tip);
  try {
    return await write();
  } finally {
    queueCheck(() => tips.forEach((tip) => tipsLeftOnPurpose.delete(tip)));
  }
}

import { shortName } from '../../../safety/head/resolve';
import { ifReadable, isUnreadable } from '../../../../src-shared/errors';
import type { CommitTable } from '../../../history/commit-table';

const MAX_TOLD = 3;

/** What a scan had to pass over. Each fault is told once, however often it is met. */
export class Faults {
  private readonly messages = new Set<string>();

  /** Notes damage, with the ref that led to it, and throws any other error on. */
  note(error: unknown, name?: string): void {
    if (!isUnreadable(error)) throw error;
    this.tell(name ? `${shortName(name)} is left out. ${error.message}` : error.message);
  }

  tell(message: string): void {
    this.messages.add(message);
  }

  get notices(): string[] {
    const first = [...this.messages].slice(0, MAX_TOLD);
    const more = this.messages.size - first.length;
    return more > 0 ? [...first, `And ${more.toLocaleString('en')} more like these.`] : first;
  }
}

/** Runs `work`. If that meets damage, runs it again on the history that can be read, and notes what cannot. */
export function salvage<T>(commits: CommitTable, faults: Faults, work: () => T): T {
  return ifReadable(work, () => commits.bestEffort((error, name) => faults.note(error, name), work));
}

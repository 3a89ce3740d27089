import { isFailure } from '../../../src-shared/errors';

const MOST_TOLD = 3;

/** Whether an error is the repository's, so that the rest of it may still be shown. */
export function isDamage(error: unknown): error is Error {
  return isFailure(error, 'corrupt', 'missing-object', 'not-downloaded', 'limit');
}

/** What a scan had to pass over. */
export class Faults {
  private readonly first: string[] = [];
  private count = 0;

  /** Notes damage, and throws any other error on. */
  note(error: unknown): void {
    if (!isDamage(error)) throw error;
    this.tell(error.message);
  }

  tell(message: string): void {
    if (this.count++ < MOST_TOLD) this.first.push(message);
  }

  get notices(): string[] {
    const more = this.count - this.first.length;
    return more > 0 ? [...this.first, `And ${more.toLocaleString('en')} more like these.`] : this.first;
  }
}

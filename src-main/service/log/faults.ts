import { isUnreadable } from '../../../src-shared/errors';

const MOST_TOLD = 3;

/** What a scan had to pass over. */
export class Faults {
  private readonly first: string[] = [];
  private count = 0;

  /** Notes damage, and throws any other error on. */
  note(error: unknown): void {
    if (!isUnreadable(error)) throw error;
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

import { decodeText } from '../store/text';
import { withRoom } from './columns';

/** What to look for in a message. */
export interface MessagePattern {
  /** Whether any line of the message matches. */
  test(message: string): boolean;
  /**
   * Text that every matching message holds, if the pattern has any. It lets the index pass over
   * most messages without calling `test`.
   */
  readonly required: string | null;
  /** Whether `required` may stand in the message in another case. */
  readonly ignoreCase: boolean;
}

const BLOCK_BYTES = 1024 * 1024;

/** Commit messages in UTF-8, laid end to end in large blocks. */
export class Messages {
  private readonly blocks: Buffer[] = [];
  private used = 0;
  /** Three numbers a message: its block, start and end. */
  private places = new Int32Array(0);
  private count = 0;

  /** Gives the message's number. */
  add(data: Buffer, start: number): number {
    const length = data.length - start;
    if (this.used + length > (this.blocks.at(-1)?.length ?? -1)) {
      this.blocks.push(Buffer.allocUnsafeSlow(Math.max(BLOCK_BYTES, length)));
      this.used = 0;
    }
    data.copy(this.blocks.at(-1)!, this.used, start);
    this.places = withRoom(this.places, this.count * 3 + 3);
    this.places[this.count * 3] = this.blocks.length - 1;
    this.places[this.count * 3 + 1] = this.used;
    this.places[this.count * 3 + 2] = this.used += length;
    return this.count++;
  }

  text(message: number): string {
    const at = message * 3;
    return decodeText(this.blocks[this.places[at]!]!, this.places[at + 1], this.places[at + 2]);
  }

  matcher(pattern: MessagePattern): (message: number) => boolean {
    return (message) => pattern.test(this.text(message));
  }
}

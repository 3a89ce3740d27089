import type { FileHandles } from './file-handles';

export const WINDOW = 8 * 1024;
/** Windows overlap by this much, so that a small object never needs two. */
export const OVERLAP = 4 * 1024;
const SLOTS = 256;

/**
 * The parts of packs that were read last. Reading one again from the system's own cache costs less than
 * touching fresh memory, so there are few, and their buffers are used over and over.
 */
export class PackWindows {
  private readonly keys = new Float64Array(SLOTS).fill(-1);
  private buffers: Buffer[] = [];
  private filled: Buffer[] = [];

  constructor(private readonly handles: FileHandles) {}

  /** The window that holds `offset`, valid until the next call. `address` sets this pack's apart from another's. */
  at(file: string, address: number, offset: number): Buffer {
    const number = Math.floor(offset / WINDOW);
    const key = address / WINDOW + number;
    const slot = key % SLOTS;
    if (this.keys[slot] !== key) {
      this.keys[slot] = -1;
      const buffer = (this.buffers[slot] ??= Buffer.allocUnsafeSlow(WINDOW + OVERLAP));
      this.filled[slot] = this.handles.readInto(file, number * WINDOW, buffer.length, buffer);
      this.keys[slot] = key;
    }
    return this.filled[slot]!;
  }

  clear(): void {
    this.keys.fill(-1);
    this.buffers = [];
    this.filled = [];
  }
}

import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { BelayError } from '../../../src-shared/errors';

/**
 * Files that the user has chosen a place for, and that the page is still sending. The page knows one only by a
 * number, so it can write nowhere else. A file is replaced once all of the new one is there.
 */
export class Saves {
  private readonly pending = new Map<number, { readonly file: string; readonly partial: string }>();
  private nextId = 1;

  begin(file: string): number {
    this.pending.set(this.nextId, {
      file,
      partial: path.join(path.dirname(file), `.belay-${randomUUID()}.part`),
    });
    return this.nextId++;
  }

  async write(id: number, piece: Buffer, isLast: boolean): Promise<void> {
    const save = this.pending.get(id);
    if (!save) throw new BelayError('usage', 'No file is being saved.');
    try {
      await fs.appendFile(save.partial, piece);
      if (!isLast) return;
      await fs.rename(save.partial, save.file);
      this.pending.delete(id);
    } catch (error) {
      this.pending.delete(id);
      await fs.rm(save.partial, { force: true });
      throw new BelayError(
        'io',
        `${save.file} could not be saved (${(error as NodeJS.ErrnoException).code}).`,
      );
    }
  }

  /** Not left for later, since the app may be about to quit. */
  abandonAll(): void {
    for (const { partial } of this.pending.values()) rmSync(partial, { force: true });
    this.pending.clear();
  }
}

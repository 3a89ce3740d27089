import fs from 'node:fs';
import { openFile, readAt } from '../../base/files';

/** A pack file that Git removed after it was listed. Its objects are in another pack by now. */
export class FileGone extends Error {}

const MAX_OPEN = 48;

/** Keeps a bounded number of files open for reading by position. */
export class FileHandles {
  private readonly open = new Map<string, number>();

  read(file: string, position: number, length: number): Buffer {
    return readAt(this.open.get(file) ?? this.add(file), position, length);
  }

  /** `read`, into the start of a buffer that is used again. Gives the part that was filled. */
  readInto(file: string, position: number, length: number, buffer: Buffer): Buffer {
    return buffer.subarray(
      0,
      fs.readSync(this.open.get(file) ?? this.add(file), buffer, 0, length, position),
    );
  }

  closeAll(): void {
    for (const fd of this.open.values()) fs.closeSync(fd);
    this.open.clear();
  }

  private add(file: string): number {
    if (this.open.size >= MAX_OPEN) this.closeAll();
    const opened = openFile(file);
    if (!opened) throw new FileGone(`${file} was removed while it was being read.`);
    this.open.set(file, opened.fd);
    return opened.fd;
  }
}

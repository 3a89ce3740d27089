import { createHash } from 'node:crypto';
import { encodeText } from '../../base/text';
import { withRoom } from '../columns';
import type { CommitScan } from '../commit-scan';
import { IdTable } from '../id-table';
import { People } from '../people';
import { writeCacheFile } from './cache-file';
import type { CacheFolder, SegmentName } from './cache-folder';
import { COMMIT_SECTIONS, SEGMENT_ROWS } from './commit-segment';
import { indexMessages } from './index-messages';

const MAX_MESSAGE_BYTES = 32 * 1024 * 1024;

/** The commits of a segment that is yet to be written. */
export class SegmentDraft {
  count = 0;
  private readonly ids: IdTable;
  private readonly people = new People();
  private readonly trees: Buffer;
  private readonly times = new Float64Array(SEGMENT_ROWS);
  private readonly parentStarts = new Int32Array(SEGMENT_ROWS + 1);
  private parentIds: Buffer = Buffer.alloc(0);
  private readonly authors = new Int32Array(SEGMENT_ROWS);
  private readonly committers = new Int32Array(SEGMENT_ROWS);
  private readonly authorTimes = new Float64Array(SEGMENT_ROWS);
  private readonly zones = new Int16Array(2 * SEGMENT_ROWS);
  private readonly messageStarts = new Uint32Array(SEGMENT_ROWS + 1);
  private messages: Buffer = Buffer.alloc(0);

  constructor(private readonly width: number) {
    this.ids = new IdTable(width);
    this.trees = Buffer.alloc(SEGMENT_ROWS * width);
  }

  get isFull(): boolean {
    return this.count === SEGMENT_ROWS || this.messageStarts[this.count]! > MAX_MESSAGE_BYTES;
  }

  /** Adds the commit that `scan` has just read. */
  add(ids: Uint8Array, at: number, scan: CommitScan): void {
    const { width } = this;
    const { data, author, committer } = scan;
    const row = this.count++;
    this.ids.intern(ids, at);
    this.times[row] = committer.time;
    scan.links.copy(this.trees, row * width, 0, width);

    const parentsEnd = (this.parentStarts[row + 1] = this.parentStarts[row]! + scan.parentCount);
    this.parentIds = withRoom(this.parentIds, parentsEnd * width);
    scan.links.copy(this.parentIds, this.parentStarts[row]! * width, width, (scan.parentCount + 1) * width);

    this.authors[row] = this.people.intern(data, author.start, author.end);
    this.committers[row] = this.people.intern(data, committer.start, committer.end);
    this.authorTimes[row] = author.time;
    this.zones[2 * row] = author.zone;
    this.zones[2 * row + 1] = committer.zone;

    const messagesEnd = (this.messageStarts[row + 1] =
      this.messageStarts[row]! + data.length - scan.messageStart);
    this.messages = withRoom(this.messages, messagesEnd);
    data.copy(this.messages, this.messageStarts[row], scan.messageStart);
  }

  write(folder: CacheFolder): SegmentName {
    const { count, width, ids } = this;
    const parents = Int32Array.from({ length: this.parentStarts[count]! }, (_, n) =>
      ids.intern(this.parentIds, n * width),
    );
    const messageStarts = this.messageStarts.subarray(0, count + 1);
    const sections: Record<keyof typeof COMMIT_SECTIONS, ArrayBufferView> = {
      ids: ids.bytes.subarray(0, ids.size * width),
      times: this.times.subarray(0, count),
      parentStarts: this.parentStarts.subarray(0, count + 1),
      parents,
      trees: this.trees.subarray(0, count * width),
      people: encodeText(this.people.identities.join('\n')),
      authors: this.authors.subarray(0, count),
      committers: this.committers.subarray(0, count),
      authorTimes: this.authorTimes.subarray(0, count),
      messageStarts,
      messages: this.messages.subarray(0, messageStarts[count]),
      ...indexMessages(this.messages, messageStarts),
      zones: this.zones.subarray(0, 2 * count),
    };
    // Named by its rows, so that a path file can only ever lie beside the rows it was made for.
    const tag = createHash('sha256')
      .update(ids.bytes.subarray(0, count * width))
      .digest('hex')
      .slice(0, 24);
    const name = folder.nameFor(count, tag);
    const inOrder = Object.keys(COMMIT_SECTIONS) as (keyof typeof COMMIT_SECTIONS)[];
    writeCacheFile(
      name.commitsFile,
      inOrder.map((section) => sections[section]),
    );
    return name;
  }
}

/** About how many characters go in one message: the page reads that many in a few milliseconds. */
const PART_WEIGHT = 256 * 1024;
/** What an item costs beyond its text. */
const ITEM_WEIGHT = 32;
const FLUSH_EVERY_MS = 100;

/** Sends a list in pieces. */
export function emitInParts<Item>(
  items: Iterable<Item>,
  weigh: (item: Item) => number,
  emit: (part: Item[]) => void,
): void {
  let part: Item[] = [];
  let weight = 0;
  for (const item of items) {
    part.push(item);
    weight += ITEM_WEIGHT + weigh(item);
    if (weight < PART_WEIGHT) continue;
    emit(part);
    [part, weight] = [[], 0];
  }
  if (part.length > 0) emit(part);
}

/** Sends results as a search finds them: the first at once, and then a few times a second. */
export class Batcher<Item> {
  private waiting: Item[] = [];
  private sentAt = 0;

  constructor(private readonly emit: (part: Item[]) => void) {}

  add(item: Item): void {
    this.waiting.push(item);
    this.tick();
  }

  /** Call it as the search goes on, so that a result does not wait for the next. */
  tick(): void {
    if (this.waiting.length > 0 && Date.now() - this.sentAt >= FLUSH_EVERY_MS) this.flush();
  }

  flush(): void {
    emitInParts(this.waiting, () => 400, this.emit);
    [this.waiting, this.sentAt] = [[], Date.now()];
  }
}

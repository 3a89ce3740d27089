import { MODE, TreeCursor } from '../../store/objects/tree';
import { equalRun, viewOf } from '../bytes';

/** The shortest mode and name that an entry can have: "0 a". */
const MIN_HEAD_LENGTH = 3;

/** Steps through two trees side by side, name by name. */
export class TreePair {
  /** The entry on each side, or null on the side that lacks the name. */
  before: TreeCursor | null = null;
  after: TreeCursor | null = null;
  private readonly left: TreeCursor;
  private readonly right: TreeCursor;
  private readonly leftView: DataView;
  private readonly rightView: DataView;

  constructor(
    before: Buffer,
    after: Buffer,
    private readonly width: number,
  ) {
    this.left = new TreeCursor(before, width);
    this.right = new TreeCursor(after, width);
    this.leftView = viewOf(before);
    this.rightView = viewOf(after);
  }

  next(): boolean {
    const { left, right } = this;
    const hasLeft = left.next();
    const hasRight = right.next();
    const order = hasLeft && hasRight ? compareEntries(left, right) : hasLeft ? -1 : 1;
    this.before = hasLeft && order <= 0 ? left : null;
    this.after = hasRight && order >= 0 ? right : null;
    if (order < 0) right.end = right.start;
    if (order > 0) left.end = left.start;
    return hasLeft || hasRight;
  }

  nextDifferent(): boolean {
    do {
      this.skipEqualBytes();
      if (!this.next()) return false;
    } while (this.isSame());
    return true;
  }

  /** Entries whose bytes differ can still be the same, when one has a legacy mode. */
  isSame(): boolean {
    const { before, after, width } = this;
    if (!before || !after || before.mode !== after.mode) return false;
    return equalRun(this.leftView, before.nameEnd + 1, this.rightView, after.nameEnd + 1, width) === width;
  }

  private skipEqualBytes(): void {
    const { left, right, width } = this;
    const { data } = left;
    const most = Math.min(data.length - left.end, right.data.length - right.end);
    const limit = left.end + equalRun(this.leftView, left.end, this.rightView, right.end, most);
    let boundary = left.end;
    if (limit === data.length) boundary = limit;
    while (boundary < limit) {
      let at = boundary + MIN_HEAD_LENGTH;
      while (at < limit && data[at] !== 0) at++;
      if (at + 1 + width > limit) break;
      boundary = at + 1 + width;
    }
    right.end += boundary - left.end;
    left.end = boundary;
  }
}

/** Git sorts a folder as if its name ended in a slash. */
function compareEntries(a: TreeCursor, b: TreeCursor): number {
  let left = a.nameStart;
  let right = b.nameStart;
  while (left < a.nameEnd && a.data[left] === b.data[right]) {
    left++;
    right++;
  }
  return sortByte(a, left) - sortByte(b, right);
}

function sortByte(entry: TreeCursor, at: number): number {
  return at < entry.nameEnd ? entry.data[at]! : entry.mode === MODE.tree ? 0x2f : 0;
}

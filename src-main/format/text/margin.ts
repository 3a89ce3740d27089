import type { AsciiGraph } from '../ascii-graph/ascii-graph';
import { beforeNul } from '../pretty/commit-text';

/** What stands to the left of a commit's text: any `--line-prefix`, and then any graph. */
export class Margin {
  constructor(
    private readonly graph: AsciiGraph | null,
    private readonly prefix: string,
  ) {}

  /** Any rows that come before the commit's own, as whole lines, and then that row. */
  beforeCommit(): string {
    const { graph, prefix } = this;
    if (!graph) return prefix;
    // A merge that is shown once for each parent has one row in the graph.
    if (graph.isFinished) return prefix + this.spacer();
    let text = prefix;
    while (!graph.isAtCommit) text += `${graph.nextRow()}\n${prefix}`;
    return text + graph.nextRow();
  }

  /** For the next line of the commit's text. */
  next(): string {
    return this.graph ? this.prefix + this.graph.nextRow() : this.prefix;
  }

  /** For a line between commits, or a line of a diff. */
  spacer(): string {
    return this.graph ? this.prefix + this.graph.spacerRow() : this.prefix;
  }

  /** The rows that the commit still has to draw, without a last newline. Empty if there are none. */
  remainder(): string {
    const rows: string[] = [];
    while (this.graph && !this.graph.isFinished) rows.push(this.next());
    return rows.join('\n');
  }

  /**
   * Sets text, whose first line has its margin already, beside the commit's rows. Rows that are left over
   * follow it, and the whole ends in a newline only if the text does.
   */
  beside(text: string): string {
    if (!this.graph && this.prefix === '') return text;
    // Git looks for newlines only up to the first NUL.
    const head = beforeNul(text);
    const set = head.replace(/\n(?!$)/g, () => `\n${this.next()}`) + text.slice(head.length);
    const rest = this.remainder();
    if (rest === '') return set;
    return text.endsWith('\n') ? `${set}${rest}\n` : `${set}\n${rest}`;
  }
}

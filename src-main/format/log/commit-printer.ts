import type { CommitId } from '../../history/commit-table';
import type { Walk } from '../../revision/walk';
import { AsciiGraph } from '../ascii-graph/ascii-graph';
import { BuiltInFormat } from '../pretty/built-in';
import { CommitText } from '../pretty/commit-text';
import type { PrettyOptions } from '../pretty/options';
import type { Field } from '../pretty/placeholders';
import { Signatures } from '../pretty/signatures';
import { compileTemplate } from '../pretty/template';
import { tryParseColor } from '../text/color';
import { Margin } from '../text/margin';

const HUES = ['red', 'green', 'yellow', 'blue', 'magenta', 'cyan'];
const GRAPH_COLORS = [...HUES, ...HUES.map((hue) => `bold ${hue}`)];

/** What the output of `log` and of `rev-list` have in common. */
export class CommitPrinter {
  readonly margin: Margin;
  /** The commit in its format, without the line that holds its id. */
  readonly body: Field;
  readonly signatures: Signatures;
  private readonly graph: AsciiGraph | null;
  private readonly text: CommitText;

  constructor(
    private readonly pretty: PrettyOptions,
    private readonly walk: Walk,
  ) {
    this.graph = pretty.showsGraph
      ? new AsciiGraph(pretty.isColored ? graphPalette(pretty) : [], pretty.graphLaneLimit)
      : null;
    this.margin = new Margin(this.graph, pretty.linePrefix);
    this.text = new CommitText(pretty);
    this.signatures = new Signatures(pretty, this.text);
    const sources = { pretty, walk, text: this.text, signatures: this.signatures };
    if (pretty.format.name === 'template') {
      // Only `log` counts the graph when it pads to a column.
      this.body = compileTemplate(pretty.format.template, sources, () =>
        pretty.command === 'log' ? (this.graph?.width ?? 0) : 0,
      );
    } else {
      const format = new BuiltInFormat(sources);
      this.body = (commit) => format.print(commit);
    }
  }

  /** Call it for each commit of the walk, printed or not. */
  advance(commit: CommitId): void {
    const { graph, walk } = this;
    if (!graph) return;
    const parents = walk.knownParents(commit).slice(0, this.pretty.followsFirstParent ? 1 : undefined);
    const mark = walk.mark(commit);
    const node = mark === '-' ? 'o' : mark === '' || mark === '+' ? '*' : mark;
    graph.advance(
      commit,
      parents.filter((parent) => walk.wouldShow(parent)),
      node,
    );
  }

  /** The side or kind of a commit, unless the graph shows it. */
  mark(commit: CommitId): string {
    return this.graph ? '' : this.walk.mark(commit);
  }

  /** In full, or short under `--abbrev-commit`. */
  id(commit: CommitId): string {
    const oid = this.pretty.commits.oid(commit);
    return this.pretty.shortensCommitId ? this.text.shortId(oid) : oid;
  }

  /** What `--parents` or `--children` lists after a commit. */
  relatives(commit: CommitId): readonly CommitId[] {
    const { pretty, walk } = this;
    return pretty.showsParents
      ? walk.knownParents(commit)
      : pretty.showsChildren
        ? walk.children(commit)
        : [];
  }
}

function graphPalette({ commits }: PrettyOptions): string[] {
  const names = commits.repo.config.string('log.graphColors')?.replace(/,$/, '').split(',') ?? GRAPH_COLORS;
  return names.map(tryParseColor).filter((color) => color !== null);
}

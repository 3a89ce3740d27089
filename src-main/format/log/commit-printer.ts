import type { CommitId } from '../../history/commit-table';
import type { Walk } from '../../revision/walk';
import { AsciiGraph } from '../ascii-graph/ascii-graph';
import { BuiltInFormat } from '../pretty/built-in';
import { CommitText } from '../pretty/commit-text';
import type { Look } from '../pretty/options';
import type { Field } from '../pretty/placeholders';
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
  private readonly graph: AsciiGraph | null;
  private readonly text: CommitText;

  constructor(
    private readonly look: Look,
    private readonly walk: Walk,
  ) {
    this.graph = look.showsGraph ? new AsciiGraph(look.isColored ? graphPalette(look) : []) : null;
    this.margin = new Margin(this.graph, look.linePrefix);
    this.text = new CommitText(look);
    const sources = { look, walk, text: this.text };
    if (look.format.name === 'template') {
      // Only `log` counts the graph when it pads to a column.
      this.body = compileTemplate(look.format.template, sources, () =>
        look.command === 'log' ? (this.graph?.width ?? 0) : 0,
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
    const parents = walk.knownParents(commit).slice(0, this.look.followsFirstParent ? 1 : undefined);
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
    const oid = this.look.commits.oid(commit);
    return this.look.shortensCommitId ? this.text.shortId(oid) : oid;
  }

  /** What `--parents` or `--children` lists after a commit. */
  relatives(commit: CommitId): readonly CommitId[] {
    const { look, walk } = this;
    return look.showsParents ? walk.knownParents(commit) : look.showsChildren ? walk.children(commit) : [];
  }
}

function graphPalette({ commits }: Look): string[] {
  const names = commits.repo.config.string('log.graphColors')?.replace(/,$/, '').split(',') ?? GRAPH_COLORS;
  return names.map(tryParseColor).filter((color) => color !== null);
}

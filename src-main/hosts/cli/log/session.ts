import { LogChoices } from '../../../../src-shared/options/log-choices';
import type { OutputChoices } from '../../../../src-shared/options/output-options';
import { parseQuery } from '../../../../src-shared/query/parse';
import type { Query } from '../../../../src-shared/query/query';
import { decodeText } from '../../../base/text';
import { LogPrinter, type Spacing } from '../../../format/log/log-printer';
import type { PrettyOptions } from '../../../format/pretty/options';
import type { CommitId } from '../../../history/commit-table';
import { planChanges } from '../../../revision/changes/plan';
import { gitWordReader } from '../../../revision/names/words';
import { NO_COMMIT, settleWalk, startWalk, type Walk } from '../../../revision/walk';
import type { CommandContext } from '../command';
import { LogDiffs } from '../diff/log-diffs';
import { choosePrettyOptions } from './pretty-options';
import { walkOptionsFor } from './walk-options';

export interface LogSettings {
  /** `show` has other defaults for its diffs. */
  readonly command?: 'log' | 'show';
  /** What the arguments add to. */
  readonly base?: Query;
  /** What the command chooses before the command line does. */
  readonly choices?: Partial<OutputChoices>;
}

/** One run of `log`, or of a command that takes its arguments. */
export class LogSession {
  readonly query: Query;
  readonly pretty: PrettyOptions;
  readonly spacing: Spacing = { hasShownOne: false, endedLine: false };
  private readonly choices: OutputChoices;
  private readonly diffs: LogDiffs;

  constructor(
    args: readonly string[],
    private readonly context: CommandContext,
    { command = 'log', base, choices }: LogSettings = {},
  ) {
    const chosen = new LogChoices();
    this.choices = Object.assign(chosen.output, choices);
    const { query } = parseQuery(args, {
      base,
      options: chosen.options,
      readWord: gitWordReader(context.commits(), context.cwd),
      readStdin: () => decodeText(context.readStdin()),
    });
    const plan = planChanges(context.repository(), settleWalk(context.commits(), query), chosen, command);
    if (chosen.diff.outputFile !== undefined) context.redirect(chosen.diff.outputFile);
    this.diffs = new LogDiffs(context, plan, this.choices);
    this.query = plan.query;
    this.pretty = choosePrettyOptions('log', this.choices, this.query, context, this.diffs);
  }

  print(query: Query = this.query): void {
    const { pretty, context, diffs } = this;
    const { stdout } = context;
    const options = { ...walkOptionsFor(pretty, query, context), ...diffs.walkOptions };
    const walk = startWalk(pretty.commits, query, options);
    const printer = new LogPrinter(pretty, walk, this.spacing);
    const { linearBreak } = this.choices;
    const breaks = linearBreak === null ? null : linearBreaks(walk, query);

    for (let commit = walk.next(); commit !== NO_COMMIT; commit = walk.next()) {
      printer.advance(commit);
      if (breaks?.(commit)) stdout.write(`\n${linearBreak}\n`);
      for (const { from, write } of diffs.entries(commit, walk)) {
        stdout.write(printer.entry(commit, from, write !== null));
        write?.(stdout, printer.diffPlace());
      }
    }
  }

  /** Prints any warning, and gives the exit status. */
  finish(): number {
    return this.diffs.finish();
  }
}

/** Says of each commit in turn whether it and the one before are not parent and child. */
function linearBreaks(walk: Walk, { reverse }: Query): (commit: CommitId) => boolean {
  let previous = NO_COMMIT;
  let breaks = false;
  return (commit) => {
    const [child, parent] = reverse ? [commit, previous] : [previous, commit];
    // Git does not judge a boundary commit, and so repeats its last verdict.
    if (!walk.isBoundary(parent < 0 ? commit : parent))
      breaks = previous !== NO_COMMIT && !walk.parents(child).includes(parent);
    previous = commit;
    return breaks;
  };
}

import { bindOptions } from '../../../../src-shared/query/option';
import { parseQuery } from '../../../../src-shared/query/parse';
import type { Query } from '../../../../src-shared/query/query';
import { LogPrinter, type Spacing } from '../../../format/log-printer';
import type { Look } from '../../../format/look';
import type { CommitId } from '../../../history/commit-table';
import { gitWordReader } from '../../../revision/names/words';
import { NO_COMMIT, settleWalk, startWalk, type Walk } from '../../../revision/walk';
import { decodeText } from '../../../store/text';
import type { CommandContext } from '../command';
import { type DiffPlan, LogDiffs } from '../diff/log-diffs';
import { FORMAT_OPTIONS, LOG_OPTIONS, OutputChoices } from './output-options';
import { settleLook } from './settle-look';
import { walkOptionsFor } from './walk-options';

export const LOG_OUTPUT_OPTIONS = [...FORMAT_OPTIONS, ...LOG_OPTIONS];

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
  readonly look: Look;
  readonly spacing: Spacing = { hasShownOne: false, endedLine: false };
  private readonly choices: OutputChoices;
  private readonly diffs: DiffPlan;

  constructor(
    args: readonly string[],
    private readonly context: CommandContext,
    { command = 'log', base, choices }: LogSettings = {},
  ) {
    this.choices = Object.assign(new OutputChoices(), choices);
    const diffs = new LogDiffs(command);
    const { query } = parseQuery(args, {
      base,
      options: [...bindOptions(LOG_OUTPUT_OPTIONS, this.choices), ...diffs.options],
      readWord: gitWordReader(context.commits(), context.cwd),
      readStdin: () => decodeText(context.readStdin()),
    });
    this.diffs = diffs.plan(context, settleWalk(context.commits(), query), this.choices);
    this.query = this.diffs.query;
    this.look = settleLook('log', this.choices, this.query, context, this.diffs);
  }

  print(query: Query = this.query): void {
    const { look, context, diffs } = this;
    const { stdout } = context;
    const options = { ...walkOptionsFor(look, query, context), ...diffs.walkOptions };
    const walk = startWalk(look.commits, query, options);
    const printer = new LogPrinter(look, walk, this.spacing);
    const { linearBreak } = this.choices;
    const breaks = linearBreak === null ? null : linearBreaks(walk, query);

    for (let commit = walk.next(); commit !== NO_COMMIT; commit = walk.next()) {
      printer.advance(commit);
      if (breaks?.(commit)) stdout.write(`\n${linearBreak}\n`);
      const entries = diffs.entries(commit, walk);
      if (entries.length === 0) walk.uncount();
      for (const { from, write } of entries) {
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

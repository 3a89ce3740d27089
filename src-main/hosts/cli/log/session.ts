import { bindOptions } from '../../../../src-shared/query/option';
import { parseQuery } from '../../../../src-shared/query/parse';
import type { Query } from '../../../../src-shared/query/query';
import { LogPrinter, type Spacing } from '../../../format/log-printer';
import type { Look } from '../../../format/look';
import type { CommitId } from '../../../history/commit-table';
import { gitWordReader } from '../../../revision/names/words';
import { NO_COMMIT, startWalk, type Walk } from '../../../revision/walk';
import { decodeText } from '../../../store/text';
import type { CommandContext } from '../command';
import { FORMAT_OPTIONS, LOG_OPTIONS, OutputChoices } from './output-options';
import { settleLook } from './settle-look';
import { walkOptionsFor } from './walk-options';

export const LOG_OUTPUT_OPTIONS = [...FORMAT_OPTIONS, ...LOG_OPTIONS];

export interface LogSettings {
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

  constructor(
    args: readonly string[],
    private readonly context: CommandContext,
    { base, choices }: LogSettings = {},
  ) {
    this.choices = Object.assign(new OutputChoices(), choices);
    this.query = parseQuery(args, {
      base,
      options: bindOptions(LOG_OUTPUT_OPTIONS, this.choices),
      readWord: gitWordReader(context.commits(), context.cwd),
      readStdin: () => decodeText(context.readStdin()),
    }).query;
    this.look = settleLook('log', this.choices, this.query, context);
  }

  print(query: Query = this.query): void {
    const { look, context } = this;
    const { stdout } = context;
    const walk = startWalk(look.commits, query, walkOptionsFor(look, query, context));
    const printer = new LogPrinter(look, walk, this.spacing);
    const { linearBreak } = this.choices;
    let previous = NO_COMMIT;
    for (let commit = walk.next(); commit !== NO_COMMIT; previous = commit, commit = walk.next()) {
      printer.advance(commit);
      if (linearBreak !== null && breaksLine(walk, query, previous, commit))
        stdout.write(`\n${linearBreak}\n`);
      stdout.write(printer.entry(commit, null));
    }
  }
}

function breaksLine(walk: Walk, { reverse }: Query, previous: CommitId, commit: CommitId): boolean {
  const [child, parent] = reverse ? [commit, previous] : [previous, commit];
  return previous !== NO_COMMIT && !walk.parents(child).includes(parent);
}

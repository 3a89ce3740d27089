import { BelayError, conflictingOptions } from '../../../../src-shared/errors';
import type { OutputChoices } from '../../../../src-shared/options/output-options';
import { bindOptions, UnknownOptionError } from '../../../../src-shared/query/option';
import { type ParsedQuery, parseQuery, STDIN_OPTION } from '../../../../src-shared/query/parse';
import type { Query } from '../../../../src-shared/query/query';
import { decodeText } from '../../../base/text';
import type { CommitId } from '../../../history/commit-table';
import { gitWordReader } from '../../../revision/names/words';
import { createFilter } from '../../../revision/objects/filters';
import { listObjects } from '../../../revision/objects/list';
import { NO_COMMIT, startWalk } from '../../../revision/walk';
import type { Command, CommandContext } from '../command';
import { LIST_OUTPUT_OPTIONS, ListOutput, queryHelp } from '../log/commit-output';
import { BisectReport } from './bisect-report';
import { LIST_OPTION_GROUPS, ListChoices } from './list-options';
import { ListReport } from './list-report';

const USAGE = 'usage: belay rev-list [<options>] <commit>... [--] [<path>...]\n';
const USAGE_STATUS = 129;

export const REV_LIST: Command = {
  name: 'rev-list',
  summary: 'List commits, and the objects that they use, for scripts',
  paged: false,
  usageStatus: 128,
  help: () => USAGE + queryHelp({ Output: LIST_OUTPUT_OPTIONS, ...LIST_OPTION_GROUPS }),
  run(args, context) {
    const [choices, output] = [new ListChoices(), new ListOutput()];
    const refuse = (message: string): number => {
      context.stderr.write(`error: ${message}\n${USAGE}`);
      return USAGE_STATUS;
    };
    let parsed: ParsedQuery;
    try {
      parsed = parseQuery(args, {
        options: [...bindOptions(Object.values(LIST_OPTION_GROUPS).flat(), choices), ...output.options],
        readWord: gitWordReader(context.commits(), context.cwd, null),
        readStdin: () => decodeText(context.readStdin()),
      });
    } catch (error) {
      if (error instanceof UnknownOptionError) return refuse(error.message);
      throw error;
    }
    const { query, parts } = parsed;
    const readsStdin = parts.some(
      (part) => part.kind === 'option' && part.option.names === STDIN_OPTION.names,
    );
    if (query.revisions.length === 0 && !query.merge && !readsStdin && !choices.objects)
      return refuse('no revision was given');
    return list(query, choices, output, context);
  },
};

function list(query: Query, choices: ListChoices, output: ListOutput, context: CommandContext): number {
  const { objects, filters, listsOmitted, missing } = choices;
  if (filters.length > 0 && !objects)
    throw new BelayError('usage', '--filter chooses among objects. Add --objects to list them.');
  if (choices.count && objects && (query.leftRight || query.cherry === 'mark'))
    throw conflictingOptions(
      `--count with ${query.leftRight ? '--left-right' : '--cherry-mark'}`,
      '--objects',
    );
  if (output.choices.nul) refuseBesideNul(query, choices, output.choices);

  const commits = context.commits();
  const { walkOptions, printer } = output.plan(query, context);
  const bisection = BisectReport.askedFor(query, choices, commits);
  const walk = startWalk(commits, query, {
    ...walkOptions,
    prefer: null,
    fallback: [],
    eager: choices.count || choices.quiet,
    narrow: bisection?.narrow,
  });
  if (choices.bisectVariables && bisection?.isEmpty) return 1;

  const printCommit = printer(walk);
  const print = (commit: CommitId): string => printCommit(commit, bisection?.note(commit));
  const report = new ListReport(context, choices, walk, print, output.choices.nul);
  const filter = filters.length > 0 ? createFilter(commits, filters, listsOmitted) : null;
  if (!choices.bisectVariables || choices.bisectAll) {
    if (objects) listObjects(walk, { ...choices, filter, needsTrees: missing === 'error' }, report);
    else for (let commit = walk.next(); commit !== NO_COMMIT; commit = walk.next()) report.onCommit(commit);
  }
  if (bisection && choices.bisectVariables) context.stdout.write(bisection.variables());
  else report.finish(query, filter && listsOmitted ? filter.omitted() : []);
  return 0;
}

function refuseBesideNul(query: Query, list: ListChoices, output: OutputChoices): void {
  const clash = Object.entries({
    '--graph': output.graph,
    '--pretty': output.formats.length > 0,
    '--header': output.header,
    '--timestamp': output.timestamp,
    '--left-right': query.leftRight,
    '--cherry-mark': query.cherry === 'mark',
    '--objects-edge': list.edges !== 'none',
    '--disk-usage': list.diskUsage !== null,
    '--bisect':
      list.bisectVariables ||
      list.bisectAll ||
      query.revisions.some((term) => term.kind === 'refs' && term.set === 'bisect'),
  }).find(([, isGiven]) => isGiven);
  if (clash) throw conflictingOptions('-z', clash[0]);
}

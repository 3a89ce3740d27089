import { BelayError } from '../../../../src-shared/errors';
import { LOG_OUTPUT_OPTIONS } from '../../../../src-shared/options/output-options';
import { EMPTY_QUERY } from '../../../../src-shared/query/query';
import { refNameProblem } from '../../../../src-shared/ref-name';
import { compareText } from '../../../base/text';
import type { Command, CommandContext } from '../command';
import { LOG_DIFF_OPTION_GROUPS } from '../diff/log-diffs';
import { queryHelp } from './commit-output';
import { LogSession, type LogSettings } from './session';

const optionsHelp = (): string => queryHelp({ Output: LOG_OUTPUT_OPTIONS, ...LOG_DIFF_OPTION_GROUPS });

function runLog(args: readonly string[], context: CommandContext, settings?: LogSettings): number {
  const session = new LogSession(args, context, settings);
  session.print();
  return session.finish();
}

const log: Command = {
  name: 'log',
  summary: 'Show commits, as git log does',
  paged: true,
  usageStatus: 128,
  help: () => `usage: belay log [<options>] [<revision>…] [[--] <path>…]\n${optionsHelp()}`,
  run: (args, context) => runLog(args, context),
};

const WRITING_SUBCOMMANDS = ['expire', 'delete', 'drop', 'write'];

const reflog: Command = {
  name: 'reflog',
  summary: 'Show where a ref has been',
  paged: true,
  usageStatus: 128,
  help: () =>
    'usage: belay reflog [show] [<options>] [<ref>…]\n' +
    '       belay reflog list            The refs that have a reflog\n' +
    `       belay reflog exists <ref>    Exit with 0 if it has one\n${optionsHelp()}`,
  run(args, context) {
    const [first = '', ...rest] = args;
    if (WRITING_SUBCOMMANDS.includes(first)) {
      throw new BelayError('refused', `Belay never changes a reflog. Run 'git reflog ${first}' for that.`);
    }
    if (first === 'list') return listReflogs(rest, context);
    if (first === 'exists') return reflogExists(rest, context);
    return runLog(first === 'show' ? rest : args, context, {
      base: { ...EMPTY_QUERY, walk: 'reflog' },
      choices: { usualFormat: 'oneline', shortensId: true },
    });
  },
};

function listReflogs(args: readonly string[], { stdout, repository }: CommandContext): number {
  if (args.length > 0)
    throw new BelayError('usage', `'reflog list' always lists every reflog. Leave out '${args[0]}'.`);
  for (const name of repository().refs.reflogNames().sort(compareText)) stdout.write(`${name}\n`);
  return 0;
}

function reflogExists([name]: readonly string[], { stderr, repository }: CommandContext): number {
  if (name === undefined) {
    stderr.write('usage: belay reflog exists <ref>\n');
    return 129;
  }
  if (refNameProblem(name))
    throw new BelayError(
      'bad-revision',
      `'${name}' cannot be the name of a ref. Give a full name, such as refs/heads/main.`,
    );
  return repository().refs.reflog(name) === null ? 1 : 0;
}

export const LOG_COMMANDS: readonly Command[] = [log, reflog];

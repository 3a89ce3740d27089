import { BelayError } from '../../../../src-shared/errors';
import { readHeadState } from '../../../safety/head/state';
import { type History, withHistory } from '../../../safety/history';
import { BranchPatches } from '../../../safety/lost/branch-patches';
import { LostWork } from '../../../safety/lost/scan';
import type { Command, CommandContext } from '../command';
import { helpSection } from '../help';
import { readArguments } from './arguments';
import { type ComparedEntry, lostTable } from './lost-table';

/** Enough for the recent losses of a large repository, and for all those of a small one. */
const MAX_PATCH_READS = 20_000;
/** With so many entries nearly all would be passed over, and even the attempt would delay the list. */
const MAX_ENTRIES_COMPARED = 1000;

export const lostCommand: Command = {
  name: 'lost',
  summary: 'List the commits that no branch, tag, stash or worktree holds',
  paged: true,
  help: () =>
    'usage: belay lost [--json] [--compare-all]\n\n' +
    'Lists each lost tip, newest first: why it was lost, and when git gc may delete it.\n' +
    'Exits with 1 if part of the repository could not be read.\n' +
    helpSection('Options', [
      ['--json', 'Print { tip, commits, cause, subject, branch, alreadyOn, expiresAt } for each'],
      ['--compare-all', "Look for every entry's patches on the branches, however long that takes"],
    ]),
  run: (args, context) => {
    const { flags, words } = readArguments(args, ['--json', '--compare-all']);
    if (words.length > 0) throw new BelayError('usage', `unexpected argument '${words[0]}'`);
    return withHistory(context.commits(), (history) => {
      const lost = new LostWork(history);
      const { entries, uncompared } = compare(history, lost, flags.has('--compare-all'));
      if (flags.has('--json')) printJson(history, lost, entries, context);
      else printTable(history, lost, entries, context);

      if (uncompared > 0) {
        const hint = flags.has('--compare-all') ? 'their objects could not be read' : 'use --compare-all';
        context.stderr.write(
          `note: ${uncompared} of the entries were not compared with the branches: ${hint}\n`,
        );
      }
      const { problems } = history;
      if (problems.length === 0) return 0;
      context.stderr.write(problems.map((problem) => `error: ${problem}\n`).join(''));
      context.stderr.write('error: the search for lost commits is incomplete\n');
      return 1;
    });
  },
};

function compare(
  history: History,
  lost: LostWork,
  all: boolean,
): { entries: ComparedEntry[]; uncompared: number } {
  const isWorthTrying = all || lost.tips.length <= MAX_ENTRIES_COMPARED;
  const patches = new BranchPatches(history, lost.roots, all ? Infinity : MAX_PATCH_READS);
  let uncompared = 0;
  const entries = lost.tips.map((tip) => {
    const found = isWorthTrying ? patches.find(lost.chain(tip), tip) : null;
    if (!found || found.kind === 'unknown') uncompared++;
    return { ...lost.describe(tip), alreadyOn: found?.kind === 'on-branch' ? found.branch : null };
  });
  return { entries, uncompared };
}

/** One entry a line, written as it is made: all the chains together can run to millions of ids. */
function printJson(
  history: History,
  lost: LostWork,
  entries: readonly ComparedEntry[],
  { stdout }: CommandContext,
): void {
  const oids = new Array<string | undefined>(history.commits.size);
  entries.forEach(({ tip, cause, branch, alreadyOn, expiry }, index) => {
    const lostTip = lost.tips[index]!;
    const chain = lost.chain(lostTip).map((commit) => (oids[commit] ??= history.commits.oid(commit)));
    const rest = JSON.stringify({
      cause,
      subject: history.subject(lostTip.commit),
      branch,
      alreadyOn,
      expiresAt: expiry.at === null ? null : new Date(expiry.at * 1000).toJSON(),
    });
    stdout.write(`${index === 0 ? '[' : ','}\n  {"tip":"${tip.oid}","commits":["`);
    stdout.write(Buffer.from(chain.join('","'), 'latin1'));
    stdout.write(`"],${rest.slice(1)}`);
  });
  stdout.write(entries.length > 0 ? '\n]\n' : '[]\n');
}

function printTable(
  history: History,
  lost: LostWork,
  entries: readonly ComparedEntry[],
  { stdout }: CommandContext,
): void {
  const atRisk = readHeadState(history).detachment?.atRisk;
  const isWhole = history.problems.length === 0;
  const commits = (count: number): string => (count === 1 ? '1 commit is' : `${count} commits are`);
  if (entries.length > 0) stdout.write(lostTable(history.repo, entries));
  if (isWhole && entries.length === 0) stdout.write('No commits are lost.\n');
  if (isWhole && entries.length > 0)
    stdout.write(`\n${commits(lost.commitCount)} lost. To keep an entry: belay rescue <tip> <branch>\n`);
  if (isWhole && atRisk)
    stdout.write(
      `${commits(atRisk.count)} at risk, held only by the detached HEAD: belay rescue HEAD <branch>\n`,
    );
}

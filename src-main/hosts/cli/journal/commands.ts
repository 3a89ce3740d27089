import { BelayError } from '../../../../src-shared/errors';
import { currentTime, parseDate } from '../../../base/dates/parse';
import { compareText } from '../../../base/text';
import { resolveCommit } from '../../../revision/names/resolve';
import { History } from '../../../safety/history';
import { Journal } from '../../../safety/journal/journal';
import { describeOperation } from '../../../safety/journal/summaries';
import { findRelations } from '../../../service/changes/commit/relations';
import { traceCommit } from '../../../service/journal/trace';
import type { Command } from '../command';
import { helpSection } from '../help';
import { readArguments } from '../safety/arguments';
import { printable } from '../safety/lost-table';

const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const asLines = (lines: readonly string[]): string => lines.map((line) => `${printable(line)}\n`).join('');
const isoTime = (time: number): string => new Date(Math.min(time, 8.64e12) * 1000).toISOString();

function refsAt(journal: Journal, text: string, isJson: boolean): string {
  const now = currentTime(journal.history.repo.env);
  const time = parseDate(text, now);
  if (time === null) throw new BelayError('usage', `'${text}' is not a date.`, text);
  const past = journal.refsAt({ time });
  const isPresent = time >= now;
  const known = isPresent
    ? [...journal.present].map(([name, { oid }]) => [name, oid] as const)
    : [...past.refs];
  const refs = known.sort(([a], [b]) => compareText(a, b));
  const uncertain = isPresent ? [] : [...past.uncertain].sort(compareText);
  if (isJson)
    return asJson({ refs: Object.fromEntries(refs), uncertain, head: past.heads.get('HEAD') ?? null });
  const unknown = uncertain
    .filter((name) => !past.refs.has(name))
    .map((name) => `${'?'.padEnd(journal.history.repo.hash.zero.length)} ${name}`);
  return asLines([
    ...refs.map(
      ([name, oid]) => `${oid} ${name}${!isPresent && past.uncertain.has(name) ? ' (uncertain)' : ''}`,
    ),
    ...unknown,
  ]);
}

const journalCommand: Command = {
  name: 'journal',
  summary: 'List what was done to the repository, or its refs at an earlier time',
  paged: true,
  help: () =>
    'usage: belay journal [--json] [--at=<date>]\n\nJoins all reflogs into operations, newest first.\n' +
    helpSection('Options', [
      ['--json', 'Print { at, kind, summary, moves: [{ ref, from, to }] } for each'],
      ['--at=<date>', 'Print the refs as they stood then, and those that no log vouches for'],
    ]),
  run: (args, context) => {
    const place = args.findIndex((arg) => /^--at(=|$)/.test(arg));
    const isApart = args[place] === '--at';
    const at = isApart ? args[place + 1] : args[place]?.slice('--at='.length);
    if (place >= 0 && !at) throw new BelayError('usage', '--at needs a date.');
    const { flags, words } = readArguments(place < 0 ? args : args.toSpliced(place, isApart ? 2 : 1), [
      '--json',
    ]);
    if (words.length > 0) throw new BelayError('usage', `unexpected argument '${words[0]}'`);
    const journal = new Journal(new History(context.commits()));
    if (at) context.stdout.write(refsAt(journal, at, flags.has('--json')));
    else {
      const entries = journal.operations
        .toReversed()
        .map((operation) => describeOperation(journal, operation));
      context.stdout.write(
        flags.has('--json')
          ? asJson(
              entries.map(({ time, kind, summary, moves }) => ({ at: isoTime(time), kind, summary, moves })),
            )
          : asLines(entries.map(({ time, summary }) => `${isoTime(time).replace('.000', '')}  ${summary}`)),
      );
    }
    for (const problem of journal.history.problems) context.stderr.write(`error: ${problem}\n`);
    return journal.history.problems.length > 0 ? 1 : 0;
  },
};

const traceCommand: Command = {
  name: 'trace',
  summary: "Tell where a commit's change went",
  paged: false,
  help: () =>
    'usage: belay trace [--json] <commit>\n\nNames the merge or squash that brought it to HEAD, its copies, its revert and its first tag.\n' +
    helpSection('Options', [['--json', 'Print { mergedBy, squashedAs, copies, revertedBy, firstTag }']]),
  run: (args, context) => {
    const { flags, words } = readArguments(args, ['--json']);
    if (words.length !== 1) throw new BelayError('usage', 'trace takes one commit.');
    const commits = context.commits();
    const engine = { repo: commits.repo, commits };
    const oid = commits.oid(resolveCommit(commits, words[0]!));
    const { mergedBy, squashedAs, request, copies, revertedBy, earlierVersions } = traceCommit(engine, oid);
    const firstTag = findRelations(engine, oid).firstTag?.name ?? null;
    const line = (label: string, commit: { oid: string; subject: string } | null): string[] =>
      commit ? [`${label.padEnd(16)}${commit.oid.slice(0, 12)} ${commit.subject}`] : [];
    const lines = [
      ...line('Merged by', mergedBy),
      ...line('Squashed as', squashedAs),
      ...copies.flatMap((copy) => line('Copy', copy)),
      ...line('Reverted by', revertedBy),
      ...earlierVersions.flatMap((version) => line('Earlier version', version)),
      `${'First tag'.padEnd(16)}${firstTag ?? 'none'}`,
    ];
    const json = {
      mergedBy: mergedBy?.oid ?? null,
      squashedAs: squashedAs?.oid ?? null,
      copies: copies.map((copy) => copy.oid),
      revertedBy: revertedBy?.oid ?? null,
      firstTag,
      pullRequest: request,
      earlierVersions: earlierVersions.map((version) => version.oid),
    };
    context.stdout.write(flags.has('--json') ? asJson(json) : asLines(lines));
    return 0;
  },
};

export const JOURNAL_COMMANDS: readonly Command[] = [journalCommand, traceCommand];

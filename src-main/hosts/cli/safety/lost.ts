import { BelayError, conflictingOptions } from '../../../../src-shared/errors';
import { listLostFiles } from '../../../safety/files/lost-files';
import { findRisksElsewhere } from '../../../safety/head/elsewhere';
import { readHeadState } from '../../../safety/head/state';
import { type History, withHistory } from '../../../safety/history';
import { LostWork } from '../../../safety/lost/scan';
import { scanSubmodules } from '../../../safety/lost/submodules';
import { listLostTags } from '../../../safety/lost/tags';
import type { Command, CommandContext } from '../command';
import { helpSection } from '../help';
import { readArguments } from './arguments';
import { type JudgedEntry, judgeAll, writeEntriesAsJson } from './lost-entries';
import { entryTable, fileTable, tagTable } from './lost-table';

const OPTIONS = [
  ['--json', 'Print JSON'],
  ['--files', 'List the files that were staged and never committed'],
  ['--tags', 'List the annotated tags that were deleted'],
  ['--recurse-submodules', 'List the lost commits of checked-out submodules too'],
  ['--compare-all', 'Compare every entry with the branches, however long that takes'],
] as const;
type Flags = ReadonlySet<(typeof OPTIONS)[number][0]>;

export const lostCommand: Command = {
  name: 'lost',
  summary: 'List the commits, files and tags that nothing holds, and say which are really missing',
  paged: true,
  help: () =>
    'usage: belay lost [--json] [--recurse-submodules] [--compare-all]\n' +
    '       belay lost [--json] (--files | --tags)\n\n' +
    'Lists each lost tip: whether its changes are missing, why it was lost, and when git gc may delete it.\n' +
    'Exits with 1 if part of the repository could not be read.\n' +
    helpSection('Options', OPTIONS),
  run: (args, context) => {
    const { flags, words } = readArguments(
      args,
      OPTIONS.map(([name]) => name),
    );
    if (words.length > 0) throw new BelayError('usage', `unexpected argument '${words[0]}'`);
    const modes = (['--files', '--tags', '--recurse-submodules'] as const).filter((flag) => flags.has(flag));
    if (modes.length > 1) throw conflictingOptions(modes[0]!, modes[1]!);
    return withHistory(context.commits(), (history) => {
      const print = flags.has('--files') ? printFiles : flags.has('--tags') ? printTags : printCommits;
      print(history, new LostWork(history), flags, context);
      const { problems } = history;
      if (problems.length === 0) return 0;
      context.stderr.write(problems.map((problem) => `error: ${problem}\n`).join(''));
      context.stderr.write('error: the search for lost commits is incomplete\n');
      return 1;
    });
  },
};

function asJson(items: readonly object[]): string {
  return items.length === 0
    ? '[]\n'
    : `[\n${items.map((item) => `  ${JSON.stringify(item)}`).join(',\n')}\n]\n`;
}

function printFiles(history: History, lost: LostWork, flags: Flags, { stdout }: CommandContext): void {
  const files = listLostFiles(history, lost);
  const records = files.map(({ oid, path, size, modifiedAt, isEarlierStage }) => ({
    oid,
    path,
    size,
    modifiedAt: new Date(modifiedAt * 1000).toJSON(),
    earlierStage: isEarlierStage,
  }));
  if (flags.has('--json')) stdout.write(asJson(records));
  else if (files.length > 0)
    stdout.write(`${fileTable(history.repo, files)}\nTo save one: git cat-file blob <id> > <file>\n`);
  else if (history.problems.length === 0) stdout.write('No staged files are lost.\n');
}

function printTags(history: History, lost: LostWork, flags: Flags, { stdout }: CommandContext): void {
  const tags = listLostTags(history, lost);
  if (flags.has('--json')) stdout.write(asJson(tags.map(({ oid, name, target }) => ({ oid, name, target }))));
  else if (tags.length > 0)
    stdout.write(`${tagTable(history.repo, tags)}\nTo restore one: git tag <name> <id>\n`);
  else if (history.problems.length === 0) stdout.write('No tags are lost.\n');
}

function printCommits(history: History, lost: LostWork, flags: Flags, context: CommandContext): void {
  const comparesAll = flags.has('--compare-all');
  const recurses = flags.has('--recurse-submodules');
  const entries = [
    ...judgeAll(history, lost, comparesAll, null),
    ...(recurses
      ? scanSubmodules(history, (inner, found, path) => judgeAll(inner, found, comparesAll, path))
      : []),
  ];
  if (flags.has('--json')) writeEntriesAsJson(entries, recurses, context.stdout);
  else printTable(history, lost, entries, context);

  const uncompared = entries.filter(
    ({ judgement }) => judgement.kind === 'missing' && judgement.doubt,
  ).length;
  if (uncompared === 0) return;
  const hint = comparesAll ? 'their objects could not be read' : 'use --compare-all';
  context.stderr.write(
    `note: ${uncompared} of the entries were not compared with the branches, and count as missing: ${hint}\n`,
  );
}

function printTable(
  history: History,
  lost: LostWork,
  entries: readonly JudgedEntry[],
  { stdout }: CommandContext,
): void {
  const counted = (count: number, noun: string): string =>
    count === 1 ? `1 ${noun} is` : `${count} ${noun}s are`;
  const missing = new Set(
    entries.flatMap(({ judgement, submodule }) =>
      judgement.kind === 'missing'
        ? judgement.missing.map((commit) => (submodule ? `${submodule}/${commit}` : commit))
        : [],
    ),
  );
  const files = listLostFiles(history, lost).filter(({ isEarlierStage }) => !isEarlierStage).length;
  const tags = listLostTags(history, lost).filter(({ isReplaced }) => !isReplaced).length;
  const onHead = readHeadState(history).detachment?.atRisk;
  const underStashes = findRisksElsewhere(history).filter(({ kind }) => kind === 'stash');
  if (entries.length > 0) stdout.write(`${entryTable(history.repo, entries)}\n`);
  if (history.problems.length > 0) return;
  const lines = [
    entries.length === 0 && 'No commits are lost.',
    entries.length > 0 &&
      missing.size === 0 &&
      'No commit is missing: each of these has landed or was superseded.',
    missing.size > 0 &&
      `${counted(missing.size, 'commit')} missing. To keep an entry: belay rescue <tip> <branch>`,
    files > 0 && `${counted(files, 'staged file')} in no commit: belay lost --files`,
    tags > 0 && `${counted(tags, 'deleted tag')} still on disk: belay lost --tags`,
    onHead &&
      `${counted(onHead.count, 'commit')} at risk, held only by the detached HEAD: belay rescue HEAD <branch>`,
    ...underStashes.map(
      ({ name, chain }) =>
        `${counted(chain.count, 'commit')} at risk, held only by a stash: belay rescue '${name}^' <branch>`,
    ),
  ];
  for (const line of lines) if (line) stdout.write(`${line}\n`);
}

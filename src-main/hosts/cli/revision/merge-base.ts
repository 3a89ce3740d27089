import { BelayError, conflictingOptions } from '../../../../src-shared/errors';
import {
  bindOptions,
  describeOptions,
  type Option,
  OptionReader,
  UnknownOptionError,
} from '../../../../src-shared/query/option';
import { didYouMean } from '../../../../src-shared/suggest';
import type { CommitId, CommitTable } from '../../../history/commit-table';
import { forkPoint, independent, isAncestor, mergeBases, octopusBases } from '../../../revision/merge-base';
import { findRefs } from '../../../revision/names/ref-names';
import { resolveCommit } from '../../../revision/names/resolve';
import type { Command } from '../command';
import { helpSection } from '../help';

type Mode = 'octopus' | 'independent' | 'is-ancestor' | 'fork-point';

interface Request {
  mode: Mode | null;
  all: boolean;
  readonly names: string[];
}

const USAGE = `usage: belay merge-base [--all] <commit> <commit>...
       belay merge-base [--all] --octopus <commit>...
       belay merge-base --is-ancestor <commit> <commit>
       belay merge-base --independent <commit>...
       belay merge-base --fork-point <ref> [<commit>]
`;

function modeOption(mode: Mode, meaning: string): Option<Request> {
  const apply = (request: Request): void => {
    if ((request.mode ?? mode) !== mode) throw conflictingOptions(`--${request.mode}`, `--${mode}`);
    request.mode = mode;
  };
  return { names: [`--${mode}`], meaning, apply };
}

const OPTIONS: readonly Option<Request>[] = [
  { names: ['--all', '-a'], meaning: 'Every best common ancestor', apply: (request) => (request.all = true) },
  { names: ['--no-all'], meaning: 'Only the newest', apply: (request) => (request.all = false) },
  modeOption('octopus', 'The ancestors that all the commits share'),
  modeOption('independent', 'The commits that no other of them reaches'),
  modeOption('is-ancestor', 'Exit with 0 if the second commit reaches the first, and 1 if not'),
  modeOption('fork-point', "Where the commit left the ref, going by the ref's log"),
];

export const MERGE_BASE: Command = {
  name: 'merge-base',
  summary: 'Find the best common ancestors of commits',
  paged: false,
  help: () => USAGE + helpSection('Options', describeOptions(OPTIONS)),
  run(args, context) {
    const request = readArguments(args);
    const commits = context.commits();
    const found = answer(commits, request);
    if (request.mode !== 'is-ancestor') {
      const shown = request.all || request.mode === 'independent' ? found : found.slice(0, 1);
      for (const commit of shown) context.stdout.write(`${commits.oid(commit)}\n`);
    }
    return found.length > 0 ? 0 : 1;
  },
};

function readArguments(args: readonly string[]): Request {
  const request: Request = { mode: null, all: false, names: [] };
  const reader = new OptionReader(bindOptions(OPTIONS, request));
  const end = args.findIndex((argument) => argument === '--' || argument === '--end-of-options');
  for (const [index, argument] of args.entries()) {
    if (index === end) continue;
    if (!/^-./.test(argument) || (end >= 0 && index > end)) request.names.push(argument);
    else if (!reader.read(args, index)) throw new UnknownOptionError(argument, index, reader.names());
  }
  return request;
}

function answer(commits: CommitTable, { mode, all, names }: Request): CommitId[] {
  const expectNames = (least: number, most: number = Infinity): void => {
    if (names.length < least || names.length > most)
      throw new BelayError('usage', `wrong number of commits\n${USAGE.trimEnd()}`);
  };
  const resolved = (): CommitId[] => names.map((name) => resolveCommit(commits, name));
  if (mode === 'is-ancestor' || mode === null) expectNames(2);
  if (all && (mode === 'is-ancestor' || mode === 'independent'))
    throw conflictingOptions(`--${mode}`, '--all', 'refused');
  if (mode === 'octopus') return octopusBases(commits, resolved());
  if (mode === 'independent') return independent(commits, resolved());
  if (mode === 'fork-point') {
    expectNames(1, 2);
    return findForkPoint(commits, names[0]!, names[1] ?? 'HEAD');
  }
  if (mode === 'is-ancestor' && names.length > 2)
    throw new BelayError('refused', `--is-ancestor compares two commits, and ${names.length} were given.`);
  const [one, ...others] = resolved() as [CommitId, ...CommitId[]];
  if (mode === null) return mergeBases(commits, one, others);
  return isAncestor(commits, one, others[0]!) ? [one] : [];
}

function findForkPoint(commits: CommitTable, refName: string, name: string): CommitId[] {
  const commit = resolveCommit(commits, name);
  const [ref, rival] = findRefs(commits.repo, refName);
  if (rival) throw new BelayError('bad-revision', `Several refs are called '${refName}'.`);
  if (!ref) {
    const branches = commits.repo.refs.list().map((known) => known.name.replace(/^refs\/\w+\//, ''));
    throw new BelayError(
      'bad-revision',
      `There is no ref called '${refName}'${didYouMean(refName, branches)}`,
    );
  }
  const point = forkPoint(commits, ref, commit);
  return point === null ? [] : [point];
}

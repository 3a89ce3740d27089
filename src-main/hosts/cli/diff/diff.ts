import { MIN_ABBREV } from '../../../../src-shared/abbreviation';
import { BelayError } from '../../../../src-shared/errors';
import { DiffChoices } from '../../../../src-shared/options/diff-choices';
import { DIFF_OPTION_GROUPS, DIFF_OPTIONS } from '../../../../src-shared/options/diff-options';
import { usageError } from '../../../../src-shared/options/diff-values';
import { optional, optionMakers } from '../../../../src-shared/options/option-makers';
import { type ColorChoice, parseColorChoice } from '../../../../src-shared/options/output-options';
import { bindOptions, type Option } from '../../../../src-shared/query/option';
import { changeBetween, type FileVersion } from '../../../diff/change';
import { parsePathspec } from '../../../diff/paths/pathspec';
import { narrowChanges, selectChanges, type Selection } from '../../../diff/selection';
import { wantsColor } from '../../../format/text/color';
import type { CommitTable } from '../../../history/commit-table';
import { refuseUncombinable } from '../../../revision/changes/change-filter';
import { chooseSelection } from '../../../revision/changes/choose-selection';
import { mergeBases } from '../../../revision/merge-base';
import { findRevision } from '../../../revision/names/resolve';
import { gitWordReader } from '../../../revision/names/words';
import { resolveTips, type Tip } from '../../../revision/tips/tips';
import type { Oid } from '../../../store/objects/object';
import { peel } from '../../../store/objects/tag';
import { MODE } from '../../../store/objects/tree';
import type { Command, CommandContext } from '../command';
import { Differ } from './differ';
import { helpFor, parseArguments } from './option-table';
import { uncommittedSides } from './uncommitted';

class OwnChoices {
  color: ColorChoice | null = null;
  abbrev: number | null = null;
  nul = false;
  isQuiet = false;
  fromMergeBase = false;
  isDense = true;
  isCached = false;
}

const { flag, valued } = optionMakers<OwnChoices>();

const OWN_OPTIONS: readonly Option<OwnChoices>[] = [
  flag('--cached', 'Compare the index with HEAD, or with the commit named', { isCached: true }),
  flag('--staged', 'The same as --cached', { isCached: true }),
  flag('--merge-base', 'Compare the second commit with the merge base of the two', { fromMergeBase: true }),
  flag('-c', 'With more than two commits, show every hunk of the combined diff', { isDense: false }),
  flag('--cc', 'Leave out those that one parent supplied (the default)', { isDense: true }),
  flag('--quiet', 'Print nothing, and exit with 1 if there are differences', { isQuiet: true }),
  valued(
    '--color',
    optional('when'),
    'Colour: always, auto or never',
    (own, when) => (own.color = parseColorChoice(when || 'always')),
  ),
  flag('--no-color', 'No colour', { color: 'never' }),
  valued('--abbrev', optional('n'), 'The least length of a short id', (own, digits) => {
    own.abbrev = digits === '' ? null : Math.max(MIN_ABBREV, Number.parseInt(digits) || 0);
  }),
  flag('--no-abbrev', 'Whole ids in raw output', { abbrev: 0 }),
  flag('-z', 'End paths with NUL, and do not quote them', { nul: true }),
];

const USAGE = `usage: belay diff [<options>] [<a>] [--] [<path>...]        From the index, or from <a>, to the work tree
       belay diff [<options>] --cached [<a>] [--] [<path>...]
       belay diff [<options>] <a> <b> [--] [<path>...]      Commits, trees or blobs; also <a>..<b>
       belay diff [<options>] <a>...<b> [--] [<path>...]    From their merge base to <b>
       belay diff [<options>] <merge> <parent>... [--] [<path>...]
`;

export const DIFF: Command = {
  name: 'diff',
  summary: 'Compare commits, trees or blobs, the index and the work tree',
  paged: true,
  help: () => helpFor(USAGE, { Options: OWN_OPTIONS, ...DIFF_OPTION_GROUPS }),
  run(args, context) {
    const [own, choices] = [new OwnChoices(), new DiffChoices()];
    const commits = context.commits();
    const options = [...bindOptions(OWN_OPTIONS, own), ...bindOptions(DIFF_OPTIONS, choices)];
    const query = parseArguments(args, { options, readWord: gitWordReader(commits, context.cwd) }, [
      '-i',
      '--not',
    ]);
    if (own.isQuiet) choices.silence();
    choices.exitCode ||= own.isQuiet;
    if (choices.outputs.size === 0 && !choices.isSilent) choices.show('patch');

    const { repo } = commits;
    const { tips } = resolveTips(commits, query.revisions);
    if (
      tips.length < 2 &&
      repo.config.boolean('diff.mnemonicPrefix') &&
      !repo.config.boolean('diff.noprefix')
    ) {
      choices.oldPrefix ??= own.isCached || tips.length > 0 ? 'c/' : 'i/';
      choices.newPrefix ??= own.isCached ? 'i/' : 'w/';
    }
    if (choices.outputFile !== undefined) context.redirect(choices.outputFile);
    const isColored = wantsColor(own.color ?? (choices.forcesColor ? 'always' : null), repo.config, context);
    const differ = new Differ(choices, context, { ...own, isColored });
    const selection = chooseSelection(commits, choices, {
      ...differ.selectionSettings,
      pathspec: parsePathspec(repo, query.paths),
      ignoreCase: query.ignoreCase,
    });
    if (own.isCached && tips.length > 1) throw usageError('--cached compares the index with one commit.');
    const uncommitted = tips.length < 2 ? uncommittedSides(commits, tips[0], own, selection.pathspec) : null;
    const sides =
      uncommitted?.trees.map((oid) => ({ name: oid, oid, path: null })) ??
      chooseSides(context, tips, own.fromMergeBase);
    if (uncommitted)
      differ.printing.unhashed = { paths: uncommitted.changed, side: selection.reverse ? 'before' : 'after' };
    if (sides.length > 2) refuseUncombinable(choices);
    differ.print(context.stdout, choices.linePrefix, () =>
      compare(commits, differ, selection, sides, own.isDense),
    );
    return differ.finish();
  },
};

type Side = Pick<Tip, 'name' | 'oid' | 'path'>;

/** The old side and the new; or, if there are more, a merge and then its parents. */
function chooseSides(context: CommandContext, tips: readonly Tip[], fromMergeBase: boolean): readonly Side[] {
  const commits = context.commits();
  const isSymmetric = tips.some(({ left }) => left);
  const [included, excluded] = [tips.filter((tip) => !tip.excluded), tips.filter((tip) => tip.excluded)];
  if (!isSymmetric && !fromMergeBase)
    return tips.length === 2 ? [...excluded, ...included] : [...included, ...excluded];

  const [left, right] = included;
  if (
    included.length !== 2 ||
    (fromMergeBase && (isSymmetric || excluded.length > 0)) ||
    left!.commit < 0 ||
    right!.commit < 0
  ) {
    throw usageError('a merge base needs exactly two commits');
  }
  const bases = mergeBases(commits, left!.commit, [right!.commit]).map((commit) => commits.oid(commit));
  const range = `${left!.name}...${right!.name}`;
  if (bases.length === 0)
    throw new BelayError(
      'bad-revision',
      `The two sides of ${range} share no history. Compare them directly, with two dots.`,
    );
  if (bases.length > 1 && fromMergeBase)
    throw new BelayError(
      'bad-revision',
      `${range} has ${bases.length} merge bases. Pick one from 'belay merge-base --all', and compare with that.`,
    );
  if (bases.length > 1)
    context.stderr.write(`warning: ${range} has ${bases.length} merge bases. Comparing with ${bases[0]}.\n`);
  return [{ name: bases[0]!, oid: bases[0]!, path: null }, right!];
}

function compare(
  commits: CommitTable,
  differ: Differ,
  selection: Selection,
  sides: readonly Side[],
  isDense: boolean,
): void {
  const { repo } = commits;
  const objects = sides.map(({ oid }) => peel(repo.objects, oid) ?? fail(repo.objects.absence(oid)));
  const blobs = objects.filter(({ type }) => type === 'blob').length;
  if (blobs > 0 && (blobs !== 2 || sides.length !== 2))
    throw usageError('a blob can only be compared with one other blob');
  const trees = objects.map(({ oid, type }): Oid =>
    type === 'commit' ? commits.tree(commits.intern(oid)) : oid,
  );
  if (sides.length > 2)
    return differ.writeCombined(trees.slice(1), trees[0]!, isDense, { ...selection, limitsFirstOnly: true });

  let changes;
  if (blobs === 0) {
    changes = selectChanges(repo, trees[0]!, trees[1]!, {
      ...selection,
      start: selection.start && { ...selection.start, mustExist: true },
    });
  } else {
    const files = sides.map(({ name, path }, index): FileVersion => ({
      path: path ?? name,
      oid: objects[index]!.oid,
      mode: findRevision(commits, name)?.mode ?? MODE.file,
    }));
    const [before, after] = (selection.reverse ? files.reverse() : files) as [FileVersion, FileVersion];
    changes =
      before.oid === after.oid && before.mode === after.mode
        ? []
        : narrowChanges([changeBetween(before, after)], selection);
  }
  differ.note(changes);
  differ.writeChanges(changes);
}

function fail(error: Error): never {
  throw error;
}

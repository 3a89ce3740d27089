import os from 'node:os';
import path from 'node:path';
import { BelayError, conflictingOptions } from '../../../src-shared/errors';
import type { DiffChoices } from '../../../src-shared/options/diff-choices';
import { parseStatusFilter } from '../../../src-shared/options/diff-values';
import { readTextFile } from '../../base/files';
import type { FileChange } from '../../diff/change';
import type { TextConverter } from '../../diff/content';
import type { Pathspec } from '../../diff/paths/pathspec';
import { configuredRenames, type RenameOptions } from '../../diff/renames/detect';
import { Pickaxe } from '../../diff/search/pickaxe';
import { parseOrderFile, type Selection } from '../../diff/selection';
import { Submodules } from '../../diff/submodules';
import type { CommitTable } from '../../history/commit-table';
import { resolveOptional, resolveSetting } from '../../store/config/paths';
import { MODE } from '../../store/objects/tree';
import type { Repository } from '../../store/repository';
import { resolveRevision } from '../names/resolve';

export interface SelectionSettings {
  readonly pathspec: Pathspec;
  readonly ignoreCase: boolean;
  /** Where the file of `-O` is looked for. By default, the top of the work tree. */
  readonly cwd?: string;
  readonly convert?: TextConverter | undefined;
  readonly onLimit?: RenameOptions['onLimit'];
}

/** The folder that `--relative` or `diff.relative` keeps to; empty if there is none. */
export function relativeFolder(choices: DiffChoices, { config, prefix }: Repository): string {
  const relative = choices.relative ?? config.boolean('diff.relative') ?? false;
  return relative === true ? prefix : relative || '';
}

/** Which changes count, by the options and the config. */
export function chooseSelection(
  commits: CommitTable,
  choices: DiffChoices,
  settings: SelectionSettings,
): Selection {
  const { repo } = commits;
  const relativeTo = relativeFolder(choices, repo);
  const isIgnored = submoduleFilter(repo, choices.ignoreSubmodules);
  return {
    pathspec: settings.pathspec,
    renames: { ...chooseRenames(choices, repo), onLimit: settings.onLimit },
    folders: choices.folders,
    reverse: choices.reverse,
    admits: (change) => change.path.startsWith(relativeTo) && !isIgnored(change),
    search: chooseSearch(choices, commits, settings),
    order: readOrder(choices.orderFile, repo, settings.cwd ?? repo.workTree ?? repo.gitDir),
    start: choices.start && { ...choices.start, mustExist: false },
    statuses: parseStatusFilter(choices.diffFilter) ?? undefined,
  };
}

function chooseRenames(choices: DiffChoices, { config }: Repository): RenameOptions {
  const configured = configuredRenames(config);
  const findsHarder = choices.findCopiesHarder || (choices.startsWithCopies && configured.find === 'copies');
  return {
    find: findsHarder ? 'all-copies' : (choices.find ?? configured.find),
    minScore: choices.minScore || configured.minScore,
    limit: choices.renameLimit ?? configured.limit,
    rewrites: choices.rewrites,
    skipsEmpty: choices.skipsEmpty,
  };
}

function submoduleFilter(repo: Repository, given: string | undefined): (change: FileChange) => boolean {
  let submodules: Submodules | undefined;
  return ({ path, before, after }) => {
    if ((before && before.mode !== MODE.submodule) || (after && after.mode !== MODE.submodule)) return false;
    const rule =
      given ??
      (submodules ??= new Submodules(repo)).ignoreRule(path) ??
      repo.config.string('diff.ignoreSubmodules');
    return rule === 'all';
  };
}

function chooseSearch(
  choices: DiffChoices,
  commits: CommitTable,
  { ignoreCase, convert }: SelectionSettings,
): Selection['search'] {
  const { searches, findObjects, pickaxeRegex, pickaxeAll: keepsAll, asText } = choices;
  const given = [...searches.keys(), ...(findObjects.length > 0 ? ['--find-object'] : [])];
  if (searches.has('-G') && pickaxeRegex) given.push('--pickaxe-regex');
  if (findObjects.length > 0 && keepsAll) given.push('--pickaxe-all');
  if (given.length > 1) throw conflictingOptions(given[0]!, given[1]!);

  if (findObjects.length > 0) {
    const oids = findObjects.map((name) => resolveRevision(commits, name).oid);
    return {
      keepsAll,
      matches: ({ before, after }) => oids.some((oid) => oid === before?.oid || oid === after?.oid),
    };
  }
  const [text] = searches.values();
  if (text === undefined) return undefined;
  const kind = searches.has('-S') ? 'count' : 'lines';
  const terms = { kind, text, isRegex: kind === 'lines' || pickaxeRegex, ignoreCase } as const;
  const pickaxe = new Pickaxe(commits.repo, terms, { asText, convert });
  return { keepsAll, matches: (change) => pickaxe.matches(change), linePattern: pickaxe.linePattern };
}

function readOrder(given: string | undefined, repo: Repository, cwd: string): Selection['order'] {
  const name = given ?? repo.config.string('diff.orderFile');
  if (name === undefined || name === '/dev/null' || name === os.devNull) return undefined;
  const file =
    given === undefined
      ? resolveSetting(repo, name)
      : resolveOptional(name, (rest) => path.resolve(cwd, rest));
  if (file === undefined) return undefined;
  const text = readTextFile(file);
  if (text === null) throw new BelayError('io', `There is no order file '${name}'.`, name);
  return parseOrderFile(text);
}

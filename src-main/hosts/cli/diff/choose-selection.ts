import os from 'node:os';
import path from 'node:path';
import { BelayError } from '../../../../src-shared/errors';
import type { FileChange } from '../../../diff/change';
import type { TextConverter } from '../../../diff/content';
import { configuredRenames, type RenameOptions } from '../../../diff/renames/detect';
import { Pickaxe } from '../../../diff/search/pickaxe';
import { parseOrderFile, parseStatusFilter, type Selection } from '../../../diff/selection';
import { Submodules } from '../../../diff/submodules';
import { resolveRevision } from '../../../revision/names/resolve';
import { expandHome } from '../../../store/environment';
import { readTextFile } from '../../../store/files';
import { MODE } from '../../../store/objects/tree';
import type { Repository } from '../../../store/repository';
import type { CommandContext } from '../command';
import type { DiffChoices } from './choices';
import { usageError } from './values';

export interface SelectionSettings {
  readonly relativeTo: string;
  readonly ignoreCase: boolean;
  readonly convert: TextConverter | undefined;
  readonly onLimit: RenameOptions['onLimit'];
}

/** Which changes to show, by the command line and the config. The pathspec is the caller's to add. */
export function chooseSelection(
  choices: DiffChoices,
  context: CommandContext,
  settings: SelectionSettings,
): Selection {
  const repo = context.repository();
  const { relativeTo } = settings;
  const isIgnored = submoduleFilter(repo, choices.ignoreSubmodules);
  return {
    renames: { ...chooseRenames(choices, repo), onLimit: settings.onLimit },
    folders: choices.folders,
    reverse: choices.reverse,
    admits: (change) => change.path.startsWith(relativeTo) && !isIgnored(change),
    search: chooseSearch(choices, context, settings),
    order: readOrder(choices.orderFile, context),
    start: choices.start && { ...choices.start, mustExist: false },
    statuses: parseStatusFilter(choices.statuses) ?? undefined,
  };
}

function chooseRenames(choices: DiffChoices, { config }: Repository): RenameOptions {
  const configured = configuredRenames(config);
  return {
    find: choices.findsHarder ? 'all-copies' : (choices.find ?? configured.find),
    leastScore: choices.leastScore || configured.leastScore,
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
  context: CommandContext,
  { ignoreCase, convert }: SelectionSettings,
): Selection['search'] {
  const { searches, soughtObjects, searchesByRegex, keepsAllFound: keepsAll, asText } = choices;
  const given = [...searches.keys(), ...(soughtObjects.length > 0 ? ['--find-object'] : [])];
  if (searches.has('-G') && searchesByRegex) given.push('--pickaxe-regex');
  if (soughtObjects.length > 0 && keepsAll) given.push('--pickaxe-all');
  if (given.length > 1) throw usageError(`options '${given[0]}' and '${given[1]}' cannot be used together`);

  if (soughtObjects.length > 0) {
    const oids = soughtObjects.map((name) => resolveRevision(context.commits(), name).oid);
    return {
      keepsAll,
      matches: ({ before, after }) => oids.some((oid) => oid === before?.oid || oid === after?.oid),
    };
  }
  const [text] = searches.values();
  if (text === undefined) return undefined;
  const kind = searches.has('-S') ? 'count' : 'lines';
  const terms = { kind, text, isRegex: kind === 'lines' || searchesByRegex, ignoreCase } as const;
  const pickaxe = new Pickaxe(context.repository(), terms, { asText, convert });
  return { keepsAll, matches: (change) => pickaxe.matches(change) };
}

function readOrder(given: string | undefined, context: CommandContext): Selection['order'] {
  const { config, env, workTree } = context.repository();
  const name = given ?? config.string('diff.orderFile');
  if (name === undefined || name === '/dev/null' || name === os.devNull) return undefined;
  const file =
    given === undefined
      ? path.resolve(workTree ?? context.cwd, expandHome(name, env))
      : path.resolve(context.cwd, name);
  const text = readTextFile(file);
  if (text === null) throw new BelayError('io', `failed to read orderfile '${name}'`);
  return parseOrderFile(text);
}

import path from 'node:path';
import { ifReadable, isFailure } from '../../../src-shared/errors';
import { isLink, listFolder, readTextFile } from '../../base/files';
import { checkpoint } from '../../base/task';
import { compareText } from '../../base/text';
import { userFile } from '../../store/config/paths';
import { precompose } from '../../store/config/precompose';
import { readGitFolders } from '../../store/discover';
import { compileIgnorePatterns, type IgnorePatterns } from '../../store/ignore-patterns';
import type { IndexEntry } from '../../store/index-file/entry';
import { MODE } from '../../store/objects/tree';
import type { Repository } from '../../store/repository';

interface IgnoreFile {
  /** The folder that its patterns are relative to. */
  readonly folder: string;
  readonly patterns: IgnorePatterns;
}

/** The first `max` files that are neither tracked nor ignored, sorted. Another repository is one item, with a slash. */
export function listUntracked(repo: Repository, entries: readonly IndexEntry[], max: number): string[] {
  const { config, workTree, commonDir } = repo;
  const ignoreCase = config.boolean('core.ignoreCase') ?? false;
  const fold = (name: string): string => (ignoreCase ? name.toLowerCase() : name);
  const modes = new Map(entries.map((entry) => [fold(entry.path), entry.mode]));
  const trackedFolders = new Set<string>();
  for (const name of modes.keys())
    for (let slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1))
      trackedFolders.add(name.slice(0, slash));

  const read = (folder: string, file: string | null): IgnoreFile[] => {
    const text =
      file &&
      ifReadable(
        () => readTextFile(file),
        () => null,
      );
    return text ? [{ folder, patterns: compileIgnorePatterns(text, ignoreCase) }] : [];
  };
  const found: string[] = [];
  /** `outer` has the strongest first. */
  const visit = (folder: string, outer: readonly IgnoreFile[]): void => {
    checkpoint();
    const place = path.join(workTree!, folder);
    const own = path.join(place, '.gitignore');
    const rules = [...read(folder, isLink(own) ? null : own), ...outer];
    for (const entry of ifReadable(
      () => listFolder(place),
      () => [],
    )) {
      if (found.length >= max) return;
      const name = folder + precompose(entry.name, config);
      const mode = modes.get(fold(name));
      if (fold(entry.name) === '.git' || (mode !== undefined && (!entry.isFolder || mode === MODE.submodule)))
        continue;
      if (isIgnored(rules, name, entry.isFolder)) continue;
      if (entry.isFile || entry.isLink) found.push(name);
      else if (!entry.isFolder) continue;
      else if (!trackedFolders.has(fold(name)) && isRepository(path.join(place, entry.name)))
        found.push(`${name}/`);
      else visit(`${name}/`, rules);
    }
  };
  visit('', [
    ...read('', path.join(commonDir, 'info', 'exclude')),
    ...read('', userFile(repo, 'core.excludesFile', 'ignore')),
  ]);
  return found.sort(compareText);
}

function isIgnored(rules: readonly IgnoreFile[], name: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules) {
    const answer = patterns(name.slice(folder.length), isFolder);
    if (answer !== null) return answer;
  }
  return false;
}

function isRepository(folder: string): boolean {
  try {
    return readGitFolders(path.join(folder, '.git')) !== null;
  } catch (error) {
    if (!isFailure(error, 'not-a-repository')) throw error;
    return false;
  }
}

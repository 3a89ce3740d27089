import path from 'node:path';
import { expandHome } from '../../base/environment';
import { isDirectory, statFile } from '../../base/files';
import { findProgram } from '../../base/programs';
import { decodeText } from '../../base/text';
import { Attributes } from '../../diff/attributes/attributes';
import { type FileChange, isRegularFile } from '../../diff/change';
import type { Oid } from '../../store/objects/object';
import { findEntry } from '../../store/objects/tree';
import type { Repository } from '../../store/repository';
import { refusal } from './git-files';
import type { InstalledGit } from './installed-git';

/** A command's first word, plain or quoted, if the shell would neither expand it nor take it for an assignment. */
const FIRST_WORD = /^\s*(?:"([^"$`]+)"|'([^']+)'|([\w@%+:,./~-]+))(?:\s+([\w][\w-]*)(?=\s|$)|\s|$)/;
const SHELL_WORDS = new Set(
  `. : alias case cd command echo eval exec exit export false for function if local printf pwd read set source
   test time trap true type ulimit umask unset until while`.split(/\s+/),
);

/**
 * Refuses if a file that is about to be written from `tree` needs a required filter that cannot run. Git finds
 * that out only when it gets to the file, and stops with the work tree half changed.
 */
export function requireFilters(
  repo: Repository,
  git: InstalledGit,
  tree: Oid,
  changes: readonly FileChange[],
): void {
  const { config, workTree } = repo;
  if (workTree === null || !config.entries.some(({ key }) => /^filter\..+\.required$/.test(key))) return;
  const changed = new Set(changes.map((change) => change.path));
  const attributes = new Attributes(repo, (file) => {
    const entry = findEntry(repo.objects, tree, file);
    if (entry && isRegularFile(entry.mode)) return decodeText(repo.objects.read(entry.oid, 'blob'));
    return changed.has(file) ? '' : null;
  });
  const isSparse = config.boolean('core.sparseCheckout');
  const checked = new Set<string>();
  for (const { path: file, after } of changes) {
    if (!after || !isRegularFile(after.mode)) continue;
    const driver = attributes.of(file).get('filter');
    if (typeof driver !== 'string' || checked.has(driver)) continue;
    if (isSparse && !isDirectory(path.dirname(path.join(workTree, file)))) continue;
    checked.add(driver);
    if (!config.boolean(`filter.${driver}.required`)) continue;
    const command = config.string(`filter.${driver}.process`) || config.string(`filter.${driver}.smudge`);
    const missing = command ? missingProgram(repo, git, command, changed) : null;
    if (command && missing === null) continue;
    const reason = command
      ? `${missing} is not installed, or is not on the PATH`
      : `filter.${driver}.smudge is not set`;
    throw refusal(
      `${file} needs the filter "${driver}", but ${reason}. Git would stop half-way, so it was not started.`,
    );
  }
}

/** The program that a shell command begins with, if it is surely absent. In doubt Git gets to try. */
function missingProgram(
  repo: Repository,
  git: InstalledGit,
  command: string,
  changed: ReadonlySet<string>,
): string | null {
  const match = FIRST_WORD.exec(command);
  const program = match?.[1] ?? match?.[2] ?? match?.[3];
  if (program === undefined || SHELL_WORDS.has(program) || /^~[^/]|^%/.test(program)) return null;
  const workTree = repo.workTree!;
  const isWindows = process.platform === 'win32';
  if (/[/\\]/.test(program)) {
    // Git for Windows has a root folder of its own, and the checkout may bring the filter's script with it.
    if ((isWindows && program.startsWith('/')) || changed.has(path.posix.normalize(program))) return null;
    const file = path.resolve(workTree, expandHome(program, repo.env));
    return statFile(file) || (isWindows && statFile(`${file}.exe`)) ? null : program;
  }

  const subcommand = program === 'git' ? match![4] : undefined;
  const name = subcommand ? `git-${subcommand}` : program;
  if (findProgram(name, repo.env) !== null) return null;
  if (subcommand && repo.config.raw(`alias.${subcommand}`) !== undefined) return null;
  if (subcommand && git.ask('--list-cmds=builtins').stdout.split(/\s+/).includes(subcommand)) return null;
  // Git's shell looks further: in Git's own folders, in relative ones, and on Windows at scripts with no extension.
  const execPath = git.ask('--exec-path').stdout;
  const bundled = isWindows ? ['../../bin', '../../../usr/bin'].map((up) => path.join(execPath, up)) : [];
  const folders = [execPath, ...bundled, ...(repo.env.PATH?.split(path.delimiter) ?? [])].map((folder) =>
    path.resolve(workTree, folder),
  );
  if (findProgram(name, { PATH: folders.join(path.delimiter) }) !== null) return null;
  return isWindows && folders.some((folder) => statFile(path.join(folder, name))) ? null : name;
}

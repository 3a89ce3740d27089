import path from 'node:path';
import { parse } from 'shell-quote';
import { BelayError } from '../../../src-shared/errors';
import { type Environment, expandHome } from '../../base/environment';
import { findProgram } from '../../base/programs';

/** A program's absolute path, and then its arguments. */
export type CommandLine = readonly [program: string, ...args: string[]];

const PLACEHOLDER = /\$(FILE|LINE|LOCAL|REMOTE|MERGED|BASE)\b/g;

/**
 * Reads a setting as a shell would split it, but runs no shell. Placeholders are left in, so that a file's
 * name is never read as part of the command.
 */
export function readCommandLine(
  text: string,
  env: Environment,
  platform: NodeJS.Platform = process.platform,
): CommandLine {
  // A pasted path may have spaces and backslashes, and no quotes.
  const whole = findProgram(expandHome(text.trim(), env), env, platform);
  const spelt = platform === 'win32' ? text.replace(/\\(?=[\w\\])/g, '/') : text;
  const [name = '', ...args] = whole === null ? splitWords(spelt, env) : [whole];
  const program = findProgram(expandHome(name, env), env, platform);
  if (program === null)
    throw new BelayError(
      'io',
      `${name} is not installed, or is not on the PATH. Settings can name another program.`,
    );
  return [platform === 'win32' ? withoutBatchFile(program, env) : program, ...args];
}

function splitWords(text: string, env: Environment): string[] {
  const needsShell = new BelayError(
    'unsupported',
    `"${text}" needs a shell, and Belay uses none. Put it in a script, and name that in Settings.`,
  );
  if (/`|\$\(/.test(text)) throw needsShell;
  return parse(text, (name) => (hasPlaceholder([`$${name}`]) ? `$${name}` : env[name])).map((word) => {
    if (typeof word !== 'string') throw needsShell;
    return word;
  });
}

/** Only cmd.exe runs a batch file, and it would read a file's name as commands. `bin\code.cmd` has its program one folder up. */
function withoutBatchFile(program: string, env: Environment): string {
  const { dir, name, ext } = path.parse(program);
  if (!/^\.(cmd|bat)$/i.test(ext)) return program;
  const real = findProgram(path.join(dir, '..', `${name}.exe`), env, 'win32');
  if (real === null)
    throw new BelayError(
      'unsupported',
      `${program} needs a shell, and Belay uses none. Name the program's .exe in Settings.`,
    );
  return real;
}

export function programName(program: string): string {
  return path
    .basename(program)
    .toLowerCase()
    .replace(/(64)?\.(exe|sh)$/, '');
}

export function hasPlaceholder(words: readonly string[]): boolean {
  return words.some((word) => word.search(PLACEHOLDER) >= 0);
}

export function fillIn(
  [program, ...args]: CommandLine,
  values: Readonly<Record<string, string>>,
): CommandLine {
  return [program, ...args.map((word) => word.replace(PLACEHOLDER, (_, name: string) => values[name] ?? ''))];
}

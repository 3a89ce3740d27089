import path from 'node:path';
import { BelayError } from '../../../src-shared/errors';
import { didYouMean } from '../../../src-shared/suggest';
import { type Environment, normalizeEnvironment, readVariable } from '../../base/environment';
import { isDirectory } from '../../base/files';

/** What the options before the command's name leave behind. */
export interface Invocation {
  readonly cwd: string;
  /** Like Git, options such as `--git-dir` become their environment variables. */
  readonly env: Environment;
  /** The `name=value` of each `-c`. */
  readonly config: readonly string[];
  /** Null leaves it to the command and the config. */
  readonly paginate: boolean | null;
  /** The command's name and its arguments. */
  readonly words: readonly string[];
}

const SWITCHES: ReadonlyMap<string, string> = new Map([
  ['--no-replace-objects', 'GIT_NO_REPLACE_OBJECTS'],
  ['--literal-pathspecs', 'GIT_LITERAL_PATHSPECS'],
  ['--glob-pathspecs', 'GIT_GLOB_PATHSPECS'],
  ['--noglob-pathspecs', 'GIT_NOGLOB_PATHSPECS'],
  ['--icase-pathspecs', 'GIT_ICASE_PATHSPECS'],
]);
const PAGING: ReadonlyMap<string, boolean> = new Map([
  ['-p', true],
  ['--paginate', true],
  ['-P', false],
  ['--no-pager', false],
]);
const COMMAND_ALIASES: ReadonlyMap<string, string> = new Map([
  ['-h', 'help'],
  ['--help', 'help'],
  ['-v', 'version'],
  ['--version', 'version'],
]);
/** Reading takes no lock, fetches nothing and gives no advice in the first place. */
const ALWAYS_TRUE = ['--no-optional-locks', '--no-lazy-fetch', '--no-advice'];
const WITH_VALUE = ['-C', '-c', '--git-dir', '--work-tree', '--config-env'];

export function parseGlobalOptions(argv: readonly string[], start: string, outer: Environment): Invocation {
  const words = [...argv];
  const env = { ...normalizeEnvironment(outer) };
  const config: string[] = [];
  let cwd = start;
  let paginate: boolean | null = null;

  while (words[0]?.startsWith('-')) {
    const word = words.shift()!;
    const [, name = word, attached] = /^(--[^=]+)=(.*)$/s.exec(word) ?? [];
    if (COMMAND_ALIASES.has(word)) words.unshift(COMMAND_ALIASES.get(word)!);
    else if (PAGING.has(word)) paginate = PAGING.get(word)!;
    else if (SWITCHES.has(word)) env[SWITCHES.get(word)!] = '1';
    else if (word === '--bare') env.GIT_DIR ??= cwd;
    else if (WITH_VALUE.includes(name)) {
      const value = attached ?? words.shift();
      if (value === undefined) throw new BelayError('usage', `${name} needs a value`);
      if (name === '-C') cwd = enter(cwd, value);
      else if (name === '-c') config.push(value);
      else if (name === '--config-env') config.push(assignmentFrom(value, env));
      else env[name === '--git-dir' ? 'GIT_DIR' : 'GIT_WORK_TREE'] = value;
    } else if (!ALWAYS_TRUE.includes(word)) {
      const known = [...SWITCHES.keys(), ...PAGING.keys(), ...COMMAND_ALIASES.keys(), ...WITH_VALUE];
      throw new BelayError('usage', `unknown option: ${word}${didYouMean(name, known)}`);
    }
  }
  return { cwd, env, config, paginate, words };
}

function enter(cwd: string, folder: string): string {
  const target = path.resolve(cwd, folder);
  if (!isDirectory(target)) throw new BelayError('io', `-C names '${folder}', which is not a folder.`);
  return target;
}

function assignmentFrom(text: string, env: Environment): string {
  const equals = text.lastIndexOf('=');
  const value = equals > 0 ? readVariable(env, text.slice(equals + 1)) : undefined;
  if (value === undefined) {
    throw new BelayError('bad-config', `--config-env needs <name>=<variable that is set>: ${text}`);
  }
  return `${text.slice(0, equals)}=${value}`;
}

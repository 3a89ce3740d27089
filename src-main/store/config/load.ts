import path from 'node:path';
import { BelayError } from '../../../src-shared/errors';
import { type Environment, expandHome, isSwitchedOn, withSlashes } from '../../base/environment';
import { errorCode, readTextFile, realPath } from '../../base/files';
import { LIMITS, limitError } from '../../base/limits';
import { systemConfigFiles } from '../git-installation';
import { wildmatch } from '../wildmatch';
import { Config } from './config';
import { type ConfigEntry, normalizeKey, parseAssignment, parseConfig } from './parse';

export interface ConfigSources {
  readonly env: Environment;
  /** The repository's own files. */
  readonly files: readonly string[];
  /** The `name=value` of each `-c`. */
  readonly overrides: readonly string[];
  /** For `includeIf`: every spelling of the Git folder's path, and the current branch. */
  readonly gitDirs: readonly string[];
  readonly branch: () => string | null;
}

/** Reads the system's, the user's and the repository's settings, then the environment's, with all includes. */
export function loadConfig(sources: ConfigSources): Config {
  // `hasconfig:` looks at the whole config, also at what follows it: that takes a first pass without it.
  const first = new IncludeReader(sources, []).readAll();
  if (!first.some(({ key }) => key.startsWith('includeif.hasconfig:'))) return new Config(first);
  const urls = first.filter(({ key }) => /^remote\..+\.url$/.test(key)).map(({ value }) => value ?? '');
  return new Config(new IncludeReader(sources, urls).readAll());
}

/** The settings that may name a program: all but the repository's own, since it is untrusted. */
export function loadUserConfig(
  sources: Pick<ConfigSources, 'env' | 'overrides'> & { readonly gitDir?: string },
): Config {
  const { env, overrides, gitDir } = sources;
  return loadConfig({
    env,
    overrides,
    files: [],
    gitDirs: gitDir === undefined ? [] : [gitDir],
    branch: () => null,
  });
}

/** One file, without its includes. */
export function readConfigFile(file: string): ConfigEntry[] {
  return parseConfig(readTextFile(file) ?? '', file);
}

class IncludeReader {
  private readonly entries: ConfigEntry[] = [];

  constructor(
    private readonly sources: ConfigSources,
    private readonly remoteUrls: readonly string[],
  ) {}

  readAll(): ConfigEntry[] {
    const { env, files, overrides } = this.sources;
    for (const file of outerFiles(env)) this.add(readIfPermitted(file), file, 0);
    for (const file of files) this.add(readConfigFile(file), file, 0);
    this.add([...environmentEntries(env), ...overrides.map(parseAssignment)], null, 0);
    return this.entries;
  }

  private add(entries: readonly ConfigEntry[], file: string | null, depth: number): void {
    for (const entry of entries) {
      this.entries.push(entry);
      if (!entry.value || !this.includes(entry.key, file)) continue;
      const named = expandHome(entry.value, this.sources.env);
      if (!file && !path.isAbsolute(named)) {
        throw new BelayError(
          'bad-config',
          `Cannot include ${named}: outside a config file, ${entry.key} needs an absolute path.`,
        );
      }
      const included = path.resolve(path.dirname(file ?? named), named);
      const inner = readConfigFile(included);
      if (inner.length > 0 && depth >= LIMITS.includeDepth) {
        throw limitError(`Including ${included}`, 'include depth', LIMITS.includeDepth);
      }
      this.add(inner, included, depth + 1);
    }
  }

  private includes(key: string, file: string | null): boolean {
    if (key === 'include.path') return true;
    const match = /^includeif\.(gitdir|gitdir\/i|onbranch|hasconfig:remote\.\*\.url):(.*)\.path$/s.exec(key);
    if (!match) return false;
    const [kind, pattern] = [match[1]!, match[2]!];
    const anyMatch = (glob: string, texts: readonly string[]): boolean =>
      texts.some((text) => wildmatch(glob, text, { pathname: true, ignoreCase: kind === 'gitdir/i' }));
    if (kind.startsWith('hasconfig')) return anyMatch(pattern, this.remoteUrls);
    const glob = pattern.endsWith('/') ? `${pattern}**` : pattern;
    if (kind !== 'onbranch')
      return anyMatch(
        this.anchor(glob, file),
        this.sources.gitDirs.map((folder) => withSlashes(folder)),
      );
    const branch = this.sources.branch();
    return branch !== null && anyMatch(glob, [branch]);
  }

  private anchor(glob: string, file: string | null): string {
    if (glob.startsWith('./') && file) {
      return withSlashes(path.dirname(realPath(file) ?? file)).replace(/[*?[]/g, '\\$&') + glob.slice(1);
    }
    const expanded = withSlashes(expandHome(glob, this.sources.env));
    return path.isAbsolute(expanded) ? expanded : `**/${expanded}`;
  }
}

function systemFiles(env: Environment): string[] {
  if (isSwitchedOn(env, 'GIT_CONFIG_NOSYSTEM')) return [];
  return env.GIT_CONFIG_SYSTEM === undefined ? systemConfigFiles(env) : [env.GIT_CONFIG_SYSTEM];
}

function outerFiles(env: Environment): string[] {
  const system = systemFiles(env);
  if (env.GIT_CONFIG_GLOBAL !== undefined) return [...system, env.GIT_CONFIG_GLOBAL];
  const xdg = env.XDG_CONFIG_HOME || expandHome('~/.config', env);
  return [...system, `${xdg}/git/config`, expandHome('~/.gitconfig', env)];
}

/** Git passes over a system or user file that it may not read. */
function readIfPermitted(file: string): ConfigEntry[] {
  try {
    return readConfigFile(file);
  } catch (error) {
    if (errorCode(error) === 'EACCES') return [];
    throw error;
  }
}

function environmentEntries(env: Environment): ConfigEntry[] {
  const entries: ConfigEntry[] = [];
  for (let index = 0; index < Number(env.GIT_CONFIG_COUNT ?? 0); index++) {
    const [key, value] = [env[`GIT_CONFIG_KEY_${index}`], env[`GIT_CONFIG_VALUE_${index}`]];
    if (key === undefined || value === undefined) {
      throw new BelayError(
        'bad-config',
        `GIT_CONFIG_COUNT is ${env.GIT_CONFIG_COUNT}, but GIT_CONFIG_${key === undefined ? 'KEY' : 'VALUE'}_${index} is not set.`,
      );
    }
    entries.push({ key: normalizeKey(key), value });
  }
  // `git -c a.b=c belay` hands its settings on as shell words: 'a.b'='c'.
  const word = String.raw`'((?:[^']|'\\['!]')*)'`;
  const unquote = (text: string): string => text.replace(/'\\(['!])'/g, '$1');
  for (const [, key, equals, value] of (env.GIT_CONFIG_PARAMETERS ?? '').matchAll(
    new RegExp(`${word}(=(?:${word})?)?`, 'g'),
  )) {
    if (!equals) entries.push(parseAssignment(unquote(key!)));
    else
      entries.push({ key: normalizeKey(unquote(key!)), value: value === undefined ? null : unquote(value) });
  }
  return entries;
}

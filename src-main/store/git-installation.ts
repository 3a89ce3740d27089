import fs from 'node:fs';
import path from 'node:path';
import { type Environment, foldNames } from '../base/environment';
import { readTextFile, realPath } from '../base/files';
import { findProgram, pathFolders, withAbsolutePath } from '../base/programs';

/* Git's prefix is compiled into it. Reading never runs Git, so it is worked out from where the `git` on the PATH lies. */

const SYSTEM_CONFIG = '/etc/gitconfig';

/** The system's config files, in reading order. They need not exist. */
export function systemConfigFiles(env: Environment, platform: NodeJS.Platform = process.platform): string[] {
  if (platform === 'win32') {
    const root = gitForWindowsFolder(env);
    return root === null ? [] : [path.join(root, 'etc', 'gitconfig')];
  }
  const git = findProgram('git', env, platform);
  const prefix = git === null ? '/usr' : path.resolve(realPath(git) ?? git, '../..');
  if (platform === 'darwin') {
    // `/usr/bin/git` only starts the Git of the developer tools, which reads a file of Apple's first.
    const tools =
      prefix === '/usr'
        ? developerFolder(env)
        : /^(.*\/(?:Developer|CommandLineTools))\/usr$/.exec(prefix)?.[1];
    if (tools) return [path.join(tools, 'usr/share/git-core/gitconfig'), SYSTEM_CONFIG];
  }
  const homebrew = /^(.*)\/Cellar\/git\/[^/]+$/.exec(prefix)?.[1];
  if (homebrew) return [path.join(homebrew, 'etc/gitconfig')];
  // A script that wraps Git has no `libexec` beside it. The stores of Nix and Guix hold no settings.
  const hasOwn =
    !/^\/(usr$|(nix|gnu)\/store\/)/.test(prefix) && fs.existsSync(path.join(prefix, 'libexec/git-core'));
  return [hasOwn ? path.join(prefix, 'etc/gitconfig') : SYSTEM_CONFIG];
}

/** The folder that holds `etc` and `usr`: that of the `git` on the PATH, or else where the installer puts it. */
export function gitForWindowsFolder(outer: Environment): string | null {
  const env = foldNames(outer, 'win32');
  const git = findProgram('git.exe', env, 'win32');
  const candidates = [
    git &&
      followShim(git).replace(/([\\/](mingw\d\d|clang\w+|ucrt64|usr))?[\\/](cmd|bin)[\\/]git\.exe$/i, ''),
    env.PROGRAMFILES && path.join(env.PROGRAMFILES, 'Git'),
    env.LOCALAPPDATA && path.join(env.LOCALAPPDATA, 'Programs', 'Git'),
  ];
  return (
    candidates.find((root) => root && path.isAbsolute(root) && fs.existsSync(path.join(root, 'etc'))) ?? null
  );
}

/** Scoop puts a stand-in on the PATH, and names the real program in a file beside it. */
function followShim(program: string): string {
  const shim = readTextFile(program.replace(/\.exe$/i, '.shim')) ?? '';
  return /^\s*path\s*=\s*"?(.+?)"?\s*$/m.exec(shim)?.[1] ?? realPath(program) ?? program;
}

/** What `xcode-select --print-path` would say. */
function developerFolder(env: Environment): string | undefined {
  const chosen = env.DEVELOPER_DIR
    ? [path.join(env.DEVELOPER_DIR, 'Contents/Developer'), env.DEVELOPER_DIR]
    : [];
  return [
    ...chosen,
    '/var/db/xcode_select_link',
    '/Applications/Xcode.app/Contents/Developer',
    '/Library/Developer/CommandLineTools',
  ].find((folder) => path.isAbsolute(folder) && fs.existsSync(folder));
}

/** Git for Windows keeps `sh`, `less`, `gpg` and its text converters off the PATH, and adds them for what it starts. */
export function withGitTools(outer: Environment, platform: NodeJS.Platform = process.platform): Environment {
  const env = withAbsolutePath(outer, platform);
  const root = platform === 'win32' ? gitForWindowsFolder(env) : null;
  return root === null
    ? env
    : { ...env, PATH: [path.join(root, 'usr', 'bin'), ...pathFolders(env, platform)].join(';') };
}

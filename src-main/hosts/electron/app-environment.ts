import { spawn } from 'node:child_process';
import type { Environment } from '../../base/environment';
import { findProgram, pathFolders, withAbsolutePath } from '../../base/programs';
import { windowEnvironment } from '../window-environment';

/** All that macOS gives an app started from the Dock or the Finder. */
const LAUNCHD_PATH = ['/usr/bin', '/bin', '/usr/sbin', '/sbin'];
const MAX_SHELL_MS = 10_000;
/** Sets the answer apart from what the user's start-up files print. */
const MARK = 'BELAY_LOGIN_PATH';

/**
 * The environment of all windows. On macOS it gains the login shell's PATH, where Homebrew's Git and its filters are.
 * A shell can take seconds to start, so `env` is usable at once and changes when the shell has answered.
 */
export class AppEnvironment {
  env: Environment;
  /** Never rejects. */
  readonly settled: Promise<void>;

  constructor(
    outer: Environment,
    platform: NodeJS.Platform = process.platform,
    timeout: number = MAX_SHELL_MS,
  ) {
    this.env = windowEnvironment(outer);
    this.settled =
      platform === 'darwin'
        ? readLoginPath(this.env, timeout).then(
            (login) => this.adopt(login),
            () => {},
          )
        : Promise.resolve();
  }

  private adopt(loginPath: string | null): void {
    if (loginPath === null) return;
    const [own, login] = [pathFolders(this.env), pathFolders({ PATH: loginPath })];
    // A terminal's PATH was chosen by the user, and stays in front.
    const isChosen = own.some((folder) => !LAUNCHD_PATH.includes(folder));
    const folders = new Set(isChosen ? [...own, ...login] : [...login, ...own]);
    this.env = { ...this.env, PATH: [...folders].join(':') };
  }
}

/** Null if the shell fails or does not answer in time. */
function readLoginPath(env: Environment, timeout: number): Promise<string | null> {
  return new Promise((resolve) => {
    const shell = findProgram(env.SHELL || 'zsh', env);
    if (shell === null) return resolve(null);
    // Interactive too, since many set their PATH in `.zshrc`. `printenv` gives the same text in fish as in sh.
    const child = spawn(shell, ['-i', '-l', '-c', `echo ${MARK}; /usr/bin/printenv PATH`], {
      // Start-up files may act on the current folder, as direnv does, so it must not be a repository.
      cwd: '/',
      env: { ...withAbsolutePath(env), PWD: '/' },
      // In a session of its own it cannot take over a terminal, and can be ended with all that it started.
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const finish = (found: string | null): void => {
      clearTimeout(timer);
      child.stdout.destroy();
      resolve(found);
    };
    const timer = setTimeout(() => {
      finish(null);
      try {
        if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, 'SIGKILL');
      } catch {
        // It ended just now.
      }
    }, timeout);
    child.on('error', () => finish(null)).on('close', () => finish(null));
    // An agent that the shell started may hold the pipe open for good, so its end is not waited for.
    let output = '';
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      const answer = new RegExp(`${MARK}\n(.*)\n`).exec((output += text));
      if (answer) finish(answer[1]!);
    });
  });
}

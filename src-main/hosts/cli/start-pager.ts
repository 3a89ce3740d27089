import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import type { Environment } from '../../base/environment';
import { findProgram, withAbsolutePath } from '../../base/programs';
import { ReaderGone } from './output';
import type { Pager } from './run';
import { findShell, type Shell } from './shell';

export interface PagerProcess {
  readonly program: string;
  readonly args: readonly string[];
  readonly env: Environment;
  /** cmd.exe has its own rules for quotes. */
  readonly isVerbatim: boolean;
}

const NOT_FOUND_BY_SHELL = 127;
/** A word of shell text with its quotes, or else one operator. */
const SHELL_TOKEN = /(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s|;&()<>`'"\\])+|\S|\n/g;

/** Null if the pager is not installed. */
export function startPager(command: string): Pager | null {
  const planned = pagerProcess(command, process.env);
  if (!planned) return null;
  const child = spawn(planned.program, planned.args, {
    stdio: ['pipe', 'inherit', 'inherit'],
    env: { LESS: 'FRX', LV: '-c', ...planned.env, GIT_PAGER_IN_USE: 'true' },
    windowsVerbatimArguments: planned.isVerbatim,
  });
  const ended = new Promise<number | null>((resolve) => {
    child.on('close', resolve).on('error', () => resolve(NOT_FOUND_BY_SHELL));
  });
  if (child.pid === undefined) return null;
  const { stdin } = child;
  stdin.on('error', () => {});
  // Node has no public way to make a pipe's writes block.
  (stdin as unknown as { _handle?: { setBlocking(on: boolean): void } })._handle?.setBlocking(true);
  // Ctrl+C is the pager's to handle: leaving first would strand it on the terminal.
  const ignore = (): void => {};
  process.on('SIGINT', ignore);
  return {
    write(bytes) {
      stdin.write(bytes);
      if (stdin.errored) throw new ReaderGone();
    },
    async close() {
      stdin.end();
      if ((await ended) === NOT_FOUND_BY_SHELL) {
        fs.writeSync(2, `belay: cannot run the pager '${command}'. Set PAGER, or pass --no-pager.\n`);
      }
      process.off('SIGINT', ignore);
    },
  };
}

/** What to start for a pager's command. Null if a program that it names is not installed. */
export function pagerProcess(
  command: string,
  outer: Environment,
  platform: NodeJS.Platform = process.platform,
): PagerProcess | null {
  const names = pipelinePrograms(command);
  const shell = findShell(outer, platform);
  const env = shell?.env ?? withAbsolutePath(outer, platform);
  const found = names.map((name) =>
    findProgram(platform === 'win32' ? name.replaceAll('"', '') : name, env, platform),
  );
  const isComplete = !found.includes(null);

  // `sh` finds neither `more.com` nor a batch file by its name, and takes a backslash for an escape.
  const needsCmd =
    platform === 'win32' &&
    isComplete &&
    found.some((file, at) => /\.(com|bat|cmd)$/i.test(file!) || names[at]!.includes('\\'));
  if (!shell || needsCmd) {
    const program = findProgram(env.COMSPEC ?? 'cmd.exe', env, platform);
    if (program === null || !isComplete) return null;
    return { program, args: ['/d', '/s', '/c', `"${command}"`], env, isVerbatim: true };
  }
  if (!isComplete && !shellFinds(shell, names)) return null;
  // Some programs show as missing only now, as in `env most`. Nothing has then been read, and `cat` prints it all.
  const script = `trap : INT\n${command}\ntest $? != ${NOT_FOUND_BY_SHELL} || cat`;
  return { program: shell.program, args: ['-c', script], env, isVerbatim: false };
}

/** The first word of each stage of `a | b`. Empty for anything harder, such as `a || b`, which may allow for a missing one. */
function pipelinePrograms(command: string): string[] {
  const stages: string[][] = [[]];
  for (const token of command.match(SHELL_TOKEN) ?? []) {
    if (token === '|') stages.push([]);
    else if (/^([;&()<>`'"\\\n]$|PATH=)/.test(token)) return [];
    else stages.at(-1)!.push(token);
  }
  const names = stages.flatMap((words) => words.find((word) => !/^(\w+=|exec$)/.test(word)) ?? []);
  return names.length === stages.length ? names : [];
}

/** Only the shell knows its own commands, and what `~/bin/pager` or `$PAGER` stands for. */
function shellFinds({ program, env }: Shell, names: readonly string[]): boolean {
  const script = names.map((name) => `command -v ${name}`).join(' && ');
  return spawnSync(program, ['-c', script], { env, stdio: 'ignore' }).status === 0;
}

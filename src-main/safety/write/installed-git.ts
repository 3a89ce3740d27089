import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Environment } from '../../base/environment';
import { findProgram } from '../../base/programs';
import type { Repository } from '../../store/repository';
import { withoutLocation } from '../git-environment';
import { refusal } from './git-files';

type Version = readonly [major: number, minor: number];

const HAS_SWITCH: Version = [2, 23];
const HAS_REFTABLE: Version = [2, 45];
/** An older Git takes no notice of `GIT_REFERENCE_BACKEND`, and would write to the wrong place. */
const HAS_REF_LOCATION: Version = [2, 54];
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

export interface GitResult {
  readonly stdout: string;
  /** With the output of hooks and filters. */
  readonly stderr: string;
  /** How it ended, unless with status 0: "exited with 2". */
  readonly failure: string | null;
  readonly wasKilled: boolean;
}

export interface GitOptions {
  readonly input?: Buffer;
  readonly env?: Environment;
}

/** A program, and all that it takes to start it without a shell. */
export interface Invocation {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
}

function requirementOf({ format, refFolders }: Repository): { version: Version; subject: string } {
  const keptIn = (place: string): string => `This repository keeps its refs in ${place}, and changing them`;
  if (format.refLocation !== null)
    return { version: HAS_REF_LOCATION, subject: keptIn(refFolders.commonDir) };
  if (format.refStorage === 'reftable') return { version: HAS_REFTABLE, subject: keptIn('a reftable') };
  return { version: HAS_SWITCH, subject: 'This' };
}

/** The Git on the PATH, new enough for this repository. It is started with no shell. */
export class InstalledGit {
  private readonly program: string;

  constructor(private readonly repo: Repository) {
    const { version, subject } = requirementOf(repo);
    const [major, minor] = version;
    const need = `${subject} takes Git ${major}.${minor} or later.`;
    // On Windows a `git.cmd` would need a shell.
    const program = findProgram(process.platform === 'win32' ? 'git.exe' : 'git', repo.env);
    if (program === null) throw refusal(`${need} Git is not installed, or is not on the PATH.`);
    this.program = program;
    const { stdout, failure } = this.ask('version');
    const found = /(\d+)\.(\d+)\S*/.exec(stdout);
    if (!found) throw refusal(`${need} ${program} ${failure ?? 'gives no version'}.`);
    if ((Number(found[1]) - major || Number(found[2]) - minor) < 0)
      throw refusal(`${need} The installed Git is ${found[0]}.`);
  }

  /** For a question about Git itself. A write goes through `runGit`, which checks what came of it. */
  ask(...args: readonly string[]): GitResult {
    return run(this.invocation(args));
  }

  inRepository(args: readonly string[], { input, env }: GitOptions = {}): GitResult {
    return run(this.invocationInRepository(args, env), input);
  }

  invocationInRepository(args: readonly string[], env?: Environment): Invocation {
    const { workTree, gitDir, overrides } = this.repo;
    return this.invocation(
      [...overrides.flatMap((setting) => ['-c', setting]), '-C', workTree ?? gitDir, ...args],
      env,
    );
  }

  private invocation(args: readonly string[], env?: Environment): Invocation {
    const { repo, program } = this;
    // Git finds the repository by itself where it can, so that its check of who owns the folder still applies.
    const location = repo.env.GIT_DIR
      ? { GIT_DIR: repo.gitDir, GIT_WORK_TREE: repo.workTree ?? undefined }
      : {};
    return {
      program,
      args,
      cwd: path.dirname(program),
      env: { ...withoutLocation(repo.env), ...location, GIT_TERMINAL_PROMPT: '0', ...env },
    };
  }
}

function run({ program, args, cwd, env }: Invocation, input?: Buffer): GitResult {
  const { stdout, stderr, status, signal, error } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: [input ? 'pipe' : 'ignore', 'pipe', 'pipe'],
    ...(input && { input }),
    maxBuffer: MAX_OUTPUT_BYTES,
    windowsHide: true,
  });
  let failure = status === 0 ? null : `exited with ${status}`;
  if (signal) failure = `was stopped by ${signal}`;
  else if (error) failure = `did not start (${error.message})`;
  const plain = (text: string | null): string => stripVTControlCharacters(text ?? '').trim();
  return { stdout: plain(stdout), stderr: plain(stderr), failure, wasKilled: signal !== null };
}

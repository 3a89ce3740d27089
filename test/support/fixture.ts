import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The first commit's time; each later one is a minute on. */
export const EPOCH = 1_700_000_000;

// The runner removes BELAY_TEST_ROOT when the run ends.
export function tempDir() {
  return fs.realpathSync(fs.mkdtempSync(path.join(process.env.BELAY_TEST_ROOT ?? os.tmpdir(), 'belay-')));
}

/** An environment with nothing of the developer's own Git setup in it. */
export function cleanEnv(): Record<string, string> {
  const home = tempDir();
  return {
    PATH: process.env.PATH ?? '',
    HOME: home,
    TZ: process.env.TZ ?? 'UTC',
    LC_ALL: 'C.UTF-8',
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_EDITOR: 'true',
    GIT_AUTHOR_NAME: 'Ada Author',
    GIT_AUTHOR_EMAIL: 'ada@example.com',
    GIT_COMMITTER_NAME: 'Cy Committer',
    GIT_COMMITTER_EMAIL: 'cy@example.com',
    BELAY_CACHE_DIR: path.join(home, 'cache'),
    BELAY_CONFIG_DIR: path.join(home, 'settings'),
  };
}

export interface RunOptions {
  input?: string | Buffer;
  env?: Record<string, string>;
  cwd?: string;
}

export interface CommitOptions {
  /** A null content deletes the file. By default, one file named after the commit. */
  files?: Record<string, string | Buffer | null>;
  message?: string;
  author?: string;
  time?: number;
}

/** A repository made by the installed Git, on a fixed clock. Commits have names, so no test holds a hash. */
export class Fixture {
  readonly env = cleanEnv();
  readonly names = new Map<string, string>();
  clock = EPOCH;

  constructor(readonly dir: string) {}

  static init(...flags: string[]) {
    const repo = new Fixture(tempDir());
    repo.git('init', '-q', '-b', 'main', '--template=', ...flags);
    return repo;
  }

  /** A clone from disk, with flags such as `--filter=blob:none` or `--depth=1`. Its commits keep their names. */
  clone(...flags: string[]) {
    const clone = new Fixture(tempDir());
    this.git('config', 'uploadpack.allowFilter', 'true');
    this.git(
      'clone',
      '-q',
      '--template=',
      ...flags,
      flags.includes('--shared') ? this.dir : `file://${this.dir}`,
      clone.dir,
    );
    for (const [name, oid] of this.names) clone.names.set(name, oid);
    return clone;
  }

  /** Runs Git, and gives its bytes and exit status whatever they are. */
  run(args: string[], { input, env, cwd = this.dir }: RunOptions = {}) {
    const date = `@${this.clock} +0000`;
    const { stdout, stderr, status, error } = spawnSync('git', args, {
      cwd,
      input,
      env: { GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date, ...this.env, ...env },
      maxBuffer: 2 ** 31,
    });
    if (status === null) throw error ?? new Error(`git ${args.join(' ')} was killed`);
    return { stdout, stderr: stderr.toString(), status };
  }

  /** Runs Git, which must succeed, and gives its output without the last newline. */
  git(...args: string[]) {
    return this.gitWith({}, ...args);
  }

  gitWith(options: RunOptions, ...args: string[]) {
    const { stdout, stderr, status } = this.run(args, options);
    if (status !== 0) throw new Error(`git ${args.join(' ')} exited with ${status}: ${stderr}`);
    return stdout.toString().replace(/\n$/, '');
  }

  lines(...args: string[]) {
    return this.git(...args)
      .split('\n')
      .filter(Boolean);
  }

  path(...parts: string[]) {
    return path.join(this.dir, ...parts);
  }

  write(file: string, content: string | Buffer) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), content);
  }

  /** Commits on HEAD. The name is also the message, unless one is given. */
  commit(
    name: string,
    { files = { [`${name}.txt`]: `${name}\n` }, message = name, author, time }: CommitOptions = {},
  ) {
    for (const [file, content] of Object.entries(files)) {
      if (content === null) fs.rmSync(this.path(file), { recursive: true });
      else this.write(file, content);
    }
    this.clock = time ?? this.clock + 60;
    this.git('add', '-A');
    this.gitWith(
      { input: message },
      'commit',
      '-q',
      '--allow-empty',
      '-F-',
      ...(author ? [`--author=${author}`] : []),
    );
    return this.name(name, 'HEAD');
  }

  /** Stores an object exactly as given, however malformed. */
  writeObject(type: string, content: string | Buffer) {
    return this.gitWith({ input: content }, 'hash-object', '-w', '--literally', '-t', type, '--stdin');
  }

  name(name: string, revision: string) {
    this.names.set(name, this.git('rev-parse', revision));
    return this.id(name);
  }

  id(name: string) {
    const oid = this.names.get(name);
    if (!oid) throw new Error(`No commit is named ${name}`);
    return oid;
  }

  ids(...names: string[]) {
    return names.map((name) => this.id(name));
  }
}

/**
 * Builds a history from chains, oldest first: `build('a-b-c main', 'b-e-f topic', 'c-m+f main')`.
 * A chain starts at a commit made earlier, or else at a new root; `m+f` also merges `f`. The words after it are
 * branches to put at its end, or `HEAD` to detach there. Otherwise HEAD ends on the first branch named.
 */
export function build(...chains: string[]) {
  const repo = Fixture.init();
  let head: string[] | undefined;
  for (const [number, chain] of chains.entries()) {
    const [steps, ...refs] = chain.split(' ') as [string, ...string[]];
    const links = steps.split('-');
    if (repo.names.has(links[0]!)) repo.git('switch', '-q', '--detach', repo.id(links.shift()!));
    else repo.git('switch', '-q', '--orphan', `root-${number}`);
    for (const link of links) {
      const [name, ...merged] = link.split('+') as [string, ...string[]];
      if (merged.length > 0)
        repo.git(
          'merge',
          '-q',
          '--no-ff',
          '--no-commit',
          '--allow-unrelated-histories',
          ...repo.ids(...merged),
        );
      repo.commit(name);
    }
    repo.git('switch', '-q', '--detach');
    repo.git('update-ref', '-d', `refs/heads/root-${number}`);
    for (const ref of refs) {
      if (ref === 'HEAD') head = ['--detach', repo.git('rev-parse', 'HEAD')];
      else repo.git('branch', '-f', ref);
      head ??= [ref];
    }
  }
  if (head) repo.git('switch', '-q', ...head);
  return repo;
}

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from '../steps.mjs';

const GNU_TIME = '/usr/bin/time';
const canReadMemory = process.platform === 'linux' && fs.existsSync(GNU_TIME);

/**
 * Where both programs work: a bare repository that borrows the given one's objects and copies its branches and tags, so that
 * Git can have its commit-graph and Bloom filters while the given one stays untouched. It is kept for the next run.
 */
export class Stage {
  constructor(source) {
    const ask = (...args) =>
      checked(spawnSync('git', ['-C', source, ...args], { maxBuffer: 2 ** 30 })).toString();
    const objects = ask('rev-parse', '--path-format=absolute', '--git-path', 'objects').trim();
    const refs = ask(
      'for-each-ref',
      '--format=%(objectname) %(refname)',
      'refs/heads',
      'refs/remotes',
      'refs/tags',
    );
    const key = createHash('sha256')
      .update(objects + refs)
      .digest('hex')
      .slice(0, 12);
    this.folder = path.join(os.tmpdir(), `belay-bench-${key}`);
    this.repo = path.join(this.folder, 'repo.git');
    const [BELAY_CACHE_DIR, BELAY_CONFIG_DIR] = ['cache', 'settings'].map((name) =>
      path.join(this.folder, name),
    );
    this.env = {
      PATH: process.env.PATH,
      HOME: this.folder,
      LC_ALL: 'C.UTF-8',
      TZ: 'UTC',
      GIT_CONFIG_NOSYSTEM: '1',
      BELAY_CACHE_DIR,
      BELAY_CONFIG_DIR,
    };
    if (!fs.existsSync(path.join(this.repo, 'objects/info/commit-graph'))) this.prepare(ask, objects, refs);
    // The index of changes is built where it is measured, and not in the background of the other work.
    fs.mkdirSync(BELAY_CONFIG_DIR, { recursive: true });
    fs.writeFileSync(
      path.join(BELAY_CONFIG_DIR, 'settings.json'),
      '{"version":1,"preferences":{"indexesChanges":false}}',
    );
  }

  prepare(ask, objects, refs) {
    console.error(`Writing Git's commit-graph and Bloom filters in ${this.folder}…`);
    fs.rmSync(this.folder, { recursive: true, force: true });
    fs.mkdirSync(this.repo, { recursive: true });
    this.git(['init', '-q', '--bare', `--object-format=${ask('rev-parse', '--show-object-format').trim()}`]);
    fs.writeFileSync(path.join(this.repo, 'objects/info/alternates'), `${objects}\n`);
    fs.writeFileSync(path.join(this.repo, 'packed-refs'), refs);
    fs.writeFileSync(path.join(this.repo, 'HEAD'), ask('rev-parse', 'HEAD'));
    this.git(['pack-refs', '--all']);
    this.git(['commit-graph', 'write', '--reachable', '--changed-paths']);
  }

  git(args, env) {
    return this.time('git', args, env);
  }

  belay(args, env) {
    return this.time(process.execPath, [path.join(ROOT, 'dist/belay.cjs'), ...args], env);
  }

  lines(...args) {
    return linesOf(this.git(args));
  }

  /** Output goes to a file, so that no reader competes for the processor. */
  time(program, args, env = {}) {
    const [outputFile, memoryFile] = ['output', 'memory'].map((name) => path.join(this.folder, name));
    const [command, ...rest] = [
      ...(canReadMemory ? [GNU_TIME, '-f', '%M', '-o', memoryFile] : []),
      program,
      ...args,
    ];
    const output = fs.openSync(outputFile, 'w');
    const start = performance.now();
    const result = spawnSync(command, rest, {
      cwd: this.repo,
      env: { ...this.env, ...env },
      stdio: ['ignore', output, 'pipe'],
    });
    const ms = performance.now() - start;
    fs.closeSync(output);
    checked(result);
    const megabytes = canReadMemory ? Number(fs.readFileSync(memoryFile, 'utf8')) / 1024 : NaN;
    return { ms, megabytes, stdout: fs.readFileSync(outputFile) };
  }
}

export const linesOf = ({ stdout }) => stdout.toString().split('\n').filter(Boolean);

function checked({ status, stdout, stderr, error }) {
  if (status !== 0) throw error ?? new Error(stderr.toString().trim());
  return stdout;
}

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { BelayError } from '../../../../src-shared/errors';
import type { Environment } from '../../../base/environment';
import { LIMITS } from '../../../base/limits';
import { driverFor } from '../../../diff/attributes/drivers';
import type { FileVersion } from '../../../diff/change';
import { readContent, type TextConverter } from '../../../diff/content';
import { type ExternalRequest, octalMode } from '../../../format/diff/style';
import type { Repository } from '../../../store/repository';
import type { Output } from '../command';
import { findShell } from '../shell';

/* The only code that runs a program which a repository's config names. `--ext-diff` and `--textconv` ask for it. */

export function textConverter(repo: Repository, stderr: Output): TextConverter {
  return (file) => {
    const command = driverSetting(repo, file, 'textconv');
    return command ? withFiles(repo, [file], (files) => run(repo, command, files, {}, stderr)) : null;
  };
}

export function externalDiff(repo: Repository, stderr: Output): (request: ExternalRequest) => Buffer | null {
  return ({ change, details, index, total }) => {
    const { before, after } = change;
    const named = (before ?? after)!;
    const command =
      driverSetting(repo, named, 'command') ??
      repo.env.GIT_EXTERNAL_DIFF ??
      repo.config.string('diff.external');
    if (!command) return null;
    return withFiles(repo, [before, after], (files) => {
      const sides = [before, after].flatMap((file, side) => [
        files[side]!,
        file?.oid ?? '.',
        file ? octalMode(file.mode) : '.',
      ]);
      const rename = named.path === change.path ? [] : [change.path, [...details, ''].join('\n')];
      const env = { GIT_DIFF_PATH_COUNTER: String(index + 1), GIT_DIFF_PATH_TOTAL: String(total) };
      return run(repo, command, [named.path, ...sides, ...rename], env, stderr);
    });
  };
}

function driverSetting(repo: Repository, file: FileVersion, key: string): string | undefined {
  const { name } = driverFor(repo, file);
  return name === null ? undefined : repo.config.string(`diff.${name}.${key}`);
}

/** Each file keeps its name's ending, by which many programs know its kind. */
function withFiles(
  repo: Repository,
  files: readonly (FileVersion | null)[],
  use: (paths: string[]) => Buffer,
): Buffer {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'belay-blob-'));
  try {
    const paths = files.map((file, index) => {
      if (!file) return '/dev/null';
      const copy = path.join(
        folder,
        `${index}_${path.posix
          .basename(file.path)
          .replace(/[^\w.-]/g, '_')
          .slice(-100)}`,
      );
      fs.writeFileSync(copy, readContent(repo, file));
      return copy;
    });
    return use(paths);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** The setting is shell text, as in Git. The arguments never are. */
function run(
  repo: Repository,
  command: string,
  args: readonly string[],
  env: Environment,
  stderr: Output,
): Buffer {
  const shell = findShell(repo.env);
  if (!shell)
    throw new BelayError(
      'io',
      `cannot run '${command}': it takes the 'sh' of Git for Windows, which is not installed`,
    );
  const result = spawnSync(shell.program, ['-c', `${command} "$@"`, command, ...args], {
    cwd: repo.workTree ?? repo.gitDir,
    env: { ...shell.env, ...env },
    maxBuffer: LIMITS.objectBytes,
  });
  if (result.error) throw new BelayError('io', `cannot run '${command}': ${result.error.message}`);
  if (result.stderr.length > 0) stderr.write(result.stderr);
  if (result.status !== 0)
    throw new BelayError(
      'io',
      `'${command}' failed on '${args[0]}' (${result.signal ?? `status ${result.status}`})`,
    );
  return result.stdout;
}

import { expect } from 'vitest';
import { type CliIo, runCli } from '../../src-main/hosts/cli/run';
import type { Fixture, RunOptions } from './fixture';

/** Runs `belay <args>` in this process, as `Fixture.run` runs Git. */
export async function belay(
  repo: Pick<Fixture, 'dir' | 'env'>,
  args: string[],
  { input = '', env, cwd = repo.dir, terminal = null }: RunOptions & Partial<Pick<CliIo, 'terminal'>> = {},
) {
  const [out, err]: [Buffer[], Buffer[]] = [[], []];
  const status = await runCli(args, {
    cwd,
    env: { ...repo.env, ...env },
    stdout: (bytes) => void out.push(Buffer.from(bytes)),
    stderr: (bytes) => void err.push(Buffer.from(bytes)),
    terminal,
    readStdin: () => Buffer.from(input),
  });
  return { stdout: Buffer.concat(out), stderr: Buffer.concat(err).toString(), status };
}

/** Expects the installed Git's bytes and exit status, and gives Belay's result. */
export async function expectSameAsGit(repo: Fixture, args: string[], options: RunOptions = {}) {
  const [git, ours] = [repo.run(args, options), await belay(repo, args, options)];
  if (ours.status !== git.status || !ours.stdout.equals(git.stdout)) {
    const context = `${JSON.stringify(args)}\nbelay: ${ours.stderr}\ngit: ${git.stderr}`;
    // As text first, for a readable difference; then as bytes.
    expect(ours.stdout.toString(), context).toBe(git.stdout.toString());
    expect(ours.stdout.toString('latin1'), context).toBe(git.stdout.toString('latin1'));
    expect(ours.status, context).toBe(git.status);
  }
  // A crash exits as Git's refusals do, so it must not pass for one.
  expect(ours.stderr, JSON.stringify(args)).not.toMatch(/\n {4}at /);
  return ours;
}

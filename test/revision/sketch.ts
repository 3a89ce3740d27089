import { expect } from 'vitest';
import { belay, expectSameAsGit } from '../support/cli';
import { EPOCH, Fixture } from '../support/fixture';
import { gitIsAtLeast } from '../support/git-version';

type Files = Record<string, string>;
/** Parents as one word of names, then the files that differ from the first parent's, then a time in minutes. */
type Step = [parents: string, files?: Files, minute?: number];

/** A history with exactly these trees, even for merges. Each commit is a one-letter branch; HEAD is on the last. */
export function sketch(steps: Record<string, Step>) {
  const repo = Fixture.init();
  const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const stream = Object.entries(steps).flatMap(([name, [parents, files = {}, minute]], number) => [
    `commit refs/heads/${name}\ncommitter Cy <cy@example.com> ${EPOCH + (minute ?? number) * 60} +0000\n`,
    data(name),
    ...[...parents].map((parent, index) => `${index === 0 ? 'from' : 'merge'} refs/heads/${parent}\n`),
    ...Object.entries(files).map(([file, text]) => `M 100644 inline ${file}\n${data(text)}`),
  ]);
  repo.gitWith({ input: stream.join('') }, 'fast-import', '--quiet');
  const names = Object.keys(steps);
  repo.lines('rev-parse', ...names).forEach((oid, index) => repo.names.set(names[index]!, oid));
  repo.git('switch', '-qf', names.at(-1)!);
  return repo;
}

/** Runs a command, expects Git's bytes, and gives the lines with each commit's id put back as its name. */
export async function byName(repo: Fixture, command: string) {
  const { stdout, status } = await expectSameAsGit(repo, command.split(' '));
  expect(status, command).toBe(0);
  let text = stdout.toString();
  for (const [name, oid] of repo.names) text = text.replaceAll(oid, name);
  return text.split('\n').filter(Boolean);
}

/** Each command prints these lines in Git 2.55, with names for ids. Such a Git checks them too. */
export async function expectGit255(repo: Fixture, answers: [command: string, lines: string][]) {
  const named = ({ stdout, status }: { stdout: Buffer; status: number }) => {
    const text = [...repo.names].reduce((text, [name, oid]) => text.replaceAll(oid, name), stdout.toString());
    return { status, lines: text.trim().replace(/ *\n */g, ', ') };
  };
  for (const [command, lines] of answers) {
    const args = command.split(' ');
    if (gitIsAtLeast(55)) expect(named(repo.run(args)), `git ${command}`).toEqual({ status: 0, lines });
    expect(named(await belay(repo, args)), command).toEqual({ status: 0, lines });
  }
}

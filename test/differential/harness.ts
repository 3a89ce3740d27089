import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { belay } from '../support/cli';
import type { Fixture, RunOptions } from '../support/fixture';
import { indexNow } from '../support/index';
import { Dice } from './dice';
import { RandomHistory } from './history';

export interface Case extends RunOptions {
  readonly args: string[];
  /** Applied to both outputs, where Git leaves an order open. */
  readonly normalize?: (output: string) => string;
}

type Answer = Awaited<ReturnType<typeof belay>>;

export type CaseMaker = (dice: Dice, history: RandomHistory) => Case | string[];

/** For a test whose size comes from `BELAY_CASES`. */
export const UNTIMED = { timeout: 2 ** 30 };

/** So many cases without a commit-graph, and as many with one. */
const BATCH = 25;
const MAX_REPORTED = 8;

/**
 * Runs random commands on random histories, and expects Git's output and exit status. Each history is tried
 * without a commit-graph and then with one; every third is also in Belay's cache.
 *
 * `BELAY_CASES` sets the number of cases, and `BELAY_SEED` the first history. With `BELAY_KEEP=<folder>`, a
 * repository in which a case failed is copied there.
 */
export async function expectGitsAnswers(quickCases: number, makeCase: CaseMaker) {
  const cases = Number(process.env.BELAY_CASES ?? quickCases);
  const first = Number(process.env.BELAY_SEED ?? 0);
  const failures: string[] = [];
  let [run, answered] = [0, 0];
  for (let seed = first; run < cases; seed++) {
    const dice = new Dice(seed);
    const history = RandomHistory.generate(dice);
    if (seed % 3 === 2) indexNow(history);
    for (const half of [0, 1]) {
      if (half === 1) history.writeGraph(dice);
      const batch = Array.from({ length: BATCH }, () => makeCase(dice, history)).map((made) =>
        Array.isArray(made) ? { args: made } : made,
      );
      for (const [index, git] of askGit(history, batch).entries()) {
        run++;
        if (git.status === 0 && git.stdout.length > 0) answered++;
        if ((await compare(history, batch[index]!, git)) === null) continue;
        const name = `${seed}-${half * BATCH + index}`;
        const isReported = failures.length < MAX_REPORTED;
        if (isReported && process.env.BELAY_KEEP)
          fs.cpSync(history.dir, path.join(process.env.BELAY_KEEP, name), { recursive: true });
        const difference = isReported ? await shrink(history, batch[index]!) : batch[index]!.args.join(' ');
        failures.push(`${name}, ${half === 1 ? 'with' : 'no'} commit-graph: ${difference}`);
      }
    }
    for (const folder of [history.dir, history.env.HOME!]) fs.rmSync(folder, { recursive: true });
  }
  expect(failures.length, failures.slice(0, 4 * MAX_REPORTED).join('\n')).toBe(0);
  // Agreeing on errors and empty lists would prove little.
  expect(answered / run).toBeGreaterThan(0.4);
}

/** One shell runs the whole batch: starting a process costs the test runner more than Git's answer does. */
export function askGit(history: Fixture, batch: readonly Case[]): Answer[] {
  const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;
  const file = (name: string) => path.join(history.env.HOME!, name);
  const lines = batch.map(({ args, input, env = {}, cwd = history.dir }, index) => {
    if (input !== undefined) fs.writeFileSync(file(`${index}.in`), input);
    const variables = Object.entries(env).map(([name, value]) => `${name}=${quote(value)}`);
    const streams = `<${input === undefined ? '/dev/null' : `~/${index}.in`} >~/${index}.out 2>~/${index}.err`;
    return `cd ${quote(cwd)}; ${variables.join(' ')} git ${args.map(quote).join(' ')} ${streams}; echo $?\n`;
  });
  const statuses = execFileSync('sh', [], { input: lines.join(''), env: history.env })
    .toString()
    .split('\n');
  return batch.map((_, index) => ({
    stdout: fs.readFileSync(file(`${index}.out`)),
    stderr: fs.readFileSync(file(`${index}.err`), 'utf8'),
    status: Number(statuses[index]),
  }));
}

/** Drops every option that the difference does not need, and describes what is left. */
async function shrink(history: RandomHistory, failed: Case) {
  const differenceWith = (args: string[]) =>
    compare(history, { ...failed, args }, askGit(history, [{ ...failed, args }])[0]!);
  let { args } = failed;
  for (let at = args.length - 1; at > 0; at--) {
    const fewer = args.filter((argument, index) => index !== at || !/^-(?!-$)/.test(argument));
    if (fewer.length < args.length && (await differenceWith(fewer))) args = fewer;
  }
  return differenceWith(args);
}

/** Null if Belay answers as Git did. */
async function compare(
  history: RandomHistory,
  { args, normalize = (output) => output, ...options }: Case,
  git: Answer,
) {
  const ours = await belay(history, args, options);
  const [expected, actual] = [git, ours].map(({ stdout }) => normalize(stdout.toString('latin1'))) as [
    string,
    string,
  ];
  const hasCrashed = /\n {4}at /.test(ours.stderr);
  if (expected === actual && git.status === ours.status && !hasCrashed) return null;

  const named = (text: string) =>
    text.replace(/[0-9a-f]{40}/g, (oid) =>
      history.commits.includes(oid) ? `c${history.commits.indexOf(oid)}` : oid,
    );
  const [gitLines, ourLines] = [expected.split('\n'), actual.split('\n')];
  const line = Math.max(0, gitLines.findIndex((text, at) => text !== ourLines[at]) - 1);
  const show = (lines: string[], { status, stderr }: Answer) =>
    `${named(JSON.stringify(lines.slice(line, line + 6)))}, exit ${status} ${stderr.slice(0, 400).trim()}`;
  const input = options.input === undefined ? '' : ` < ${JSON.stringify(options.input)}`;
  return `${args.join(' ')}${input}\n  git, from line ${line + 1}: ${show(gitLines, git)}\n  belay: ${show(ourLines, ours)}`;
}

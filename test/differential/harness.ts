import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect } from 'vitest';
import { belay } from '../support/cli';
import type { RunOptions } from '../support/fixture';
import { indexNow } from '../support/index';
import { Dice } from './dice';
import { RandomHistory } from './history';

export interface Case extends RunOptions {
  readonly args: string[];
  /** Applied to both outputs, where Git leaves an order open. */
  readonly normalize?: (output: string) => string;
}

export type CaseMaker = (dice: Dice, history: RandomHistory) => Case | string[];

const CASES_FOR_A_HISTORY = 50;
const MOST_REPORTED = 8;

const [major, minor] = /(\d+)\.(\d+)/
  .exec(execFileSync('git', ['--version']).toString())!
  .slice(1)
  .map(Number);

/** Belay follows the newest Git. A case that an older one answers otherwise is made only where this holds. */
export function gitIsAtLeast(wantedMinor: number) {
  return major! > 2 || minor! >= wantedMinor;
}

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
    for (let number = 0; number < CASES_FOR_A_HISTORY; number++, run++) {
      if (number === CASES_FOR_A_HISTORY / 2) history.writeGraph(dice);
      const made = makeCase(dice, history);
      const tried = Array.isArray(made) ? { args: made } : made;
      const { difference, isAnswered } = await compare(history, tried);
      if (isAnswered) answered++;
      if (difference === null) continue;
      const kept = process.env.BELAY_KEEP && `${process.env.BELAY_KEEP}/${seed}-${number}`;
      if (kept && failures.length < MOST_REPORTED) fs.cpSync(history.dir, kept, { recursive: true });
      failures.push(
        `seed ${seed}, case ${number}, ${history.hasGraph ? 'with' : 'no'} commit-graph: ${await shrink(history, tried)}`,
      );
    }
    for (const folder of [history.dir, history.env.HOME!]) fs.rmSync(folder, { recursive: true });
  }
  const others = failures.slice(MOST_REPORTED, 4 * MOST_REPORTED).map((failure) => failure.split('\n')[0]);
  expect(failures.length, [...failures.slice(0, MOST_REPORTED), ...others].join('\n')).toBe(0);
  // Agreeing on errors and empty lists would prove little.
  expect(answered / run).toBeGreaterThan(0.4);
}

/** Drops every option that the difference does not need, and describes what is left. */
async function shrink(history: RandomHistory, failed: Case) {
  let { args } = failed;
  for (let at = args.length - 1; at > 0; at--) {
    const fewer = args.filter((argument, index) => index !== at || !/^-(?!-$)/.test(argument));
    if (fewer.length < args.length && (await compare(history, { ...failed, args: fewer })).difference)
      args = fewer;
  }
  return (await compare(history, { ...failed, args })).difference;
}

async function compare(history: RandomHistory, { args, normalize = (output) => output, ...options }: Case) {
  const [git, ours] = [history.run(args, options), await belay(history, args, options)];
  const [expected, actual] = [git, ours].map(({ stdout }) => normalize(stdout.toString('latin1'))) as [
    string,
    string,
  ];
  const isAnswered = git.status === 0 && expected !== '';
  const hasCrashed = /\n {4}at /.test(ours.stderr);
  if (expected === actual && git.status === ours.status && !hasCrashed)
    return { difference: null, isAnswered };

  const named = (text: string) =>
    text.replace(/[0-9a-f]{40}/g, (oid) =>
      history.commits.includes(oid) ? `c${history.commits.indexOf(oid)}` : oid,
    );
  const [gitLines, ourLines] = [expected.split('\n'), actual.split('\n')];
  const line = Math.max(0, gitLines.findIndex((text, at) => text !== ourLines[at]) - 1);
  const show = (lines: string[], { status, stderr }: typeof git) =>
    `${named(JSON.stringify(lines.slice(line, line + 6)))}, exit ${status} ${stderr.slice(0, 400).trim()}`;
  const input = options.input === undefined ? '' : ` < ${JSON.stringify(options.input)}`;
  const difference = `${args.join(' ')}${input}\n  git, from line ${line + 1}: ${show(gitLines, git)}\n  belay: ${show(ourLines, ours)}`;
  return { difference, isAnswered };
}

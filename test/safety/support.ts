import { expect } from 'vitest';
import { type History, withHistory } from '../../src-main/safety/history';
import { LostWork } from '../../src-main/safety/lost/scan';
import { belay } from '../support/cli';
import { open } from '../support/engine';
import { snapshot } from '../support/files';
import type { Fixture } from '../support/fixture';

export const DAY = 86_400;

export interface LostRecord {
  tip: string;
  commits: string[];
  cause: string;
  subject: string;
  branch: string | null;
  alreadyOn: string | null;
  expiresAt: string | null;
  detail: string | null;
  verdict: string;
  missing: string[];
}

/** What `belay lost --json` prints, where it must meet no fault. */
export async function lostWork(repo: Fixture, cwd = repo.dir): Promise<LostRecord[]> {
  const { stdout, stderr, status } = await belay(repo, ['lost', '--json'], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout.toString());
}

/** Expects `belay rescue` to fail with the message, having changed nothing. */
export async function expectRefusal(repo: Fixture, args: string[], message: string, env = {}) {
  const before = snapshot(repo.dir);
  const { status, stderr } = await belay(repo, ['rescue', ...args], { env });
  expect(stderr).toContain(message);
  expect(status).not.toBe(0);
  expect(snapshot(repo.dir)).toEqual(before);
}

export function inHistory<T>(repo: Fixture, work: (history: History) => T, from = repo.dir) {
  return withHistory(open(repo, from).commits, work);
}

export function lostEntries(repo: Fixture) {
  return inHistory(repo, (history) => {
    const lost = new LostWork(history);
    return lost.tips.map((tip) => lost.describe(tip));
  });
}

export function storedCommits(repo: Fixture) {
  return repo
    .lines('cat-file', '--batch-all-objects', '--batch-check=%(objecttype) %(objectname)')
    .filter((line) => line.startsWith('commit '))
    .map((line) => line.slice('commit '.length));
}

/** The lost commits and their tips, sorted, from Git alone. `--all` takes in every worktree's HEAD. */
export function lostByGit(repo: Fixture) {
  const stashes = repo.lines('stash', 'list', '--format=%H');
  const kept = new Set(repo.lines('--no-replace-objects', 'rev-list', '--all', ...stashes));
  const commits = storedCommits(repo).filter((oid) => !kept.has(oid));
  const input = commits.map((oid) => `${oid}\n`).join('');
  const headers = repo.gitWith({ input }, '--no-replace-objects', 'cat-file', '--batch');
  // A stash, and the commit of its index, hide no commit that they were made on.
  const objects = headers.split(/^(?=[0-9a-f]{40,64} commit \d+$)/m);
  const hiding = objects.map((text) =>
    /\n\n(WIP on|On|index on) \S.*:/.test(text) ? text.replace(/^parent .*\n/m, '') : text,
  );
  const tips = commits.filter((oid) => !hiding.some((text) => text.includes(`\nparent ${oid}\n`)));
  return { commits: commits.sort(), tips: tips.sort() };
}

export async function expectLostAsGitSays(repo: Fixture, context?: string) {
  const found = await lostWork(repo);
  const commits = [...new Set(found.flatMap((entry) => entry.commits))].sort();
  expect({ commits, tips: found.map(({ tip }) => tip).sort() }, context).toEqual(lostByGit(repo));
  return found;
}

export function collectEverything(repo: Fixture) {
  repo.git('reflog', 'expire', '--expire=now', '--all');
  repo.git('gc', '-q', '--prune=now');
}

export function looseFile(repo: Fixture, oid: string) {
  return repo.path('.git/objects', oid.slice(0, 2), oid.slice(2));
}

/** Stashes a change to a tracked file, and names the stash. */
export function stash(repo: Fixture, name: string, ...flags: string[]) {
  repo.write('a.txt', `${name}\n`);
  repo.clock += 60;
  repo.git('stash', 'push', '-q', '-m', name, ...flags);
  return repo.name(name, 'stash');
}

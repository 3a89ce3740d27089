import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { build, type Fixture, tempDir } from '../support/fixture';
import { cacheFiles, indexNow } from '../support/index';
import { unpackNewerFormats } from '../support/newer-formats';
import { packFiles } from '../support/packs';
import type { Plan, Report } from './mutation-runner';

/* BELAY_MUTATIONS and BELAY_SEED make a longer or another run. */
const rounds = Number(process.env.BELAY_MUTATIONS ?? 40);
const LOG = ['log', '--all', '--graph', '--format=fuller', '--decorate', '--stat', '-p'];
const OBJECTS = ['rev-list', '--all', '--objects'];
const BY_PATH = [
  'log',
  '--all',
  '--simplify-merges',
  '--parents',
  '-i',
  '--grep=c',
  '--author=a',
  '--',
  'dir',
];

const runner = path.join(tempDir(), 'runner.cjs');
beforeAll(() => {
  const entryPoints = [path.join(import.meta.dirname, 'mutation-runner.ts')];
  buildSync({
    entryPoints,
    outfile: runner,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['electron', 'bufferutil', 'utf-8-validate'],
  });
});

function mutate({ dir, env }: Fixture, plan: Pick<Plan, 'files' | 'commands' | 'wrapping'>) {
  const output = execFileSync(
    process.execPath,
    ['--max-old-space-size=256', runner, JSON.stringify({ dir, env, rounds, ...plan })],
    {
      encoding: 'utf8',
      timeout: 60_000 + 200 * rounds,
    },
  );
  const report: Report = JSON.parse(output);
  expect(report.crashes.slice(0, 3)).toEqual([]);
  expect(report.peakMegabytes).toBeLessThan(500);
  return report;
}

function history() {
  const repo = build('a-b-c main', 'a-d topic', 'a-e other', 'c-m+d+e main');
  const lines = Array.from({ length: 60 }, (_, n) => `line ${n}\n`).join('');
  for (const n of [1, 2, 3]) repo.commit(`change ${n}`, { files: { 'dir/long.txt': `${lines}${n}\n` } });
  repo.git('tag', '-a', '-m', 'A tag', 'v1');
  return repo;
}

const looseFiles = (repo: Fixture, type: string) =>
  repo
    .lines('cat-file', '--batch-all-objects', '--batch-check')
    .filter((line) => line.includes(` ${type} `))
    .map((line) => repo.path('.git/objects', line.slice(0, 2), line.slice(2, 40)));

test('commits, tags and trees', () => {
  const repo = history();
  for (const files of [
    [...looseFiles(repo, 'commit'), ...looseFiles(repo, 'tag')],
    looseFiles(repo, 'tree'),
  ]) {
    expect(
      mutate(repo, { files, wrapping: 'loose', commands: [LOG, OBJECTS, ['lost', '--json']] }).refused,
    ).toBeGreaterThan(0);
  }
});

test('packs, their indexes, and deltas', () => {
  const repo = history();
  repo.git('repack', '-adq');
  const [pack] = packFiles(repo) as [string];
  const inPack = mutate(repo, { files: [pack], commands: [LOG] });
  expect(inPack).toMatchObject({ different: 0 });
  expect(inPack.refused).toBeGreaterThan(0);
  expect(
    mutate(repo, { files: [pack.replace(/pack$/, 'idx')], commands: [LOG, ['lost', '--json']] }).refused,
  ).toBeGreaterThan(0);
  expect(mutate(repo, { files: [], wrapping: 'delta', commands: [] }).refused).toBeGreaterThan(0);
});

test('the commit-graph, which changes no answer unless its checksum is forged too', () => {
  const repo = history();
  repo.git('commit-graph', 'write', '--reachable');
  const plan = {
    files: [repo.path('.git/objects/info/commit-graph')],
    commands: [['rev-list', '--all', '--topo-order', '--parents'], BY_PATH],
  };
  expect(mutate(repo, plan)).toMatchObject({ different: 0, refused: 0 });
  expect(mutate(repo, { ...plan, wrapping: 'sealed' }).same).toBeGreaterThan(0);
});

test('config, reflogs, packed refs and the index file', () => {
  const repo = history();
  repo.git('pack-refs', '--all');
  fs.appendFileSync(
    repo.path('.git/config'),
    '[includeIf "gitdir/i:**/"]\n\tpath = ~/more\n[log]\n\tdate = "format:%Y \\"%j\\""\n[pretty]\n\tmine = %h\\\n %<(9,trunc)%s # note\n[core]\n\tabbrev = 9\n[gc "refs/heads/*"]\n\treflogExpire = 2.weeks.ago\n',
  );
  const commands = [
    ['log', '--format=mine', '--all'],
    ['log', '-g', '--date=iso', 'HEAD@{3}'],
    ['lost'],
    ['rev-parse', ':a.txt'],
  ];
  for (const files of [['config'], ['logs/HEAD'], ['packed-refs', 'index']]) {
    const { different, refused } = mutate(repo, {
      files: files.map((file) => repo.path('.git', file)),
      commands,
    });
    expect(different + refused).toBeGreaterThan(0);
  }
});

test('reftables', () => {
  const repo = unpackNewerFormats().fixture('reftable');
  const files = fs.readdirSync(repo.path('.git/reftable')).map((name) => repo.path('.git/reftable', name));
  expect(
    mutate(repo, { files, commands: [['log', '--all', '--oneline', '--decorate'], ['reflog']] }).refused,
  ).toBeGreaterThan(0);
});

test('the cache, which changes no answer', () => {
  const repo = history();
  indexNow(repo);
  expect(mutate(repo, { files: cacheFiles(repo), commands: [BY_PATH, LOG] })).toMatchObject({
    different: 0,
    refused: 0,
  });
});

test('queries: revisions, options, patterns, dates, formats and pathspecs', () => {
  const commands = [
    'v1^{commit}~3^2...main@{1}^{/cha.ge}',
    '--since=2 weeks ago last friday 10:30 +0200',
    '--grep=^\\(ch\\|[[:alpha:]]\\)\\{1,3\\}.*\\1*',
    '--format=%C(bold red)%<(12,mtrunc)%h%w(20,2,4)%+b%(trailers:key=a,separator=%x2c)%ad',
    '--glob=refs/he[a-d]ds/*',
    '-L/line 3/,+4:dir/long.txt',
  ].map((word) => ['log', word]);
  commands.push(
    ['log', '-P', '--grep=(?i)(?<n>c|d)+?\\k<n>{0,2}(?!x)'],
    ['log', '--', ':(icase,glob)D*/**/[k-m]ong.*'],
  );
  expect(mutate(history(), { files: [], commands }).refused).toBeGreaterThan(0);
});

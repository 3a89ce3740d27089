// `npm run bench -- <repo> [--runs=5] [--only=open,first,process,diffs,search,blame,journal,live,window]`
// Runs Belay and Git by turns on the same work, stops if their answers differ, and prints a Markdown table.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { findDisplay, findElectron } from '../runtimes.mjs';
import { build } from '../steps.mjs';
import { measureFootprint } from './footprint.mjs';
import { measureJournal } from './journal.mjs';
import { samplesOf } from './samples.mjs';
import { withEngine } from './session.mjs';
import { linesOf, Stage } from './stage.mjs';
import { median, megabytes, milliseconds, printHead, printRow } from './table.mjs';
import { measureWindow } from './window.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    only: { type: 'string' },
    'keep-index': { type: 'boolean' },
  },
});
if (positionals.length !== 1) {
  console.error(
    'usage: npm run bench -- <repo> [--runs=<n>] [--only=open,first,process,diffs,search,blame,journal,live,window] [--keep-index]',
  );
  process.exit(2);
}

build();
const stage = new Stage(path.resolve(process.env.INIT_CWD ?? '.', positionals[0]));
const next = samplesOf(stage);
const notes = [];

/** What the window shows by default. */
const ALL = ['--branches', '--remotes', '--tags', 'HEAD'];
const NO_GRAPH = { GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: 'core.commitGraph', GIT_CONFIG_VALUE_0: 'false' };
const coldEnv = () => ({ ...NO_GRAPH, BELAY_CACHE_DIR: fs.mkdtempSync(path.join(stage.folder, 'cold-')) });

async function windowEnv() {
  const display = findElectron() && (await findDisplay());
  if (!display) notes.push('The window was not measured: that needs Electron, and a display or Xvfb.');
  return display && { ...stage.env, ...display };
}

async function repeat(measure) {
  const runs = [];
  for (let run = 0; run < Number(values.runs); run++) runs.push(await measure(run));
  return runs;
}

/** A typed name or word also finds its accented forms, which Git's patterns do not. */
async function expectSameCommits(ask, line, git) {
  const typed = /^(?:author:|")([\w.]+)"?$/.exec(line)?.[1].toLowerCase();
  const format = line.startsWith('author:') ? '--format=%aN <%aE>' : '--format=%B';
  const isAccented = (oid) => {
    const text = stage.lines('log', '-1', format, oid).join('\n').toLowerCase();
    return !text.includes(typed) && text.normalize('NFD').replace(/\p{M}/gu, '').includes(typed);
  };
  const theirs = new Set(linesOf(git));
  const ours = Object.values(await ask('ids', { line })).filter(
    (oid) => theirs.has(oid) || !typed || !isAccented(oid),
  );
  assert.ok(ours.sort().join() === linesOf(git).sort().join(), `The answers differ for ${line}`);
}

/** For each kind of filter: the line that a user types, and Git's arguments for the same. */
const FILTERS = [
  [
    'Author',
    150,
    (author = next.author()) => [`author:${author}`, [...ALL, '-i', '-F', `--author=${author}`]],
  ],
  ['Message, literal', 60, (word = next.word()) => [`"${word}"`, [...ALL, '-i', '-F', `--grep=${word}`]]],
  ['Message, regular expression', 10, () => regularExpression(`${next.word()}.*(${next.word()}|the|[0-9]+)`)],
  [
    'Message, regular expression with no literal text',
    10,
    (n = ++serial) => regularExpression(`[a-f][0-9]{${n}}[g-z]`),
  ],
  ['File history', 25, (file = next.file()) => [`HEAD -- ${file}`, ['HEAD', '--', file]]],
  ['Folder history', 10, (folder = next.folder()) => [`HEAD -- ${folder}`, ['HEAD', '--', folder]]],
];
let serial = 0;
const regularExpression = (source) => [`-i -E --grep='${source}'`, [...ALL, '-i', '-E', `--grep=${source}`]];

const PARTS = {
  open: () =>
    withEngine(stage, {}, async (ask) => {
      const opened = await ask('open', { path: stage.repo, line: '' });
      const peak = async () => (await ask('memory')).peak;
      const checks = [];
      for (const [work, target, make] of FILTERS) {
        const runs = await repeat(async () => {
          const [line, args] = make();
          const [ours, git] = [await ask('ask', { line }), stage.git(['log', '--format=%H', ...args])];
          checks.push(() => expectSameCommits(ask, line, git));
          return [{ ...ours, megabytes: await peak() }, git];
        });
        printRow(`Open repository: ${work.toLowerCase()}`, target, runs);
      }
      const runs = await repeat(async (run) => {
        // A pattern that excludes nothing makes it a new query.
        const args = [`--exclude=refs/nothing-${run}`, '--all', '--topo-order'];
        const line = args.join(' ');
        const [ours, git] = [
          await ask('ask', { line, toEnd: true }),
          stage.git(['rev-list', ...args, '--parents']),
        ];
        const expected = linesOf(git);
        assert.equal(ours.rowCount, expected.length);
        for (const [row, oid] of Object.entries(await ask('ids', { line, pages: 4 })))
          assert.ok(expected[row].startsWith(oid));
        return [{ ...ours, megabytes: await peak() }, git];
      });
      printRow('Order and lay out the whole graph', 3, runs);
      notes.push(
        `Opening with a warm cache: first screen in ${milliseconds(opened.shown.ms)}, the whole graph in ${milliseconds(opened.ms)}.`,
      );
      // Last, since paging through whole results is no part of the work, and would count towards the peak.
      for (const check of checks) await check();
    }),

  async first() {
    const cold = (line, work) =>
      withEngine(stage, coldEnv(), async (ask) =>
        work(await ask('open', { path: stage.repo, line }), (await ask('memory')).peak, ask),
      );
    const top = stage.lines('log', ...ALL, '--date-order', '--format=%H', '-50');
    const screens = await repeat(async () => {
      const ours = await cold('', ({ shown }, peak) => ({ ...shown, megabytes: peak }));
      assert.deepEqual(ours.ids.slice(0, 50), top);
      return [ours, stage.git(['log', ...ALL, '--graph', '--oneline', '-50'], NO_GRAPH)];
    });
    printRow('First open, no cache or commit-graph: first screen', 5, screens);
    const searches = await repeat(() => {
      const word = next.word();
      const git = stage.git(['log', ...ALL, '--format=%H', '-i', '-F', `--grep=${word}`]);
      return cold(`"${word}"`, async ({ ms }, peak, ask) => {
        await expectSameCommits(ask, `"${word}"`, git);
        return [{ ms, megabytes: peak }, git];
      });
    });
    printRow('First open: every commit searched', 1, searches);
  },

  async process() {
    await compare('`belay log` by author', 3.5, () => ['log', '--all', '-i', `--author=${next.author()}`]);
    await compare('`belay log` by message', 3.5, () => ['log', '--all', '-i', `--grep=${next.word()}`]);
    await compare('`belay log` by path', 1.7, () => ['log', '--', next.file()]);
  },

  async diffs() {
    const within = 0.67;
    await compare('`log -p`, 5,000 commits', within, () => ['log', '-p', '-5000', next.commit()]);
    const range = (tip) => `${stage.lines('rev-list', '--first-parent', '-1000', tip).at(-1)}..${tip}`;
    await compare('`log -S`, 1,000 first parents back', within, () => [
      'log',
      '--oneline',
      `-S${next.word()}`,
      range(next.commit()),
    ]);
    await compare('`log --follow`', within, () => ['log', '--oneline', '--follow', '--', next.file()]);
    await compare('`blame`', 1.5, () => ['blame', 'HEAD', '--', next.file()]);
  },

  async search() {
    const built = stage.belay(['index', '--changes']);
    const size = fs
      .readdirSync(stage.env.BELAY_CACHE_DIR, { recursive: true })
      .filter((name) => name.endsWith('.changes'))
      .reduce((sum, name) => sum + fs.statSync(path.join(stage.env.BELAY_CACHE_DIR, name)).size, 0);
    notes.push(
      `The index of changes takes ${megabytes(size / 2 ** 20)}, and ${Math.round(built.ms / 1000)} s and ${megabytes(built.megabytes)} to build.`,
    );
    await withEngine(stage, {}, async (ask) => {
      await ask('open', { path: stage.repo, line: 'HEAD' });
      for (const option of ['-S', '-G']) {
        const [open, whole] = [[], []];
        // Git takes many seconds over each.
        for (let run = 0; run < Math.min(3, Number(values.runs)); run++) {
          const search = option + next.name();
          const args = ['log', '--format=%H', search];
          let git;
          try {
            git = stage.git(args);
          } catch (error) {
            return notes.push(`Searches were left out, since Git failed (${error.message.split('\n')[0]}).`);
          }
          const [ours, alone] = [await ask('ask', { line: `HEAD ${search}` }), stage.belay(args)];
          assert.ok(alone.stdout.equals(git.stdout), `The output differs for ${search}`);
          await expectSameCommits(ask, `HEAD ${search}`, git);
          open.push([{ ...ours, megabytes: (await ask('memory')).peak }, git]);
          whole.push([alone, git]);
        }
        printRow(`Open repository: \`${option}\`, a rare text`, 50, open);
        printRow(`\`belay log ${option}\`, a rare text`, 15, whole);
      }
      const times = await repeat(() => ask('firstRows', { line: `change:${next.word()}` }));
      notes.push(
        `First results of \`change:\` with a common word: ${milliseconds(median(times))} at the median, ${milliseconds(Math.max(...times))} at most.`,
      );
    });
  },

  blame: () =>
    withEngine(stage, {}, async (ask) => {
      await ask('open', { path: stage.repo, line: '' });
      const runs = await repeat(async () => {
        const file = next.file();
        const [later, earlier = later] = stage.lines('rev-list', '--no-merges', '-2', 'HEAD', '--', file);
        const pairs = [];
        for (const commit of [earlier, earlier, later]) {
          const input = { commit, path: file, ignoreWhitespace: false, ignoreRevs: false };
          const [{ ms, value }, git] = [
            await ask('call', { method: 'changes.blame', input }),
            stage.git(['blame', '-ls', '--root', commit, '--', file]),
          ];
          const ours = value.runs.flatMap(({ start, end, origin }) =>
            Array(end - start).fill(value.origins[origin].commit.oid),
          );
          assert.deepEqual(
            ours,
            linesOf(git).map((line) => line.split(' ')[0]),
          );
          pairs.push([{ ms, megabytes: (await ask('memory')).peak }, git]);
        }
        return pairs;
      });
      for (const [at, [work, target]] of [
        ['blame', 1.5],
        ['the same blame again', 10],
        ['blame, a commit later', 10],
      ].entries())
        printRow(
          `Open repository: ${work}`,
          target,
          runs.map((pairs) => pairs[at]),
        );
    }),

  journal: async () => notes.push(...(await measureJournal(stage, await windowEnv()))),

  async live() {
    await withEngine(stage, {}, async (ask) => {
      await ask('open', { path: stage.repo, line: '' });
      const person = Object.fromEntries(
        ['AUTHOR', 'COMMITTER'].flatMap((role) =>
          ['NAME', 'EMAIL'].map((part) => [`GIT_${role}_${part}`, 'bench']),
        ),
      );
      let tip = 'HEAD';
      try {
        const runs = await repeat(async (run) => {
          [tip] = linesOf(
            stage.git(['commit-tree', '-p', tip, '-m', 'New', 'HEAD^{tree}'], {
              ...person,
              GIT_COMMITTER_DATE: `@${4e9 + run} +0000`,
            }),
          );
          const answer = ask('afterChange');
          await new Promise((resolve) => setTimeout(resolve, 50));
          stage.git(['update-ref', 'refs/heads/belay-bench', tip]);
          const { ms } = await answer;
          assert.equal((await ask('ids', { line: '', pages: 1 }))[0], tip);
          return ms;
        });
        notes.push(`A new commit while open: ${milliseconds(median(runs))} to the new first screen.`);
      } finally {
        stage.git(['update-ref', '-d', 'refs/heads/belay-bench']);
      }
    });
    const stops = await withEngine(stage, coldEnv(), async (ask) => {
      await ask('openOnly', { path: stage.repo });
      const runs = [];
      for (const line of ['', `"${next.word()}"`, `-- ${next.file()}`, `-- '*.none'`])
        runs.push(await ask('cancel', { line, afterMs: 250 }));
      return runs.filter(({ wasRunning }) => wasRunning).map(({ ms }) => ms);
    });
    if (stops.length > 0)
      notes.push(
        `Cancelling: the slowest of ${stops.length} running queries gave way in ${milliseconds(Math.max(...stops))}.`,
      );
  },

  async window() {
    const env = await windowEnv();
    if (!env) return;
    notes.push(
      ...(await measureWindow(stage, env, next)),
      ...(await measureFootprint(stage, env, coldEnv, next)),
    );
  },
};

/** Whole processes, whose output must be the same bytes. */
async function compare(work, target, make) {
  const runs = await repeat(() => {
    // A partial clone lacks some blobs, and Git fails where it needs one.
    for (let tries = 1; ; tries++) {
      const args = make();
      let git;
      try {
        git = stage.git(args);
      } catch (error) {
        if (tries < 4) continue;
        notes.push(
          `${work}: one run was left out, since Git failed four times over (${error.message.split('\n')[0]}).`,
        );
        return null;
      }
      const ours = stage.belay(args);
      assert.ok(ours.stdout.equals(git.stdout), `The output differs for ${args.join(' ')}`);
      return [ours, git].map(({ ms, megabytes }) => ({ ms, megabytes }));
    }
  });
  if (runs.some(Boolean)) printRow(work, target, runs.filter(Boolean));
}

if (!values['keep-index']) fs.rmSync(stage.env.BELAY_CACHE_DIR, { recursive: true, force: true });
const index = stage.belay(['index']);
const [commits, size] = /: (\S+) \((.*?) in/.exec(index.stdout.toString()).slice(1);
const refs = stage.lines('for-each-ref', '--format=.').length.toLocaleString('en');
console.log(
  `${os.availableParallelism()} cores (${os.cpus()[0].model}), Node ${process.version}, ${stage.lines('version')[0]}.`,
);
console.log(
  `${commits} commits and ${refs} refs. The index takes ${size}, and ${(index.ms / 1000).toFixed(1)} s and ${megabytes(index.megabytes)} to build.\n`,
);
printHead();
try {
  for (const part of values.only?.split(',') ?? Object.keys(PARTS)) await PARTS[part]();
} finally {
  for (const name of fs.readdirSync(stage.folder)) {
    if (name.startsWith('cold-')) fs.rmSync(path.join(stage.folder, name), { recursive: true, force: true });
  }
}
console.log(`\n${notes.map((note) => `- ${note}`).join('\n')}`);

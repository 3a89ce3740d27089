// Measures how often Belay's patches, combined diffs and blame equal Git's on a real repository.
// It writes nothing there. Build first: node scripts/build.mjs --node
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const BELAY = fileURLToPath(new URL('../dist/belay.cjs', import.meta.url));
const MIN_RATE = 0.999;
/** Besides those that differ, one patch in this many is applied. */
const APPLY_EVERY = 50;
/** Under these `diff=` attributes, hunk headings come from Belay's own grammars and may differ from Git's. */
const LANGUAGES =
  `ada bash bibtex cpp csharp css dts elixir fortran fountain golang html ini java javascript kotlin
  markdown matlab objc pascal perl php python r ruby rust scheme swift tex typescript`.split(/\s+/);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    commits: { type: 'string', default: '5000' },
    merges: { type: 'string', default: '1000' },
    files: { type: 'string', default: '20' },
  },
});
if (positionals.length !== 1) {
  console.error(
    'usage: node scripts/compare-diffs.mjs <repository> [--commits=5000] [--merges=1000] [--files=20]',
  );
  process.exit(2);
}
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'belay-compare-'));
const ENV = {
  ...process.env,
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_NO_LAZY_FETCH: '1',
};

/** Text has one character for each byte. Null if the program fails. */
function attempt(program, args, { input = '', env } = {}) {
  const options = {
    cwd: positionals[0],
    env: { ...ENV, ...env },
    input: Buffer.from(input, 'latin1'),
    maxBuffer: 2 ** 29,
  };
  const { stdout, stderr, status, error } = spawnSync(program, args, options);
  if (status === 0) return stdout.toString('latin1');
  console.error(`${args.join(' ')}: ${error?.message ?? stderr.toString().trim()}`);
  return null;
}

function git(args, options) {
  const output = attempt('git', args, options);
  if (output === null) throw new Error('Git failed, so there is nothing to compare with.');
  return output;
}

const belay = (args, options) => attempt(process.execPath, [BELAY, ...args], options);
const linesOf = (text) => text.split('\n').filter(Boolean);

/** Each commit's part of a log, by its id. */
function byCommit(log) {
  return new Map(
    log.split(/^(?=commit [0-9a-f]{40})/m).map((part) => [/[0-9a-f]{40,}/.exec(part)?.[0], part]),
  );
}

/** What a partial clone left on its server. */
function absentObjects() {
  const listed = git(['rev-list', '--objects', '--quiet', '--missing=print', 'HEAD']);
  return new Set(linesOf(listed).map((line) => line.slice(1)));
}

/** The newest commits of a kind that can be shown without an absent blob. */
function chooseCommits(kind, count, absent) {
  const log = git([
    'log',
    kind,
    '-n',
    String(Math.ceil(count * 1.5)),
    '--format=commit %H',
    ...(absent.size > 0 ? ['-m', '--raw', '--no-renames', '--no-abbrev'] : []),
  ]);
  const usable = new Map();
  for (const part of log.split(/^commit /m).slice(1)) {
    const [id, ...blobs] = part.match(/\b[0-9a-f]{40,}\b/g);
    usable.set(id, usable.get(id) !== false && !blobs.some((blob) => absent.has(blob)));
  }
  return [...usable].flatMap(([id, isWhole]) => (isWhole ? [id] : [])).slice(0, count);
}

/** Whether an attribute names a built-in language for the file, and no setting replaces its headings. */
function hasBuiltInHeadings(file) {
  const top = git(['rev-parse', '--show-cdup']).trim();
  const driver = git(['check-attr', '--stdin', '-z', 'diff'], { input: `${top}${file}\0` }).split('\0')[2];
  const settings = linesOf(git(['config', '--list', '--name-only']));
  const isConfigured = ['funcname', 'xfuncname'].some((key) => settings.includes(`diff.${driver}.${key}`));
  return LANGUAGES.includes(driver) && !isConfigured;
}

/** Blanks the text after `@@ … @@` in such files, and nothing else. */
function withoutBuiltInHeadings(patch) {
  const blank = (part) => {
    const files = [...part.split('\n@@', 1)[0].matchAll(/^(?:--- a|\+\+\+ b)\/([^\t\n]+)/gm)];
    return files.some(([, file]) => hasBuiltInHeadings(file))
      ? part.replace(/(\n@@ [-+,\d ]+ @@)[^\n]*/g, '$1')
      : part;
  };
  return patch
    .split(/^(?=diff --)/m)
    .map(blank)
    .join('');
}

function isSamePatch(ours, theirs) {
  return ours === theirs || withoutBuiltInHeadings(ours) === withoutBuiltInHeadings(theirs);
}

/** Gives the commits whose output differs. */
function compareLogs(option, ids) {
  if (ids.length === 0) return [];
  const [args, input] = [['log', option, '--no-walk=unsorted', '--stdin'], `${ids.join('\n')}\n`];
  const [theirs, ours] = [git(args, { input }), belay(args, { input }) ?? ''].map(byCommit);
  const differing = ids.filter((id) => !ours.has(id) || !isSamePatch(ours.get(id), theirs.get(id)));
  const withPatch = ids.filter((id) => /^diff --/m.test(theirs.get(id))).length;
  report(`log ${option} (${withPatch} with a patch)`, ids.length, differing, MIN_RATE);
  return differing;
}

/** Applies Belay's patch to the parent in an index of its own, with new objects kept out of the repository. */
function givesRightTree(id, objects) {
  const env = {
    GIT_INDEX_FILE: path.join(scratch, 'index'),
    GIT_OBJECT_DIRECTORY: scratch,
    GIT_ALTERNATE_OBJECT_DIRECTORIES: objects,
  };
  const [tree, parent] = git(['log', '-1', '--format=%T %P', id]).trim().split(' ');
  const input = belay(['show', '--format=', '--binary', id]);
  git(['read-tree', parent ?? '--empty'], { env });
  const applies =
    input !== null &&
    attempt('git', ['apply', '--cached', '--allow-empty', '--whitespace=nowarn'], { env, input }) !== null;
  return applies && git(['write-tree', '--missing-ok'], { env }).trim() === tree;
}

/** The files of HEAD that the most commits have changed, of those whose versions are all here. */
function longLivedFiles(count, absent) {
  const changes = new Map(
    linesOf(git(['ls-tree', '-r', '--name-only', '--full-tree', 'HEAD'])).map((file) => [file, 0]),
  );
  for (const line of linesOf(
    git(['log', '--no-merges', '--format=', '--raw', '--no-renames', '--no-abbrev']),
  )) {
    const [fields, file] = line.split('\t');
    const [, mode, , blob] = fields.split(' ');
    if (absent.has(blob) || mode === '160000' || file.startsWith('"')) changes.delete(file);
    else if (changes.has(file)) changes.set(file, changes.get(file) + 1);
  }
  return [...changes]
    .sort((a, b) => b[1] - a[1])
    .slice(0, count)
    .map(([file]) => file);
}

function report(what, total, failures, minRate = 1) {
  const rate = 1 - failures.length / total;
  console.log(`${what}: ${total - failures.length} of ${total} (${(rate * 100).toFixed(2)}%)`);
  for (const failure of failures.slice(0, 20)) console.log(`  not ${failure}`);
  if (!(rate >= minRate)) process.exitCode = 1;
}

try {
  const absent = absentObjects();
  console.log(
    `${git(['version']).trim()}, HEAD ${git(['rev-parse', '--short', 'HEAD']).trim()}, ${absent.size} objects absent`,
  );
  const commits = chooseCommits('--no-merges', Number(values.commits), absent);
  const differing = new Set(compareLogs('-p', commits));
  compareLogs('--cc', chooseCommits('--merges', Number(values.merges), absent));

  const objects = git(['rev-parse', '--path-format=absolute', '--git-path', 'objects']).trim();
  const applied = commits.filter((id, index) => differing.has(id) || index % APPLY_EVERY === 0);
  if (applied.length > 0)
    report(
      'patches that give the right tree',
      applied.length,
      applied.filter((id) => !givesRightTree(id, objects)),
    );

  const files = Number(values.files) > 0 ? longLivedFiles(Number(values.files), absent) : [];
  const blameDiffers = (file) =>
    git(['blame', '--porcelain', 'HEAD', '--', file]) !== belay(['blame', '--porcelain', 'HEAD', '--', file]);
  if (files.length > 0)
    report(`blame --porcelain (${files.join(' ')})`, files.length, files.filter(blameDiffers));
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}

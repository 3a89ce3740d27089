// `node scripts/compare-merges.mjs <repo> [--commits=200] [--merges=500]`
// Checks `belay trace`, and what merges did by hand, against what the installed Git derives on a real repository.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { ROOT } from './steps.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { commits: { type: 'string', default: '200' }, merges: { type: 'string', default: '500' } },
});
const repo = path.resolve(positionals[0] ?? '.');
const git = (...args) => {
  const { status, stdout } = spawnSync('git', ['-C', repo, '-c', 'core.quotePath=false', ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return status === 0 ? stdout.split('\n').filter(Boolean) : null;
};
/** So many, evenly spread. */
const spread = (items, count) =>
  Array.from(
    { length: Math.min(count, items.length) },
    (_, n) => items[Math.floor((n * items.length) / count)],
  );

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'belay-compare-'));
const outfile = path.join(folder, 'engine.cjs');
const contents = `export * from './engine'; export * from './engine-handlers';`;
buildSync({
  stdin: { contents, resolveDir: path.join(ROOT, 'src-main/service') },
  bundle: true,
  platform: 'node',
  outfile,
});
const { openEngine, engineHandlers } = (await import(pathToFileURL(outfile))).default;
fs.rmSync(folder, { recursive: true });
const engine = openEngine(repo, process.env, null);
const ask = (method, oid) => engineHandlers[method]({ oid }, engine);

function report(title, items, compare) {
  const differences = items.flatMap((item) => {
    const [ours, theirs] = compare(item).map((answer) => JSON.stringify(answer));
    return ours === theirs ? [] : `  ${item}: Belay ${ours}, Git ${theirs}`;
  });
  console.log(
    [`${title}: ${items.length - differences.length} of ${items.length} agree`, ...differences].join('\n'),
  );
}

const commits = spread(git('rev-list', '--no-merges', 'HEAD'), Number(values.commits));
const firstParents = git('rev-list', '--first-parent', 'HEAD');
report('mergedBy', commits, (oid) => {
  const above = new Set([oid, ...git('rev-list', '--ancestry-path', `${oid}..HEAD`)]);
  const first = firstParents.findLast((commit) => above.has(commit));
  return [ask('changes.trace', oid).mergedBy?.oid ?? null, first === oid ? null : first];
});
report('firstTag', commits, (oid) => {
  const tags = git('tag', '--sort=creatordate', '--contains', oid);
  // A tag that was added late to an old release comes before the tags that contain it.
  const isFirst = (tag) => git('tag', '--contains', oid, '--merged', tag, '--no-contains', tag).length === 0;
  return [ask('changes.relations', oid).firstTag?.name ?? null, tags.find(isFirst) ?? null];
});

const byGit = new Map();
for (const oid of spread(
  git('rev-list', '--min-parents=2', '--max-parents=2', 'HEAD'),
  Number(values.merges),
)) {
  const paths = git('show', '--remerge-diff', '--no-renames', '--format=', '--name-only', oid);
  if (paths) byGit.set(oid, paths.sort());
  else console.log(`Git cannot merge ${oid} again, as where a partial clone lacks its files.`);
}
const byBelay = new Map(
  [...byGit.keys()].map((oid) => [
    oid,
    ask('changes.remerge', oid)
      .map((file) => file.path)
      .sort(),
  ]),
);
const changed = [...byGit.values()].filter((paths) => paths.length > 0).length;
report(`Changed by hand, as Git finds ${changed} to be`, [...byGit.keys()], (oid) =>
  [byBelay, byGit].map((found) => found.get(oid).length > 0),
);
report('The same files', [...byGit.keys()], (oid) => [byBelay.get(oid), byGit.get(oid)]);

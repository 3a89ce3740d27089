import type { LogView } from '../../../src-shared/contract/log';
import { ifReadable } from '../../../src-shared/errors';
import { parseLine, requestOf } from '../../../src-shared/filter/line';
import { quoteArgument } from '../../../src-shared/filter/words';
import { commitFilter } from '../../revision/walk';
import { ReadyCommits } from '../../revision/walk/order';
import { type Engine, perEngine } from '../engine';
import { pathsOfHead } from './filter/expansions';
import { authorsOf } from './filter/people';
import { Faults } from './list/faults';
import { hasHistory, orderedHistoryOf, walkHistory } from './list/histories';
import { listHistory } from './list/listing';
import { startFirstStage } from './list/rerun';
import { stagesOf } from './list/stages';
import { pageOf } from './rows/page';

/*
 * V8 optimises a function once it has run a few times, and the first filter reads much that the next need not. So while
 * the user looks at the first rows, the thread answers some filters that nobody asked for, and keeps none of their lists.
 */

const TEXTS = [
  'e',
  'author:a',
  'fix',
  'author:er',
  'the',
  'author:com',
  '"to be"',
  'author:an',
  'tion',
  'author:ma',
];
const PATHS = 6;
const SCREEN_ROWS = 44;
/** A small history is quick as it is. In a huge one, fewer queries are practice enough. */
const [MIN_COMMITS, MAX_COMMITS_IN_ALL] = [5000, 2_500_000];

/** A request of the user's cancels the work, and it goes on later from where it was. */
const progressOf = perEngine(() => ({ done: 0 }));

/** V8 drops optimised code when no object is left of a class that it knows, as between any two queries. */
const specimens: Partial<Record<'walk' | 'people' | 'words', unknown>> = {};

const viewOf = (line: string): LogView =>
  requestOf(
    parseLine(line, {
      now: new Date(),
      kindOf: (word) => (word === 'HEAD' ? 'revision' : null),
      expand: () => undefined,
    }),
  );

function answer(engine: Engine, line: string): void {
  const view = viewOf(line);
  const stages = stagesOf(engine, view);
  const isByPath = view.query.paths.length > 0;
  const history = (isByPath ? walkHistory : orderedHistoryOf)(engine, stages);
  pageOf(
    engine,
    listHistory(engine, view, stages, () => history),
    { ...view, first: 0, count: SCREEN_ROWS },
  );
  if (isByPath)
    specimens.walk = [
      startFirstStage(engine, stages, new Faults()),
      new ReadyCommits(engine.commits, engine.commits, 'date', new Int32Array()),
    ];
  else {
    const test = commitFilter(engine.commits, view.query);
    test(history.commits[0]!);
    specimens[line.startsWith('author:') ? 'people' : 'words'] = test;
  }
}

/** Files that few commits change, and their top folders, which many do. */
function somePaths(engine: Engine): string[] {
  const paths = pathsOfHead(engine);
  return Array.from({ length: PATHS }, (_, n) => paths[Math.floor((n * paths.length) / PATHS)]?.path ?? [])
    .flat()
    .map((path, n) => (n % 2 === 0 ? path.split('/')[0]! : path));
}

/** Says whether it is done. Without the index it would read the whole repository, so it waits for that. */
function warmUp(engine: Engine): boolean {
  const { commits } = engine;
  const segments = commits.cache.folder.segments();
  const isIndexed = segments.length > 0 && segments.every(({ hasPaths }) => hasPaths);
  if (!isIndexed || !hasHistory(engine, stagesOf(engine, viewOf('')))) return false;
  if (commits.size < MIN_COMMITS) return true;
  const progress = progressOf(engine);
  const work = (): void => {
    authorsOf(engine);
    const lines = [
      ...TEXTS,
      ...somePaths(engine).map((path) => `HEAD -- ${quoteArgument(`:(literal)${path}`)}`),
    ];
    for (const line of lines.slice(progress.done, MAX_COMMITS_IN_ALL / commits.size)) {
      answer(engine, line);
      progress.done++;
    }
  };
  ifReadable(work, () => {});
  return true;
}

/** Like the jobs of the index, no part of the contract. */
export const warmUpJobs = { 'log.warmUp': (_input: null, engine: Engine): boolean => warmUp(engine) };

import type { LogView } from '../../../src-shared/contract/log';
import type { Query } from '../../../src-shared/query/query';
import { runQuery } from '../../revision/walk';
import type { Engine } from '../engine';
import { matchingOptions } from './walk-options';

/** The commits that `git log` lists for a view, by running all of its query. */
export function rerun(engine: Engine, { withParents }: LogView, query: Query): Int32Array {
  return runQuery(engine.commits, query, { ...matchingOptions(engine), rewriteParents: withParents }).list;
}

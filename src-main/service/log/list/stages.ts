import type { LogView } from '../../../../src-shared/contract/log';
import { BelayError } from '../../../../src-shared/errors';
import { readLogChoices } from '../../../../src-shared/options/log-choices';
import type { OutputChoices } from '../../../../src-shared/options/output-options';
import {
  EMPTY_QUERY,
  includes,
  nameTerm,
  type Query,
  type RevisionTerm,
} from '../../../../src-shared/query/query';
import type { CommitId } from '../../../history/commit-table';
import { type ChangePlan, planChanges } from '../../../revision/changes/plan';
import { TEXT_PARTS, type WalkOptions } from '../../../revision/walk';
import type { Engine } from '../../engine';
import { NO_STASHES, stashesOf } from '../refs/stashes';

/**
 * A view, split so that typing costs little. The first stage is a walk, which is slow and is kept. The second picks
 * rows from it, and is all that runs again from key to key. What it leaves out tells where the dashed edges go.
 *
 *     query ──▶ walk (revisions, paths, order) ──▶ pick (people, text, dates, counts, changes) ──▶ rows
 */
export interface Stages {
  /** Views with the same key share their first stage. */
  readonly key: string;
  readonly walk: Query;
  readonly rewriteParents: WalkOptions['rewriteParents'];
  /** `all`: the walk is the answer. `test`: each commit is judged alone. `rerun`: only running `changes.query` tells. */
  readonly pick: 'all' | 'test' | 'rerun';
  /** The whole query, with its diff options. */
  readonly changes: ChangePlan;
  readonly withParents: boolean;
  /** The commits in which stashes keep their index and untracked files. They get no rows. */
  readonly hidden: ReadonlySet<CommitId>;
  /** Options on notes, the mailmap and decorations, where there may be any. */
  readonly output: OutputChoices | null;
}

const TEXT = [...TEXT_PARTS, 'authorDates'] as const;
const DATES = ['until', 'sinceAsFilter'] as const;
const PARENTS = ['minParents', 'maxParents'] as const;
const PAGING = ['skip', 'maxCount', 'countsOldest'] as const;

type Field = keyof Query;

function without(query: Query, fields: readonly Field[]): Query {
  return { ...query, ...Object.fromEntries(fields.map((field) => [field, EMPTY_QUERY[field]])) };
}

function sets(query: Query, fields: readonly Field[]): boolean {
  return fields.some((field) => JSON.stringify(query[field]) !== JSON.stringify(EMPTY_QUERY[field]));
}

function mayExclude(term: RevisionTerm): boolean {
  return !includes(term) || (term.kind === 'name' ? /\.\.|\^[!-]/.test(term.text) : term.set === 'bisect');
}

/** Whether a walk lists all the ancestors of its tips, and nothing else decides. */
export function isPlain(query: Query): boolean {
  return (
    !query.resumed &&
    !query.maximalOnly &&
    !query.conditions &&
    !query.authorDates &&
    !query.revisions.some(mayExclude) &&
    !sets(without(query, ['revisions', 'order', 'firstParent']), Object.keys(EMPTY_QUERY) as Field[])
  );
}

/** The query with the ghosts' tips and the stashes. A ref whose commit is gone is passed over here, and told of with the refs. */
function withMoreTips({ query, ghostTips = [] }: LogView, stashes: readonly string[]): Query {
  const own = query.revisions.map((term): RevisionTerm =>
    term.kind === 'refs' ? { ...term, ignoreMissing: true } : term,
  );
  if (ghostTips.length + stashes.length === 0 || query.walk !== 'ancestry')
    return { ...query, revisions: own };
  const ghosts = [...stashes, ...ghostTips].map((oid): RevisionTerm => ({
    ...nameTerm(oid),
    ignoreMissing: true,
  }));
  return { ...query, revisions: [...(own.length > 0 ? own : [nameTerm('HEAD')]), ...ghosts] };
}

export function stagesOf(engine: Engine, view: LogView): Stages {
  const { changeArguments = [], withParents = false } = view;
  const choices = readLogChoices(changeArguments);
  if (choices.diff.runsTextconv) {
    const reason =
      'The window runs no program that a repository names. Use --textconv with the belay command.';
    throw new BelayError('unsupported', reason, '--textconv');
  }
  // To Git a stash is a merge, and would be simplified, compared and counted as one.
  const { paths, maxCount, skip, minParents } = view.query;
  const isPlainList = paths.length + changeArguments.length + skip + minParents === 0 && maxCount === null;
  const stashes = view.isDefault && isPlainList ? stashesOf(engine) : NO_STASHES;
  const asked = planChanges(engine.repo, withMoreTips(view, stashes.tips), choices);
  // The list turns itself over. But Git looks at changes after it has reversed, so there the walk must reverse too.
  const changes = asked.picksCommits ? asked : { ...asked, query: { ...asked.query, reverse: false } };
  const { walk, rewriteParents, pick } = split(changes, withParents);
  const output = changeArguments.length > 0 ? choices.output : null;
  const walkUsesOptions =
    (pick === 'all' && (changes.picksCommits || sets(walk, TEXT))) || walk.simplifyByDecoration;
  const key = JSON.stringify([
    walk,
    rewriteParents,
    walkUsesOptions ? changeArguments : [],
    [...stashes.parts],
    // The past must not extend a history that the present has listed.
    engine.past !== undefined,
  ]);
  return { key, walk, rewriteParents, pick, changes, withParents, hidden: stashes.parts, output };
}

/**
 * Moves to the second stage all that can be judged after the walk without changing Git's answer.
 *
 * - A boundary, a reflog or `--no-walk` has no wider walk to pick from, and a bare count needs none: the walk is all.
 * - Git applies dates before it compares the sides of a range or simplifies merges, so there they stay in the walk.
 * - The first stage always rewrites parents, to draw edges. With paths that can keep merges which Git lists only under
 *   `--parents`, and it changes the number of parents. Those views, counts and changes are picked by a rerun.
 */
function split(changes: ChangePlan, withParents: boolean): Pick<Stages, 'walk' | 'rewriteParents' | 'pick'> {
  const { query, picksCommits, followed } = changes;
  const simplifies = (query.paths.length > 0 && followed === null) || query.simplifyByDecoration;
  const isRange = query.merge || query.revisions.some(mayExclude);
  const rewritingListsMore =
    simplifies &&
    !withParents &&
    (isRange || query.boundary || query.simplification === 'full-history' || query.ancestryPaths.length > 0);
  const isPaged = sets(query, PAGING);
  const isFiltered = sets(without(query, ['patternSyntax', 'ignoreCase']), [...TEXT, ...DATES, ...PARENTS]);

  const forEdges = query.firstParent && !withParents ? 'followed' : true;
  const isBareCount = isPaged && !isFiltered && !rewritingListsMore && !picksCommits;
  if (query.boundary || query.walk !== 'ancestry' || isBareCount) {
    const rewrites = withParents || !(rewritingListsMore || picksCommits);
    return { walk: query, rewriteParents: rewrites && forEdges, pick: 'all' };
  }

  const datesStay = isRange || query.simplification === 'simplify-merges' || query.simplifyByDecoration;
  const walk = without(query, [
    ...TEXT,
    ...PARENTS,
    ...PAGING,
    'reverse',
    ...(datesStay ? [] : DATES),
    ...(followed === null || query.simplifyByDecoration ? [] : (['paths'] as const)),
  ]);
  const mustRerun = isPaged || rewritingListsMore || picksCommits || (simplifies && sets(query, PARENTS));
  return { walk, rewriteParents: forEdges, pick: mustRerun ? 'rerun' : isFiltered ? 'test' : 'all' };
}

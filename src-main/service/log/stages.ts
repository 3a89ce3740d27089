import type { LogView } from '../../../src-shared/contract/log';
import { includes } from '../../../src-shared/filter/line';
import { EMPTY_QUERY, nameTerm, type Query, type RevisionTerm } from '../../../src-shared/query/query';

/**
 * A view, split so that typing costs little: the walk is slow and is kept, and what changes from key to key
 * only picks from it. The commits that it leaves out also tell where the dashed edges go.
 */
export interface Stages {
  readonly walk: Query;
  readonly rewriteParents: boolean;
  /** `test`: each commit is judged alone. `rerun`: only the engine can tell, by running `whole`. */
  readonly pick: 'all' | 'test' | 'rerun';
  readonly whole: Query;
}

const TEXT = [
  'authors',
  'committers',
  'messages',
  'excludedAuthors',
  'patternSyntax',
  'ignoreCase',
  'allMatch',
  'invertGrep',
] as const;
const DATES = ['until', 'sinceAsFilter'] as const;
const PARENTS = ['minParents', 'maxParents'] as const;
const PAGING = ['skip', 'maxCount'] as const;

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
    !query.revisions.some(mayExclude) &&
    !sets(without(query, ['revisions', 'order', 'firstParent']), Object.keys(EMPTY_QUERY) as Field[])
  );
}

/** The query with the ghosts' tips. A ref whose commit is gone is passed over here, and told of with the refs. */
function widened({ query, ghostTips = [] }: LogView): Query {
  const own = query.revisions.map((term): RevisionTerm =>
    term.kind === 'refs' ? { ...term, ignoreMissing: true } : term,
  );
  if (ghostTips.length === 0 || query.walk !== 'ancestry') return { ...query, revisions: own };
  const ghosts = ghostTips.map((oid): RevisionTerm => ({ ...nameTerm(oid), ignoreMissing: true }));
  return { ...query, revisions: [...(own.length > 0 ? own : [nameTerm('HEAD')]), ...ghosts] };
}

export function stagesOf(view: LogView): Stages {
  const whole = { ...widened(view), reverse: false };
  const { changeArguments = [] } = view;
  const hasPaths = whole.paths.length > 0 || whole.simplifyByDecoration;
  const isRange = whole.merge || whole.revisions.some(mayExclude);
  const picksByChange = changeArguments.length > 0;
  // Rewriting parents keeps merges that Git lists only when it is asked for parents.
  const listsMore =
    hasPaths &&
    !view.withParents &&
    (isRange || whole.boundary || whole.simplification === 'full-history' || whole.ancestryPaths.length > 0);
  const isPaged = sets(whole, PAGING);
  const isFiltered = sets(without(whole, ['patternSyntax', 'ignoreCase']), [...TEXT, ...DATES, ...PARENTS]);

  const needsNoSecondStage = isPaged && !isFiltered && !listsMore;
  if (!picksByChange && (whole.boundary || whole.walk !== 'ancestry' || needsNoSecondStage)) {
    return { walk: whole, rewriteParents: !listsMore, pick: 'all', whole };
  }
  // Git applies dates before it compares the sides of a range or simplifies merges.
  const datesStay = isRange || whole.simplification === 'simplify-merges' || whole.simplifyByDecoration;
  const followsPath = changeArguments.includes('--follow');
  const walk = without(whole, [
    ...TEXT,
    ...PARENTS,
    ...PAGING,
    ...(datesStay ? [] : DATES),
    ...(followsPath ? (['paths'] as const) : []),
  ]);
  const mustRerun = isPaged || listsMore || picksByChange || (hasPaths && sets(whole, PARENTS));
  return { walk, rewriteParents: true, pick: mustRerun ? 'rerun' : isFiltered ? 'test' : 'all', whole };
}

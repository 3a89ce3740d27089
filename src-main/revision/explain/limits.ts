import { EMPTY_QUERY, type Query, type TextField } from '../../../src-shared/query/query';
import type { Cause, ExplainContext } from './context';

type Wording = readonly [reason: (query: Query) => string, remedy: string];

const quoted = (texts: readonly string[]): string => texts.map((text) => `“${text}”`).join(' or ');

const FILTERS: Partial<Record<keyof Query, Wording>> = {
  until: [({ until }) => `It was committed after ${until}.`, 'Drop the end date'],
  sinceAsFilter: [({ sinceAsFilter }) => `It was committed before ${sinceAsFilter}.`, 'Drop the start date'],
  minParents: [
    ({ minParents }) =>
      minParents === 2 ? 'It is not a merge.' : `It has fewer than ${minParents} parents.`,
    'Show such commits',
  ],
  maxParents: [
    ({ maxParents }) => (maxParents === 1 ? 'It is a merge.' : `It has more than ${maxParents} parents.`),
    'Show such commits',
  ],
  maximalOnly: [() => 'Another commit of the range leads to it.', 'Show the whole range'],
  unpacked: [() => 'It is in a pack.', 'Show packed commits'],
  authors: [({ authors }) => `Its author does not match ${quoted(authors)}.`, 'Show every author'],
  excludedAuthors: [() => 'Its author is left out.', 'Leave nobody out'],
  committers: [
    ({ committers }) => `Its committer does not match ${quoted(committers)}.`,
    'Show every committer',
  ],
  messages: [
    ({ messages, invertGrep, allMatch }) => {
      if (invertGrep) return `Its message matches ${quoted(messages)}, which is left out.`;
      return `Its message does not match ${allMatch && messages.length > 1 ? 'every pattern' : quoted(messages)}.`;
    },
    'Drop the message filter',
  ],
  reflogMessages: [
    ({ reflogMessages }) => `Its reflog entries do not match ${quoted(reflogMessages)}.`,
    'Drop the reflog filter',
  ],
};

export function pageCause(context: ExplainContext): Cause | null {
  const { query, position } = context;
  if (position < 0) return null;
  if (query.countsOldest)
    return context.cause(`It is not among the oldest ${query.maxCount}.`, 'Drop the limit', {
      maxCount: null,
      countsOldest: undefined,
    });
  if (query.maxCount === null || (position < query.skip && query.skip > 0))
    return context.cause(`It is among the ${query.skip} commits that are skipped.`, 'Skip none', { skip: 0 });
  const reason = `It is number ${position + 1}, and the list stops after ${query.skip + query.maxCount}.`;
  return context.cause(reason, 'Drop the limit', { maxCount: null });
}

const REMEDIES: Readonly<Record<TextField, string>> = {
  message: 'Drop the message filter',
  author: 'Show every author',
  committer: 'Show every committer',
  'co-author': 'Show every co-author',
};

function conditionCause(context: ExplainContext): Cause {
  const { conditions = [] } = context.query;
  const unmet = conditions.find((condition) => !context.meets(condition))!;
  const reason = unmet
    .map(({ field, text, negated }) =>
      negated ? `its ${field} matches “${text}”, which is left out` : `its ${field} does not match “${text}”`,
    )
    .join(', and ');
  return context.cause(`I${reason.slice(1)}.`, REMEDIES[unmet[0]!.field], {
    conditions: conditions.filter((condition) => condition !== unmet),
  });
}

/** The commit itself fails a test. */
export function filterCause(context: ExplainContext): Cause | null {
  const { query, commit, walk } = context;
  for (const [part, passes] of walk.tests) {
    if (part === 'conditions' && !passes(commit)) return conditionCause(context);
    if (part === 'authorDates' && !passes(commit))
      return context.cause('It was written outside those dates.', 'Drop the dates', {
        authorDates: { since: null, until: null },
      });
    const wording = FILTERS[part];
    if (!wording) continue;
    const change = { [part]: EMPTY_QUERY[part] };
    // In a reflog walk these judge an entry, and a commit can have many.
    const isOfEntry = query.walk === 'reflog' && ['until', 'sinceAsFilter', 'reflogMessages'].includes(part);
    if (isOfEntry ? context.lists(change) : !passes(commit))
      return context.cause(wording[0](query), wording[1], change);
  }
  return null;
}

/** The commit is hidden for where it stands among the others. */
export function limitCause(context: ExplainContext): Cause | null {
  const { query, commit, walk } = context;
  const { since } = walk.frontier.plan;
  if (query.since !== null && walk.time(commit) < since)
    return context.cause(`It was committed before ${query.since}.`, 'Drop the start date', { since: null });
  const pastOlder = { since: null, sinceAsFilter: query.since };
  if (query.since !== null && context.lists(pastOlder)) {
    const reason = `The walk stops at a commit from before ${query.since}, and this one lies behind it.`;
    return context.cause(reason, 'Look behind older commits', pastOlder);
  }
  if (query.cherry === 'omit' && walk.isEquivalent(commit))
    return context.cause('The other side makes the same change.', 'Mark such commits', { cherry: 'mark' });
  if (query.side !== null && context.wasWalked && walk.isLeft(commit) !== (query.side === 'left'))
    return context.cause(`It is not on the ${query.side} side.`, 'Show both sides', { side: null });
  if (query.ancestryPaths.length > 0 && walk.isExcluded(commit))
    return context.cause('It is not on the ancestry path.', 'Show the whole range', { ancestryPaths: [] });
  return null;
}

/** Several parts can hide a commit together, so that dropping any one alone does not show it. */
export function remainingCause(context: ExplainContext): Cause | null {
  const { query } = context;
  if (query.since !== null)
    return context.cause(`The walk stops before it, at ${query.since}.`, 'Drop the start date', {
      since: null,
    });
  if (query.merge)
    return context.cause('It is not part of the stopped merge.', 'Leave the merge', { merge: false });
  if (query.walk === 'reflog') {
    const change = { walk: 'ancestry', reflogMessages: [] } as const;
    return context.cause('No entry that is listed names it.', 'Follow parents', change);
  }
  return null;
}

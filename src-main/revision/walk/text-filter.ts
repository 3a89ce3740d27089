import { BelayError } from '../../../src-shared/errors';
import {
  anyPattern,
  compileMessagePattern,
  compilePattern,
  type Pattern,
  type PatternOptions,
} from '../../../src-shared/pattern/pattern';
import type { PatternSyntax, Query } from '../../../src-shared/query/query';
import type { PersonId } from '../../history/people';
import type { Config } from '../../store/config/config';
import type { ReflogStream } from './by-reflog';
import { conditionsTest, messageHolds } from './conditions';
import type { CommitTest, Plan } from './plan';

const SYNTAXES: readonly PatternSyntax[] = ['basic', 'extended', 'fixed', 'perl'];

/** How a query's patterns are read, with the defaults from the config. */
export function patternOptions(config: Config, { patternSyntax, ignoreCase }: Query): PatternOptions {
  if (patternSyntax) return { syntax: patternSyntax, ignoreCase };
  const type = config.string('grep.patternType') ?? 'default';
  const fallback = config.boolean('grep.extendedRegexp') ? 'extended' : 'basic';
  const syntax = type === 'default' ? fallback : SYNTAXES.find((known) => known === type);
  if (!syntax)
    throw new BelayError(
      'bad-config',
      `grep.patternType is set to '${type}'. Set it to one of ${SYNTAXES.join(', ')}.`,
    );
  return { syntax, ignoreCase };
}

/** The tests on people and messages that a commit must pass, cheapest first, each under its part of the query. */
export function textTests(plan: Plan, reflogs: () => ReflogStream | undefined): Map<keyof Query, CommitTest> {
  const { commits, query } = plan;
  const { mailmap } = plan.options;
  const options = patternOptions(commits.repo.config, query);
  const anyOf = (sources: readonly string[], how = options): Pattern =>
    anyPattern(sources.map((source) => compilePattern(source, how)));
  const people = (pattern: Pattern): ((person: PersonId) => boolean) =>
    commits.people.matcher((identity) => pattern.test(mailmap?.mapIdentity(identity) ?? identity));

  const tests = new Map<keyof Query, CommitTest>();
  if (query.authors.length > 0) {
    const isAuthor = people(anyOf(query.authors));
    tests.set('authors', (commit) => isAuthor(commits.author(commit)));
  }
  if (query.excludedAuthors.length > 0) {
    const isLeftOut = people(anyOf(query.excludedAuthors, { ...options, syntax: 'fixed' }));
    tests.set('excludedAuthors', (commit) => !isLeftOut(commits.author(commit)));
  }
  if (query.committers.length > 0) {
    const isCommitter = people(anyOf(query.committers));
    tests.set('committers', (commit) => isCommitter(commits.committer(commit)));
  }
  if (query.reflogMessages.length > 0) {
    if (query.walk !== 'reflog')
      throw new BelayError(
        'usage',
        '--grep-reflog searches reflog entries. Add -g to walk them.',
        '--grep-reflog',
      );
    const pattern = anyOf(query.reflogMessages);
    tests.set('reflogMessages', () => pattern.test(reflogs()?.place?.entry.message ?? ''));
  }
  if (query.messages.length > 0) tests.set('messages', messageTest(plan, options));
  if (query.conditions?.length) tests.set('conditions', conditionsTest(plan, query.conditions, options));
  return tests;
}

function messageTest(plan: Plan, options: PatternOptions): CommitTest {
  const { query } = plan;
  const tests = query.messages
    .flatMap((source) => source.split('\n'))
    .map((source) => messageHolds(plan, compileMessagePattern(source, options)));
  const any: CommitTest = tests.length === 1 ? tests[0]! : (commit) => tests.some((test) => test(commit));
  if (query.invertGrep) return (commit) => !any(commit);
  return query.allMatch ? (commit) => tests.every((test) => test(commit)) : any;
}

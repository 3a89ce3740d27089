import { BelayError } from '../../../src-shared/errors';
import { foldedPattern, foldText } from '../../../src-shared/pattern/folded';
import {
  compileMessagePattern,
  compilePattern,
  type Pattern,
  type PatternOptions,
} from '../../../src-shared/pattern/pattern';
import type { Condition, TextTerm } from '../../../src-shared/query/query';
import type { Mailmap } from '../../store/mailmap';
import { parsePerson } from '../../store/objects/person';
import type { Repository } from '../../store/repository';
import type { CommitTest, Plan } from './plan';

const CO_AUTHOR = /^co-authored-by:[ \t]*(.*?)\s*$/gim;

/** Each key of a name that is being typed asks about everyone again. */
const foldedIdentities = new WeakMap<Repository, Map<string, string>>();

/** What a term looks for in a message, or marks in a name. */
export function termPattern({ field, text, match }: TextTerm, options: PatternOptions): Pattern {
  if (match !== 'pattern') return foldedPattern(text);
  return (field === 'message' ? compileMessagePattern : compilePattern)(text, options);
}

/** Takes `Name <email>` as the mailmap gives it. */
export function personTest(
  repo: Repository,
  mailmap: Mailmap | null | undefined,
  term: TextTerm,
  options: PatternOptions,
): (identity: string) => boolean {
  if (term.match === 'folded') {
    const [wanted, folded] = [foldText(term.text), foldedIdentities.get(repo) ?? new Map<string, string>()];
    foldedIdentities.set(repo, folded);
    return (identity) =>
      (folded.get(identity) ?? folded.set(identity, foldText(identity)).get(identity)!).includes(wanted);
  }
  if (term.match !== 'self') {
    const pattern = termPattern(term, options);
    return (identity) => pattern.test(identity);
  }
  const [name, email] = ['name', 'email'].map((key) => repo.config.string(`user.${key}`) ?? '') as [
    string,
    string,
  ];
  if (name + email === '')
    throw new BelayError(
      'usage',
      "Git does not know who “me” is. Set user.email with 'git config'.",
      term.text,
    );
  const me = mailmap?.map(name, email) ?? { name, email };
  const isSame = (a: string, b: string = ''): boolean => a !== '' && foldText(a) === foldText(b);
  return (identity) => {
    const person = parsePerson(identity);
    return isSame(me.email, person?.email) || isSame(me.name, person?.name);
  };
}

function termTest(plan: Plan, term: TextTerm, options: PatternOptions): CommitTest {
  const { commits } = plan;
  const { mailmap } = plan.options;
  if (term.field === 'message') return messageHolds(plan, termPattern(term, options));
  const isMeant = personTest(commits.repo, mailmap, term, options);
  const isWritten = (identity: string): boolean => isMeant(mailmap?.mapIdentity(identity) ?? identity);
  if (term.field === 'co-author') {
    const hasTrailer = commits.messageMatcher(foldedPattern('co-authored-by:'));
    return (commit) =>
      hasTrailer(commit) &&
      [...commits.message(commit).matchAll(CO_AUTHOR)].some(([, identity]) => isWritten(identity!));
  }
  const isPerson = commits.people.matcher(isWritten);
  return term.field === 'author'
    ? (commit) => isPerson(commits.author(commit))
    : (commit) => isPerson(commits.committer(commit));
}

/** A commit's notes count as part of its message. */
export function messageHolds({ commits, options: { notes, recoded } }: Plan, pattern: Pattern): CommitTest {
  const inMessage: CommitTest = recoded
    ? (commit) => pattern.test(recoded(commit).message)
    : commits.messageMatcher(pattern);
  return notes ? (commit) => inMessage(commit) || pattern.test(notes(commit)) : inMessage;
}

export function conditionsTest(
  plan: Plan,
  conditions: readonly Condition[],
  options: PatternOptions,
): CommitTest {
  const readsMessage = (condition: Condition): number =>
    Number(condition.some(({ field }) => field === 'message' || field === 'co-author'));
  const met = (term: TextTerm): CommitTest => {
    const matches = termTest(plan, term, options);
    return term.negated ? (commit) => !matches(commit) : matches;
  };
  return conditions
    .toSorted((a, b) => readsMessage(a) - readsMessage(b))
    .map((terms) => terms.map(met).reduce((a, b) => (commit) => a(commit) || b(commit)))
    .reduce((a, b) => (commit) => a(commit) && b(commit));
}

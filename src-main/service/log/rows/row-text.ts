import type { LogRow, MarkedText } from '../../../../src-shared/contract/log';
import { ifReadable, isUnreadable } from '../../../../src-shared/errors';
import {
  anyPattern,
  compilePattern,
  type Pattern,
  type PatternOptions,
} from '../../../../src-shared/pattern/pattern';
import type { Query, TextField } from '../../../../src-shared/query/query';
import type { CommitId, CommitTable } from '../../../history/commit-table';
import { termPattern } from '../../../revision/walk/conditions';
import { patternOptions } from '../../../revision/walk/text-filter';
import { splitMessage } from '../../../store/objects/commit';
import { parsePerson } from '../../../store/objects/person';
import type { Engine } from '../../engine';
import { mailmapOf } from '../list/walk-options';

export type RowText = Pick<LogRow, 'subject' | 'body' | 'author' | 'email'>;

/** A row shows only so much; the details have the rest. */
const MAX_LINE_LENGTH = 400;
const MAX_BODY_LINES = 30;
/** How much of a matching line is kept before its match. */
const LEAD_IN = 12;

const plain = (text: string): MarkedText => ({ text, marks: [] });
const clipped = (line: string): string =>
  line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line;

function marked(text: string, pattern: Pattern | null): MarkedText {
  return { text, marks: pattern?.ranges(text) ?? [] };
}

function wholeBody(body: string, pattern: Pattern | null): MarkedText | null {
  const lines = body
    .trimEnd()
    .split(/\r?\n/, MAX_BODY_LINES + 1)
    .map(clipped);
  if (lines.length > MAX_BODY_LINES) lines[MAX_BODY_LINES] = '…';
  return body.trim() === '' ? null : marked(lines.join('\n'), pattern);
}

function firstMatch(body: string, pattern: Pattern): MarkedText | null {
  const [match] = pattern.ranges(body);
  if (!match) return null;
  const lineStart = body.lastIndexOf('\n', match[0]) + 1;
  const from = Math.max(lineStart, match[0] - LEAD_IN);
  const text = clipped(body.slice(from).split('\n', 1)[0]!);
  const lead = from > lineStart ? '…' : '';
  return {
    text: lead + text,
    marks: [[match[0] - from + lead.length, Math.min(text.length, match[1] - from) + lead.length]],
  };
}

/** Gives the words of a commit's row, with the query's matches marked. */
export function rowTexts(engine: Engine, query: Query, fullMessages: boolean): (commit: CommitId) => RowText {
  const { commits, repo } = engine;
  const options = (): PatternOptions => patternOptions(repo.config, query);
  const anyOf = (sources: readonly string[], field: TextField): Pattern | null => {
    const terms = (query.conditions ?? [])
      .flat()
      .filter((term) => term.field === field && !term.negated && term.match !== 'self');
    const patterns = [
      ...sources.map((source) => compilePattern(source, options())),
      ...terms.map((term) => termPattern(term, options())),
    ];
    return patterns.length === 0 ? null : anyPattern(patterns);
  };
  const messages = anyOf(query.invertGrep ? [] : query.messages, 'message');
  const authors = anyOf(query.authors, 'author');

  const read = (commit: CommitId): RowText => {
    const message = splitMessage(commits.message(commit));
    const subject = marked(clipped(message.subject), messages);
    const excerpt =
      messages && subject.marks.length === 0 && !fullMessages ? firstMatch(message.body, messages) : null;
    const written = commits.people.identities[commits.author(commit)]!;
    const identity = mailmapOf(engine)?.mapIdentity(written) ?? written;
    const { name, email } = parsePerson(identity) ?? { name: identity, email: '' };
    const text = clipped(name);
    const marks = (authors?.ranges(identity) ?? [])
      .filter(([start]) => start < text.length)
      .map(([start, end]) => [start, Math.min(end, text.length)] as const);
    return {
      subject,
      body: fullMessages ? wholeBody(message.body, messages) : excerpt,
      author: { text, marks },
      email: clipped(email),
    };
  };
  return (commit) => {
    try {
      return read(commit);
    } catch (error) {
      if (!isUnreadable(error)) throw error;
      return {
        subject: plain(`(could not be read) ${error.message}`),
        body: null,
        author: plain(''),
        email: '',
      };
    }
  };
}

/** The date that a list shows, and that its filter goes by. */
export function shownTime(commits: CommitTable, { authorDates }: Query, commit: CommitId): number {
  return authorDates
    ? ifReadable(
        () => commits.authorTime(commit),
        () => commits.time(commit),
      )
    : commits.time(commit);
}

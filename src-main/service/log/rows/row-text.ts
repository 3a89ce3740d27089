import type { LogRow, MarkedText } from '../../../../src-shared/contract/log';
import { isUnreadable } from '../../../../src-shared/errors';
import { anyPattern, compilePattern, type Pattern } from '../../../../src-shared/pattern/pattern';
import type { Query } from '../../../../src-shared/query/query';
import type { CommitId } from '../../../history/commit-table';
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
  const anyOf = (sources: readonly string[]): Pattern | null =>
    sources.length === 0
      ? null
      : anyPattern(sources.map((source) => compilePattern(source, patternOptions(repo.config, query))));
  const [messages, authors] = [anyOf(query.invertGrep ? [] : query.messages), anyOf(query.authors)];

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

import { decodeAs } from '../../base/encodings';
import type { Oid } from './object';
import type { ObjectStore } from './object-store';

/** The form that commits and tags share: header lines, an empty line, and a message. */
export interface HeadedText {
  /** In order. A value that spans lines is joined with newlines, without each line's leading space. */
  readonly headers: readonly (readonly [name: string, value: string])[];
  readonly message: string;
}

/** A commit as it was written, in readable text. For its parents after grafts, ask the commit table. */
export interface Commit extends HeadedText {
  readonly data: Buffer;
  /** The whole object, read in its own encoding. */
  readonly text: string;
  readonly encoding: string | null;
  /** The header's value, for `parsePerson`; empty if there is none. */
  readonly author: string;
  readonly committer: string;
}

export function readCommit(objects: ObjectStore, oid: Oid): Commit {
  return parseCommit(objects.read(oid, 'commit'));
}

export function parseCommit(data: Buffer): Commit {
  const encoding = declaredEncoding(data);
  const text = decodeAs(data, encoding);
  const parsed = parseHeadedText(text);
  const [author, committer] = [headerValue(parsed, 'author') ?? '', headerValue(parsed, 'committer') ?? ''];
  return { ...parsed, data, text, encoding, author, committer };
}

function declaredEncoding(data: Buffer): string | null {
  const end = data.indexOf('\n\n');
  return /\nencoding (.*)/.exec(data.toString('latin1', 0, end < 0 ? data.length : end))?.[1] ?? null;
}

export function parseHeadedText(text: string): HeadedText {
  const end = text.indexOf('\n\n');
  const headers: [string, string][] = [];
  for (const line of (end < 0 ? text : text.slice(0, end)).split('\n')) {
    const space = line.indexOf(' ');
    if (space === 0 && headers.length > 0) headers.at(-1)![1] += `\n${line.slice(1)}`;
    else if (space > 0) headers.push([line.slice(0, space), line.slice(space + 1)]);
  }
  return { headers, message: end < 0 ? '' : text.slice(end + 2) };
}

export function headerValue({ headers }: HeadedText, name: string): string | null {
  return headers.find(([found]) => found === name)?.[1] ?? null;
}

/** A message's first paragraph on one line, as `%s` prints it, and the rest, as `%b` does. */
export function splitMessage(message: string): { readonly subject: string; readonly body: string } {
  const lines: string[] = [];
  let ended = false;
  let at = 0;
  while (at < message.length) {
    const next = message.indexOf('\n', at) + 1 || message.length;
    let end = next;
    while (end > at && ' \t\r\n'.includes(message[end - 1]!)) end--;
    if (end === at) ended = lines.length > 0;
    else if (ended) break;
    else lines.push(message.slice(at, end));
    at = next;
  }
  return { subject: lines.join(' '), body: message.slice(at) };
}

import { isUtf8Name } from '../../base/encodings';
import type { CommitId } from '../../history/commit-table';
import { splitMessage } from '../../store/objects/commit';
import { parsePerson, type Person } from '../../store/objects/person';
import { dateMode, formatDate } from '../dates/date';
import { recodeCommit } from '../text/recode';
import { displayWidth, isValidText } from '../text/width';
import { beforeNul, type Role } from './commit-text';
import { highlighter } from './highlight';
import { skipBlankLines, trimEnd } from './lines';
import { fromHeader, mimeHeaders, NOT_ASCII, subjectHeader } from './mail';
import type { Sources } from './placeholders';
import { isMail } from './pretty-format';

const NO_DATE = { time: 0, zone: '+0000' };

/** The formats that have names: all that they print after the line with the commit's id. */
export class BuiltInFormat {
  private readonly highlight: Record<Role | 'message', (line: string) => string>;
  private readonly isUtf8: boolean;
  private readonly indentsPlainly: boolean;
  /** The people that the format shows. */
  private readonly roles: readonly Role[];

  constructor(private readonly sources: Sources) {
    const { pretty } = sources;
    const { author, committer, message } = pretty.highlights;
    const { name } = pretty.format;
    this.isUtf8 = isUtf8Name(pretty.encoding);
    this.indentsPlainly = name !== 'short' && !(pretty.isColored && message);
    this.roles = name === 'full' || name === 'fuller' ? ['author', 'committer'] : ['author'];
    this.highlight = {
      author: highlighter(author, pretty),
      committer: highlighter(committer, pretty),
      message: highlighter(message, pretty),
    };
  }

  print(commit: CommitId): string {
    const { pretty, text } = this.sources;
    const isOneLine = pretty.format.name === 'oneline';
    if (isOneLine && this.isUtf8) return splitMessage(text.message(commit)).subject;
    if (this.isUtf8 && pretty.format.name !== 'raw' && !isMail(pretty.format) && text.isRegular(commit)) {
      const people = this.roles.map((role) => this.person(role, text.person(commit, role)));
      return this.indented(this.mergeLine(commit) + people.join(''), text.message(commit));
    }

    const whole = beforeNul(recodeCommit(text.object(commit), pretty.encoding));
    const gap = whole.indexOf('\n\n');
    const [head, message] =
      gap < 0 ? [whole.replace(/\n$/, ''), ''] : [whole.slice(0, gap), whole.slice(gap + 2)];
    if (isOneLine) return splitMessage(message).subject;
    const headers = pretty.format.name === 'raw' ? `${head}\n` : this.headers(commit, head);
    if (isMail(pretty.format)) return this.mail(headers, message);
    return this.indented(headers, message);
  }

  private indented(headers: string, message: string): string {
    const text = trimEnd(skipBlankLines(message));
    // Most messages need nothing but the indent, which is quicker done all at once than line by line.
    if (this.indentsPlainly && text !== '' && !/[\t\r]| \n/.test(text))
      return `${headers}\n    ${text.replaceAll('\n', '\n    ')}\n`;
    return `${trimEnd(`${headers}\n${this.body(message, '    ')}`)}\n`;
  }

  private mergeLine(commit: CommitId): string {
    const { pretty, walk, text } = this.sources;
    const parents = walk.knownParents(commit);
    if (isMail(pretty.format) || parents.length < 2) return '';
    const ids = parents.map((parent) => text.shortId(pretty.commits.oid(parent)));
    return `Merge: ${ids.join(' ')}\n`;
  }

  private headers(commit: CommitId, head: string): string {
    let headers = this.mergeLine(commit);
    for (const line of head.split('\n')) {
      const role = this.roles.find((each) => line.startsWith(`${each} `));
      if (role) headers += this.person(role, parsePerson(line.slice(role.length + 1)));
    }
    return headers;
  }

  private person(role: Role, person: Person | null): string {
    const { pretty } = this.sources;
    if (!person) return '';
    const identity = pretty.mapsPeople ? pretty.mailmap().map(person.name, person.email) : person;
    const date = (mode = pretty.date): string => formatDate(person.date ?? NO_DATE, mode, pretty.now);
    if (isMail(pretty.format)) return `${fromHeader(identity, pretty)}Date: ${date(dateMode('rfc'))}\n`;

    const label = role === 'author' ? 'Author' : 'Commit';
    const who = this.highlight[role](`${identity.name} <${identity.email}>`);
    if (pretty.format.name === 'fuller') return `${label}:     ${who}\n${label}Date: ${date()}\n`;
    return pretty.format.name === 'medium' ? `${label}: ${who}\nDate:   ${date()}\n` : `${label}: ${who}\n`;
  }

  private mail(headers: string, message: string): string {
    const { pretty } = this.sources;
    const { subject, body } = splitMessage(message);
    const title = subjectHeader(subject, pretty);
    const top = `${headers}${title}\n${NOT_ASCII.test(message) ? mimeHeaders(pretty) : ''}\n`;
    return body === '' ? `${trimEnd(top)}\n\n` : `${trimEnd(top + this.body(body, ''))}\n`;
  }

  private body(message: string, indent: string): string {
    const { format, tabWidth } = this.sources.pretty;
    const highlight = this.highlight.message;
    let body = '';
    for (const untrimmed of skipBlankLines(message).split('\n')) {
      const line = trimEnd(untrimmed);
      if (line === '' && format.name === 'short') break;
      if (tabWidth > 0 && line.includes('\t')) body += `${indent}${expandTabs(line, tabWidth, highlight)}\n`;
      else if (tabWidth === 0 && format.name === 'mboxrd' && /^>*From /.test(line)) body += `>${line}\n`;
      else body += `${indent}${highlight(line)}\n`;
    }
    return body;
  }
}

/** Git stops expanding at the first stretch whose width it cannot tell. */
function expandTabs(line: string, tabWidth: number, highlight: (text: string) => string): string {
  const stretches = line.split('\t');
  let expanded = '';
  let done = 0;
  for (; done < stretches.length - 1; done++) {
    const stretch = stretches[done]!;
    if (!isValidText(stretch) || /\p{Cc}/u.test(stretch)) break;
    expanded += highlight(stretch) + ' '.repeat(tabWidth - (displayWidth(stretch) % tabWidth));
  }
  return expanded + highlight(stretches.slice(done).join('\t'));
}

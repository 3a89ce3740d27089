import type { CommitId } from '../../history/commit-table';
import type { Walk } from '../../revision/walk';
import { splitMessage } from '../../store/objects/commit';
import type { Person } from '../../store/objects/person';
import { dateMode, type DateStyle, formatDate } from '../dates/date';
import { colorSetting, paint } from '../text/color';
import type { CommitText, Role } from './commit-text';
import { type DecorationStyle, USUAL_STYLE } from './decorations';
import { compileDescribe } from './describe';
import { expandLiterals, skipBlankLines } from './lines';
import { bareNotes } from './notes-text';
import type { PrettyOptions } from './options';
import { reflogNamer } from './reflog-text';
import { compileTrailers } from './trailers';
import type { Signatures } from './signatures';

export type Field = (commit: CommitId) => string;

/** What placeholders draw on. */
export interface Sources {
  readonly pretty: PrettyOptions;
  readonly walk: Walk;
  readonly text: CommitText;
  readonly signatures: Signatures;
}

const DATE_LETTERS: Readonly<Record<string, DateStyle>> = {
  t: 'unix',
  D: 'rfc',
  r: 'relative',
  i: 'iso',
  I: 'iso-strict',
  s: 'short',
  h: 'human',
};
const PLACEHOLDER =
  /^(?:[HhTtPpmdDSesfbBN]|[ac][nNeElLdDrtiIsh]|g[dDsnNeE]|G[G?SKFPT]|\((?:trailers|describe|decorate)(?::[^)]*)?\))/;

/**
 * Reads the placeholder at the start of `rest`, which follows a `%`, if it is one that says something of
 * the commit. `isColored` is set after `%C(auto)`.
 */
export function readPlaceholder(
  rest: string,
  sources: Sources,
  isColored: boolean,
): { readonly field: Field; readonly length: number } | null {
  const name = PLACEHOLDER.exec(rest)?.[0];
  const field = name === undefined ? null : fieldNamed(name, sources, isColored);
  return field && { field, length: name!.length };
}

function fieldNamed(name: string, sources: Sources, isColored: boolean): Field | null {
  const { pretty, walk, text } = sources;
  const { commits } = pretty;
  const idColor = colorSetting(commits.repo.config, 'color.diff.commit', 'yellow');
  const asId = (field: Field): Field => (isColored ? (commit) => paint(idColor, field(commit)) : field);
  const parentIds = (commit: CommitId): string[] => walk.parents(commit).map((parent) => commits.oid(parent));
  switch (name[0]) {
    case 'H':
      return asId((commit) => commits.oid(commit));
    case 'h':
      return asId((commit) => text.shortId(commits.oid(commit)));
    case 'T':
      return (commit) => commits.tree(commit);
    case 't':
      return (commit) => text.shortId(commits.tree(commit));
    case 'P':
      return (commit) => parentIds(commit).join(' ');
    case 'p':
      return (commit) =>
        parentIds(commit)
          .map((oid) => text.shortId(oid))
          .join(' ');
    case 'm':
      return (commit) => walk.mark(commit, true);
    case 'd':
      return decorationField(pretty, isColored, USUAL_STYLE);
    case 'D':
      return decorationField(pretty, isColored, { ...USUAL_STYLE, prefix: '', suffix: '' });
    case 'S':
      return pretty.command === 'log' ? (commit) => walk.source(commit) || '%S' : null;
    case 'e':
      return (commit) => text.object(commit).encoding ?? '';
    case 's':
      return (commit) => splitMessage(text.message(commit)).subject;
    case 'f':
      return (commit) => asFileName(skipBlankLines(text.message(commit)).split('\n', 1)[0]!);
    case 'b':
      return (commit) => splitMessage(text.message(commit)).body;
    case 'B':
      return (commit) => text.message(commit);
    case 'N':
      return pretty.notes && ((commit) => bareNotes(pretty.notes!.of(commits.oid(commit))));
    case 'a':
    case 'c':
      return personField(name, sources);
    case 'g':
      return reflogField(name[1]!, sources);
    case 'G':
      return (commit) => sources.signatures.field(name[1]!, commit);
    default:
      return namedField(name, sources, isColored);
  }
}

function decorationField(pretty: PrettyOptions, isColored: boolean, style: DecorationStyle): Field {
  return (commit) => pretty.decorations().format(pretty.commits.oid(commit), isColored, style);
}

function asFileName(subject: string): string {
  const words = subject.replace(/\.+/g, '.').match(/[\w.]+/g) ?? [];
  let name = words.join('-');
  while (name.endsWith('.') || name.endsWith('-')) name = name.slice(0, -1);
  return name;
}

function personField(name: string, { pretty, text }: Sources): Field {
  const role: Role = name.startsWith('a') ? 'author' : 'committer';
  const part = personPart(name[1]!, pretty);
  // Where a person or a date is malformed, Git prints its newer placeholders as they were typed.
  const missing = /[netdDri]/.test(name[1]!) ? '' : `%${name}`;
  return (commit) => {
    const person = text.person(commit, role);
    return (person && part(person)) ?? missing;
  };
}

function personPart(letter: string, pretty: PrettyOptions): (person: Person) => string | null {
  if (letter === 't') return ({ date }) => date && date.rawTime;
  if (letter === 'd' || letter in DATE_LETTERS) {
    const mode = letter === 'd' ? pretty.date : dateMode(DATE_LETTERS[letter]!);
    return ({ date }) => date && formatDate(date, mode, pretty.now);
  }
  const part = letter.toLowerCase();
  return (person) => {
    const { name, email } = letter === part ? person : pretty.mailmap().map(person.name, person.email);
    return part === 'n' ? name : part === 'e' ? email : email.split('@', 1)[0]!;
  };
}

function reflogField(letter: string, { pretty, walk }: Sources): Field {
  if (letter === 's') return () => walk.reflog?.entry.message ?? '';
  if (letter === 'd' || letter === 'D') {
    const name = reflogNamer(pretty, letter === 'd');
    return () => (walk.reflog ? name(walk.reflog) : '');
  }
  const part = personPart(letter, pretty);
  return () => (walk.reflog && part(walk.reflog.entry.who)) ?? '';
}

/** `%(name)` or `%(name:option,option)`. */
function namedField(whole: string, { pretty, text }: Sources, isColored: boolean): Field | null {
  const [, name, list = ''] = /^\((\w+):?(.*?),?\)$/s.exec(whole)!;
  const options = list === '' ? [] : list.split(',');
  if (name === 'describe') return compileDescribe(options, pretty.commits);
  if (name === 'trailers') {
    const trailersOf = compileTrailers(options, pretty.commits.repo.config);
    return trailersOf && ((commit) => trailersOf(text.message(commit)));
  }
  const style = { ...USUAL_STYLE };
  for (const option of options) {
    const [, key, value = ''] = /^([^=]*)(?:=(.*))?$/s.exec(option)!;
    if (!Object.hasOwn(style, key!)) return null;
    style[key as keyof DecorationStyle] = expandLiterals(value);
  }
  return decorationField(pretty, isColored, style);
}

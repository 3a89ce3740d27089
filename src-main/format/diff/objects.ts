import type { Oid } from '../../store/objects/object';
import { parsePerson } from '../../store/objects/person';
import { readTag } from '../../store/objects/tag';
import { MODE, readTree } from '../../store/objects/tree';
import { dateMode, formatDate } from '../dates/date';
import { fromHeader } from '../pretty/mail';
import type { PrettyOptions } from '../pretty/options';
import { isMail } from '../pretty/pretty-format';
import { colorSetting, paint } from '../text/color';

/** An annotated tag as `git show` prints it, without the object that it names. */
export function tagText(pretty: PrettyOptions, oid: Oid): string {
  const { objects } = pretty.commits.repo;
  const { name, tagger, message } = readTag(objects, oid);
  const hasMessage = objects.read(oid, 'tag').includes('\n\n');
  return `${title(pretty, `tag ${name}`)}\n${taggerLines(pretty, tagger ?? '')}${hasMessage ? `\n${message}` : ''}`;
}

export function treeText(pretty: PrettyOptions, oid: Oid, typedName: string): string {
  const names = readTree(pretty.commits.repo.objects, oid).map(
    ({ name, mode }) => `${name}${mode === MODE.tree ? '/' : ''}\n`,
  );
  return `${title(pretty, `tree ${typedName}`)}\n\n${names.join('')}`;
}

function title({ isColored, commits }: PrettyOptions, text: string): string {
  return isColored ? paint(colorSetting(commits.repo.config, 'color.diff.commit', 'yellow'), text) : text;
}

function taggerLines(pretty: PrettyOptions, line: string): string {
  const { format } = pretty;
  const person = parsePerson(line);
  if (!person || format.name === 'oneline') return '';
  const date = (mode = pretty.date): string =>
    formatDate(person.date ?? { time: 0, zone: '+0000' }, mode, pretty.now);
  const who = `${person.name} <${person.email}>`;
  if (isMail(format)) return `${fromHeader(person, pretty)}Date: ${date(dateMode('rfc'))}\n`;
  if (format.name === 'fuller') return `Tagger:     ${who}\nTaggerDate: ${date()}\n`;
  return `Tagger: ${who}\n${format.name === 'medium' ? `Date:   ${date()}\n` : ''}`;
}

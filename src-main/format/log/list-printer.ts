import type { CommitId } from '../../history/commit-table';
import type { Walk } from '../../revision/walk';
import type { PrettyOptions } from '../pretty/options';
import { CommitPrinter } from './commit-printer';

export interface ListStyle {
  /** `ids` is the plain list; `header` is `--header` without a format, which ends each commit with a NUL. */
  readonly detail: 'ids' | 'header' | 'format';
  readonly showsTime: boolean;
  /** False under `--no-commit-header`, which only a template heeds. */
  readonly showsIdLine: boolean;
}

/** Commits as `git rev-list` prints them. `note` follows the ids, as `--bisect-all` has it. */
export function listPrinter(
  pretty: PrettyOptions,
  walk: Walk,
  style: ListStyle,
): (commit: CommitId, note?: string) => string {
  const { commits, format } = pretty;
  const printer = new CommitPrinter(pretty, walk);
  const { margin } = printer;
  const isOneLine = format.name === 'oneline';
  const showsIdLine = style.showsIdLine || format.name !== 'template';
  const label = style.detail === 'format' && showsIdLine && !isOneLine ? 'commit ' : '';

  return (commit, note = '') => {
    if (pretty.lineEnd === '\0') {
      const relatives = printer.relatives(commit).map((relative) => ` ${commits.oid(relative)}`);
      return `${printer.id(commit)}${walk.isBoundary(commit) ? '\0boundary=yes' : ''}${relatives.join('')}\0`;
    }
    printer.advance(commit);
    let text = margin.beforeCommit();
    if (style.showsTime) text += `${walk.knownTime(commit)} `;
    if (showsIdLine) text += label + printer.mark(commit) + printer.id(commit);
    for (const relative of printer.relatives(commit)) text += ` ${commits.oid(relative)}`;
    text += note + (isOneLine ? ' ' : showsIdLine ? '\n' : '');

    const body = style.detail === 'ids' ? '' : printer.body(commit);
    if (body !== '') {
      text += (isOneLine ? '' : margin.next()) + margin.beside(body);
      return text + (body.endsWith('\n') ? margin.spacer() : '') + (style.detail === 'header' ? '\0' : '\n');
    }
    const rows = margin.remainder();
    return text + (rows && `${rows}\n`) + (isOneLine ? '\n' : '');
  };
}

import { encodeText } from '../../base/text';
import type { CommitId } from '../../history/commit-table';
import type { ReflogPlace, Walk } from '../../revision/walk';
import { headedNotes } from '../pretty/notes-text';
import type { PrettyOptions } from '../pretty/options';
import { isMail } from '../pretty/pretty-format';
import { reflogNamer } from '../pretty/reflog-text';
import { colorSetting, paint } from '../text/color';
import { recode } from '../text/recode';
import { CommitPrinter } from './commit-printer';

/** What a diff needs to know of the text above it. */
export interface DiffPlace {
  /** Gives the margin for each line. */
  prefix(): string;
  readonly header: 'empty' | 'oneline' | 'full';
  /** Mail that has notes already has the `---` that would come before a stat. */
  readonly dashesShown: boolean;
}

/** What carries over from one entry to the next, even across the walks of one `show`. */
export interface Spacing {
  hasShownOne: boolean;
  /** Whether the last entry's text ended in a newline, so that a separator makes a line of its own. */
  endedLine: boolean;
}

/** Commits as `git log` prints them. */
export class LogPrinter {
  private readonly printer: CommitPrinter;
  private readonly header: DiffPlace['header'];
  private readonly idColor: string;
  private readonly reflogName: (place: ReflogPlace) => string;
  private dashesShown = false;

  constructor(
    private readonly pretty: PrettyOptions,
    private readonly walk: Walk,
    private readonly spacing: Spacing,
  ) {
    const { format } = pretty;
    this.printer = new CommitPrinter(pretty, walk);
    this.header =
      format.name === 'oneline'
        ? 'oneline'
        : format.name === 'template' && format.template === ''
          ? 'empty'
          : 'full';
    this.idColor = colorSetting(pretty.commits.repo.config, 'color.diff.commit', 'yellow');
    this.reflogName = reflogNamer(pretty, false);
  }

  /** Call it for each commit of the walk, printed or not. */
  advance(commit: CommitId): void {
    this.printer.advance(commit);
  }

  /** One entry, up to its diff. `from` is the parent that the diff is against, where a merge has one for each. */
  entry(commit: CommitId, from: CommitId | null, hasDiff: boolean): string {
    if (hasDiff) this.dashesShown = false;
    const { pretty, spacing, walk } = this;
    const { margin } = this.printer;
    const { format, lineEnd } = pretty;
    let text = '';
    if (spacing.hasShownOne && !format.terminates)
      text += (lineEnd === '\n' && spacing.endedLine ? margin.spacer() : '') + lineEnd;
    spacing.hasShownOne = true;
    text += margin.beforeCommit();

    if (isMail(format))
      text += `From ${pretty.commits.oid(commit)} Mon Sep 17 00:00:00 2001\n${margin.next()}`;
    else if (format.name !== 'template') {
      text += this.idLine(commit, from);
      if (walk.reflog) text += this.reflogLines(walk.reflog);
      if (walk.reflog && format.name === 'oneline') return text;
    }

    if (pretty.showsSignatures)
      for (const line of this.printer.signatures.lines(commit)) text += `${line}\n${margin.next()}`;

    const body = this.printer.body(commit) + this.notes(commit);
    if (pretty.showsSize) text += `log size ${encodeText(body).length}\n${margin.next()}`;
    text += margin.beside(body);
    // Looking at the end of the text would flatten it, which a plain list can do without.
    spacing.endedLine = (pretty.showsGraph || pretty.linePrefix !== '') && body.endsWith('\n');
    if (format.terminates && this.header !== 'empty')
      text += (spacing.endedLine ? margin.spacer() : '') + lineEnd;
    return text;
  }

  /** For the diff below the last entry. */
  diffPlace(): DiffPlace {
    return { prefix: () => this.printer.margin.spacer(), header: this.header, dashesShown: this.dashesShown };
  }

  private idLine(commit: CommitId, from: CommitId | null): string {
    const { pretty, printer } = this;
    const isOneLine = pretty.format.name === 'oneline';
    const mark = printer.mark(commit);
    let ids = (isOneLine ? '' : 'commit ') + (mark && `${mark} `) + printer.id(commit);
    for (const relative of printer.relatives(commit)) ids += ` ${printer.id(relative)}`;
    if (from !== null) ids += ` (from ${printer.id(from)})`;

    let line = pretty.isColored ? paint(this.idColor, ids) : ids;
    const source = pretty.showsSource ? this.walk.source(commit) : null;
    if (source) line += `\t${source}`;
    if (pretty.decorates) line += pretty.decorations().format(pretty.commits.oid(commit), pretty.isColored);
    return isOneLine ? `${line} ` : `${line}\n${printer.margin.next()}`;
  }

  private reflogLines(place: ReflogPlace): string {
    const { who, message } = place.entry;
    const name = this.reflogName(place);
    if (this.pretty.format.name === 'oneline') return `${name}: ${message}\n`;
    return `Reflog: ${name} (${who.name} <${who.email}>)\nReflog message: ${message}\n`;
  }

  private notes(commit: CommitId): string {
    const { notes, format, commits, encoding } = this.pretty;
    if (!notes || notes.isEmpty || format.name === 'template') return '';
    const text = recode(headedNotes(notes.of(commits.oid(commit))), encoding);
    if (text === '' || !isMail(format)) return text;
    // Without diffs, Git never forgets that it has drawn the line once.
    const line = this.dashesShown ? '\n' : '---\n';
    this.dashesShown = true;
    return line + text;
  }
}

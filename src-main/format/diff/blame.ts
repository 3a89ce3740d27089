import { localOffset, MINUTE } from '../../base/dates/calendar';
import { quotePath } from '../../diff/paths/quote';
import type { CommitId, CommitTable } from '../../history/commit-table';
import { type Blame, type BlameOrigin, type BlameRun, UNCOMMITTED } from '../../revision/blame/blame';
import type { Mailmap } from '../../store/mailmap';
import { abbreviate, defaultAbbreviation } from '../../store/objects/abbreviate';
import { readCommit } from '../../store/objects/commit';
import { parsePerson } from '../../store/objects/person';
import { type DateMode, type DateStyle, formatDate, type ZonedTime } from '../dates/date';
import { displayWidth } from '../text/width';
import type { DiffWriter } from './writer';

export interface BlameOptions {
  readonly path: string;
  readonly mailmap: Mailmap;
  readonly now: number;
  /** Null is seconds and zone (`-t`). */
  readonly date: DateMode | null;
  /** Null is as many as tell the commits from every other object. One more is printed, for the `^` of a boundary. */
  readonly digits: number | null;
  readonly blanksBoundary: boolean;
  readonly marksIgnored: boolean;
  readonly marksUnblamable: boolean;
  readonly showsAuthor: boolean;
  readonly showsEmail: boolean;
  readonly showsName: boolean;
  readonly showsNumber: boolean;
}

interface Signature {
  readonly name: string;
  /** In angle brackets. */
  readonly email: string;
  readonly date: ZonedTime;
}

interface Details {
  readonly author: Signature;
  readonly committer: Signature;
  readonly summary: string;
}

const DATE_WIDTHS: Readonly<Record<DateStyle, number>> = {
  default: 30,
  relative: 22,
  iso: 25,
  'iso-strict': 25,
  rfc: 31,
  short: 10,
  raw: 16,
  unix: 10,
  human: 16,
};

export class BlamePrinter {
  private readonly known = new Map<CommitId, Details>();

  constructor(
    private readonly commits: CommitTable,
    private readonly blame: Blame,
    private readonly options: BlameOptions,
    private readonly out: DiffWriter,
  ) {}

  writeColumns(): void {
    const { options, blame } = this;
    const widest = (measure: (run: BlameRun) => number): number =>
      blame.runs.reduce((most, run) => Math.max(most, measure(run)), 0);
    const who = ({ origin }: BlameRun): string =>
      this.details(origin).author[options.showsEmail ? 'email' : 'name'];
    const showsName = options.showsName || blame.runs.some(({ origin }) => origin.path !== options.path);
    const widths = {
      id: this.idWidth(),
      name: widest(({ origin }) => Buffer.byteLength(origin.path)),
      originLine: String(widest(({ originStart, start, end }) => originStart + end - start)).length,
      who: options.showsAuthor ? widest((run) => displayWidth(who(run))) : 0,
      line: String(widest(({ end }) => end)).length,
    };
    for (const run of blame.runs) {
      const { origin } = run;
      const name = showsName
        ? ` ${origin.path}${' '.repeat(widths.name - Buffer.byteLength(origin.path))}`
        : '';
      const head = this.id(run, widths.id) + name;
      const author = options.showsAuthor
        ? ` (${padded(who(run), widths.who)} ${this.date(origin).padStart(10)}`
        : '';
      for (let line = run.start; line < run.end; line++) {
        const number = options.showsNumber
          ? ` ${String(run.originStart + line - run.start + 1).padStart(widths.originLine)}`
          : '';
        this.writeLine(`${head}${number}${author} ${String(line + 1).padStart(widths.line)}) `, line);
      }
    }
  }

  /** A commit is described once, unless `repeats`. */
  writePorcelain(repeats: boolean): void {
    const described = new Set<CommitId>();
    const paths = new Map<CommitId, Set<string>>();
    for (const { origin } of this.blame.runs)
      paths.set(origin.commit, (paths.get(origin.commit) ?? new Set<string>()).add(origin.path));
    const { marksIgnored, marksUnblamable } = this.options;
    for (const { origin, originStart, start, end, isIgnored, isUnblamable } of this.blame.runs) {
      const marks =
        (marksUnblamable && isUnblamable ? 'unblamable\n' : '') +
        (marksIgnored && isIgnored ? 'ignored\n' : '');
      for (let line = start; line < end; line++) {
        let head = `${this.oid(origin.commit)} ${originStart + line - start + 1} ${line + 1}${line === start ? ` ${end - start}` : ''}\n`;
        if (repeats || !described.has(origin.commit)) head += this.describe(origin) + this.fileLines(origin);
        else if (line === start && paths.get(origin.commit)!.size > 1) head += this.fileLines(origin);
        described.add(origin.commit);
        this.writeLine(`${head}${marks}\t`, line);
      }
    }
  }

  private writeLine(head: string, line: number): void {
    const { lines } = this.blame;
    this.out.text(head);
    this.out.slice(lines, lines.starts[line]!, lines.contentEnd(line));
    this.out.text('\n');
  }

  private describe(origin: BlameOrigin): string {
    const details = this.details(origin);
    const people = (['author', 'committer'] as const).map((role) => {
      const { name, email, date } = details[role];
      return `${role} ${name}\n${role}-mail ${email}\n${role}-time ${date.rawTime ?? date.time}\n${role}-tz ${date.zone}\n`;
    });
    return `${people.join('')}summary ${details.summary}\n${origin.isBoundary ? 'boundary\n' : ''}`;
  }

  private fileLines({ path, previous }: BlameOrigin): string {
    const quote = (name: string): string =>
      quotePath(name, this.commits.repo.config.boolean('core.quotePath') ?? true);
    return `${previous ? `previous ${this.oid(previous.commit)} ${quote(previous.path)}\n` : ''}filename ${quote(path)}\n`;
  }

  private idWidth(): number {
    const { objects, config, hash } = this.commits.repo;
    let { digits } = this.options;
    if (digits === null) {
      digits = defaultAbbreviation(objects, config);
      for (const commit of new Set(this.blame.runs.map(({ origin }) => origin.commit)))
        digits = abbreviate(objects, this.oid(commit), digits).length;
    }
    return Math.min(digits + 1, hash.bytes * 2);
  }

  private id({ origin, isIgnored, isUnblamable }: BlameRun, width: number): string {
    const { blanksBoundary, marksIgnored, marksUnblamable } = this.options;
    const isBlank = origin.isBoundary && blanksBoundary;
    const marks =
      (origin.isBoundary && !isBlank ? '^' : '') +
      (marksUnblamable && isUnblamable ? '*' : '') +
      (marksIgnored && isIgnored ? '?' : '');
    return (marks + (isBlank ? '' : this.oid(origin.commit))).slice(0, width).padEnd(width);
  }

  private date(origin: BlameOrigin): string {
    const { date: mode, now } = this.options;
    const { date } = this.details(origin).author;
    if (!mode) return `${date.rawTime ?? date.time} ${date.zone}`;
    const width =
      mode.style === 'format'
        ? Buffer.byteLength(formatDate({ time: 0, zone: '+0000' }, mode, now))
        : DATE_WIDTHS[mode.style];
    return padded(formatDate(date, mode, now), width);
  }

  private oid(commit: CommitId): string {
    return commit === UNCOMMITTED ? this.commits.repo.hash.zero : this.commits.oid(commit);
  }

  private details({ commit, path }: BlameOrigin): Details {
    let details = this.known.get(commit);
    if (!details)
      this.known.set(
        commit,
        (details = commit === UNCOMMITTED ? this.draftDetails(path) : this.readDetails(commit)),
      );
    return details;
  }

  private readDetails(commit: CommitId): Details {
    const oid = this.oid(commit);
    const { author, committer, message } = readCommit(this.commits.repo.objects, oid);
    const summary = /^(?:[ \t\r]*\n)*([^\n\0]*)/.exec(message)![1]! || `(${oid})`;
    return { author: this.signature(author), committer: this.signature(committer), summary };
  }

  private draftDetails(path: string): Details {
    const { now } = this.options;
    const minutes = Math.round(localOffset(now) / MINUTE);
    const zone =
      (minutes < 0 ? '-' : '+') +
      String(Math.floor(Math.abs(minutes) / 60) * 100 + (Math.abs(minutes) % 60)).padStart(4, '0');
    const nobody = this.signature(`Not Committed Yet <not.committed.yet> ${now} ${zone}`);
    return { author: nobody, committer: nobody, summary: `Version of ${path} from ${path}` };
  }

  private signature(line: string): Signature {
    const person = parsePerson(line);
    const date = person?.date ?? { time: 0, zone: '(unknown)' };
    if (!person) return { name: '(unknown)', email: '(unknown)', date };
    const { name, email } = this.options.mailmap.map(person.name, person.email);
    return { name, email: `<${email}>`, date };
  }
}

function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - displayWidth(text)));
}

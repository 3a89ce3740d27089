import type { CommitId } from '../../history/commit-table';
import type { PersonId } from '../../history/people';
import { abbreviate } from '../../store/objects/abbreviate';
import { type Commit, readCommit } from '../../store/objects/commit';
import type { Oid } from '../../store/objects/object';
import { parsePerson, type Person } from '../../store/objects/person';
import type { PrettyOptions } from './options';

export type Role = 'author' | 'committer';

/** Git's strings end at a NUL, and so does what it shows of a commit. */
export function beforeNul(text: string): string {
  const end = text.indexOf('\0');
  return end < 0 ? text : text.slice(0, end);
}

/** The parts of commits that formats print: from the commit table where it has them, or else from the object. */
export class CommitText {
  private readonly people = new Map<PersonId, Person | null>();
  private lastCommit: CommitId = -1;
  private lastObject: Commit | undefined;

  constructor(private readonly pretty: PrettyOptions) {}

  object(commit: CommitId): Commit {
    const { commits } = this.pretty;
    if (commit !== this.lastCommit) this.lastObject = readCommit(commits.repo.objects, commits.oid(commit));
    this.lastCommit = commit;
    return this.lastObject!;
  }

  shortId(oid: Oid): string {
    return abbreviate(this.pretty.commits.repo.objects, oid, this.pretty.shortIdLength());
  }

  message(commit: CommitId): string {
    return beforeNul(this.pretty.commits.message(commit));
  }

  /** Whether the table holds all that a format shows of the commit, so that its object need not be read. */
  isRegular(commit: CommitId): boolean {
    return !Number.isNaN(this.pretty.commits.authorZone(commit));
  }

  /** Null if the line is malformed. Of several such lines, templates take the last. */
  person(commit: CommitId, role: Role): Person | null {
    const { commits } = this.pretty;
    const isAuthor = role === 'author';
    const zone = isAuthor ? commits.authorZone(commit) : commits.committerZone(commit);
    if (Number.isNaN(zone)) return this.parsedPerson(commit, role);
    const id = isAuthor ? commits.author(commit) : commits.committer(commit);
    let known = this.people.get(id);
    if (known === undefined) this.people.set(id, (known = parsePerson(commits.people.identities[id]!)));
    const time = isAuthor ? commits.authorTime(commit) : commits.time(commit);
    return (
      known && {
        name: known.name,
        email: known.email,
        date: { time, rawTime: String(time), zone: String(zone) },
      }
    );
  }

  private parsedPerson(commit: CommitId, role: Role): Person | null {
    const lines = this.object(commit).headers.filter(([name]) => name === role);
    return parsePerson(lines.at(-1)?.[1] ?? '');
  }
}

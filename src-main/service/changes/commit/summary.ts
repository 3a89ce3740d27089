import type { CommitDetails, CommitSummary, Signer } from '../../../../src-shared/contract/changes';
import { ifReadable } from '../../../../src-shared/errors';
import type { CommitId } from '../../../history/commit-table';
import { Mailmap, readMailmap } from '../../../store/mailmap';
import { splitMessage } from '../../../store/objects/commit';
import { parsePerson } from '../../../store/objects/person';
import { History } from '../../../safety/history';
import { stashShape } from '../../../safety/stash';
import { type Engine, perEngine } from '../../engine';

/** A list shows one line of each, so more would only fill its messages. */
const MAX_LINE_LENGTH = 300;

const mailmapOf = perEngine(({ repo }) =>
  ifReadable(
    () => readMailmap(repo),
    () => new Mailmap(),
  ),
);

/** Reads `Name <email> date`, and applies the mailmap. */
export function signerOf(engine: Engine, line: string): Signer {
  const person = parsePerson(line);
  if (!person) return { name: line.trim(), email: '', date: null };
  const { name, email } = mailmapOf(engine).map(person.name, person.email);
  return { name, email, date: person.date && { time: person.date.time, zone: person.date.zone } };
}

export function summarize(engine: Engine, commit: CommitId): CommitSummary {
  const { commits } = engine;
  const author = commits.author(commit);
  return {
    oid: commits.oid(commit),
    subject: splitMessage(commits.message(commit)).subject.slice(0, MAX_LINE_LENGTH),
    author: signerOf(engine, commits.people.identities[author]!).name.slice(0, MAX_LINE_LENGTH),
    time: commits.authorTime(commit),
    commitTime: commits.time(commit),
  };
}

/** For an id that came from the page, and so may name anything or nothing. */
export function commitNamed({ repo, commits }: Engine, oid: string): CommitId {
  const commit = commits.peel(oid);
  if (commit < 0) throw repo.objects.absence(oid, 'commit');
  return commit;
}

export function treeOf(engine: Engine, oid: string): string {
  return engine.commits.tree(commitNamed(engine, oid));
}

/** Null for a root. */
export function firstParentTree({ commits }: Engine, commit: CommitId): string | null {
  return commits.parentCount(commit) > 0 ? commits.tree(commits.parent(commit, 0)) : null;
}

export function stashOf({ commits }: Engine, commit: CommitId): CommitDetails['stash'] {
  const shape = stashShape(new History(commits), commit);
  return shape && { untracked: shape.untracked === null ? null : commits.oid(shape.untracked) };
}

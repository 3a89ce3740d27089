import fs from 'node:fs';
import path from 'node:path';
import { BelayError, isFailure } from '../../../src-shared/errors';
import type { WordPlace, WordReading } from '../../../src-shared/query/parse';
import { errorCode } from '../../base/files';
import { encodeText } from '../../base/text';
import type { CommitTable } from '../../history/commit-table';
import type { Repository } from '../../store/repository';
import { rangeFailure, readRange } from './ranges';
import { NameReader } from './reader';
import type { Preference } from './short-id';

/** Whether a word is a revision or a range, with every end in the repository. */
export function isRevision(commits: CommitTable, word: string): boolean {
  try {
    const ends = readRange(new NameReader(commits), word, { prefer: 'committish' });
    return ends !== null && ends.every(({ oid }) => commits.repo.objects.has(oid));
  } catch (error) {
    if (isFailure(error, 'bad-revision', 'usage', 'bad-pattern')) return false;
    throw error;
  }
}

/**
 * Tells revisions from paths as Git does where no `--` says: a word must be one or the other, and the first
 * path ends the revisions. `prefer` is `committish` in `log`, and `null` in `rev-list`.
 */
export function gitWordReader(
  commits: CommitTable,
  cwd: string,
  prefer: Preference | null = 'committish',
): (word: string, place: WordPlace) => WordReading {
  const { repo } = commits;
  const reader = new NameReader(commits);
  return (word, { args, index, hasSeparator, ignoreMissing }) => {
    if (hasSeparator) return 'revision';
    if (word !== '..' && readRange(reader, word, { prefer: prefer ?? undefined })) {
      if (!word.startsWith('^')) refuseIfAlsoFile(repo, cwd, word);
      return 'revision';
    }
    if (ignoreMissing && word !== '..') return 'revision';
    if (word.startsWith('^') || !couldBePath(repo, cwd, word)) throw neitherFailure(reader, word);
    for (const later of args.slice(index + 1)) requirePath(repo, cwd, later);
    return 'paths';
  };
}

const SEPARATOR_HINT = "Use '--' to separate paths from revisions: <revision>... -- <file>...";

export function refuseIfAlsoFile(repo: Repository, cwd: string, word: string): void {
  if (repo.workTree === null || !exists(repo, cwd, word)) return;
  const message = `'${word}' is ambiguous: it names a revision, and a file too.\n${SEPARATOR_HINT}`;
  throw new BelayError('bad-revision', message, word);
}

export function neitherFailure(reader: NameReader, word: string): BelayError {
  const { message } = rangeFailure(reader, word);
  return new BelayError(
    'bad-revision',
    `${message}\nIt is not a path in the work tree either. ${SEPARATOR_HINT}`,
    word,
  );
}

export function requirePath(repo: Repository, cwd: string, word: string): void {
  if (word.startsWith('-'))
    throw new BelayError('bad-revision', `'${word}' stands among the paths. Put options before them.`, word);
  if (couldBePath(repo, cwd, word)) return;
  throw new BelayError('bad-revision', `The work tree has nothing at '${word}'.\n${SEPARATOR_HINT}`, word);
}

/** A glob or long magic needs no file behind it. */
export function couldBePath(repo: Repository, cwd: string, word: string): boolean {
  return word.startsWith(':(') || /[*?[]/.test(word.replace(/\\./gs, '')) || exists(repo, cwd, word);
}

function exists({ workTree }: Repository, cwd: string, word: string): boolean {
  const [, magic = '', name] = /^(:[/!^])?(.*)$/s.exec(word)!;
  if (name === '') return magic !== '';
  try {
    // Not normalised: `a/../b` exists only if `a` does.
    const folder = magic === ':/' ? (workTree ?? cwd) : cwd;
    fs.lstatSync(encodeText(path.isAbsolute(name!) ? name! : folder + path.sep + name));
    return true;
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return false;
  }
}

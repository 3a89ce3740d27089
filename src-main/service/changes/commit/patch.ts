import type { Input } from '../../../../src-shared/contract/contract';
import { limitError } from '../../../base/limits';
import { encodeText } from '../../../base/text';
import { listChanges } from '../../../diff/changes';
import { sizeOf } from '../../../diff/content';
import { DEFAULT_RENAMES } from '../../../diff/renames/detect';
import { dateMode, formatDate } from '../../../format/dates/date';
import { patchText } from '../../../format/diff/patch-text';
import { readCommit, splitMessage } from '../../../store/objects/commit';
import { parsePerson } from '../../../store/objects/person';
import type { Repository } from '../../../store/repository';
import type { Engine } from '../../engine';
import { commitNamed, firstParentTree, treeOf } from './summary';

/** Of all the versions that go into one patch. It is made whole in memory. */
const MAX_BYTES = 512 * 2 ** 20;

/** A merge is taken against its first parent. */
export function makePatch(engine: Engine, { before, after }: Input<'changes.patch'>): Buffer {
  const { repo, commits } = engine;
  const commit = commitNamed(engine, after);
  const base = before ? treeOf(engine, before) : firstParentTree(engine, commit);
  const changes = listChanges(repo, base, commits.tree(commit), { renames: DEFAULT_RENAMES });
  const bytes = changes.reduce(
    (sum, change) => sum + sizeOf(repo, change.before) + sizeOf(repo, change.after),
    0,
  );
  if (bytes > MAX_BYTES) throw limitError('This patch', 'the bytes of its files', MAX_BYTES);
  return Buffer.concat([
    encodeText(before ? '' : mailHead(repo, commits.oid(commit))),
    patchText(repo, changes),
  ]);
}

/** For `git am`, not for a mail server: the headers stay readable UTF-8. */
function mailHead({ objects }: Repository, oid: string): string {
  const commit = readCommit(objects, oid);
  const { name = '', email = '', date } = parsePerson(commit.author) ?? {};
  const { subject, body } = splitMessage(commit.message);
  return [
    `From ${oid} Mon Sep 17 00:00:00 2001`,
    `From: ${/^[\p{L}\p{N} '-]*$/u.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`} <${email}>`,
    ...(date ? [`Date: ${formatDate(date, dateMode('rfc'), date.time)}`] : []),
    `Subject: [PATCH] ${subject}`,
    'Content-Type: text/plain; charset=UTF-8',
    '',
    ...(body ? [body.trimEnd()] : []),
    '---\n',
  ].join('\n');
}

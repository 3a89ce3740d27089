import { BelayError } from '../../../src-shared/errors';
import { pathFromTop } from '../../diff/paths/pathspec-item';
import { readIndex } from '../../store/index-file/read';
import type { Oid } from '../../store/objects/object';
import { findEntry, MODE } from '../../store/objects/tree';
import type { Repository } from '../../store/repository';
import type { Revision } from './revision';

/** What was found, or else the end of a message that says why nothing was. */
type PathLookup = Revision | string;

/** `rev:path`. `label` is the `rev` as it was typed. */
export function findInTree(repo: Repository, tree: Oid, label: string, typed: string): PathLookup {
  const path = fromTop(repo, typed);
  const entry = /^\/|\/\//.test(path) ? null : findEntry(repo.objects, tree, path);
  if (entry && (entry.mode === MODE.tree || !path.endsWith('/')))
    return { oid: entry.oid, path, mode: entry.mode };
  const isNearby = repo.prefix !== '' && findEntry(repo.objects, tree, repo.prefix + path) !== null;
  return `: '${label}' has nothing at '${path}'${isNearby ? `. Did you mean '${label}:./${path}'?` : ''}`;
}

/** What follows the first colon of `:path` or `:2:path`. */
export function findInIndex(repo: Repository, text: string): PathLookup {
  const [, digit = '0', typed] = /^(?:([0-3]):)?(.*)$/s.exec(text)!;
  const path = fromTop(repo, typed!);
  const { entries } = readIndex(repo);
  const stages = entries.filter((entry) => entry.path === path);
  const folded = entries.find((entry) => entry.mode === MODE.tree && path.startsWith(entry.path));
  const entry =
    folded && digit === '0'
      ? findEntry(repo.objects, folded.oid, path.slice(folded.path.length))
      : stages.find(({ stage }) => stage === Number(digit));
  if (entry && (entry.mode !== MODE.tree || path === folded?.path))
    return { oid: entry.oid, path, mode: entry.mode };
  return stages[0]
    ? `: path '${path}' is in the index, but not at stage ${digit}. Did you mean ':${stages[0].stage}:${path}'?`
    : `: path '${path}' is not in the index`;
}

function fromTop(repo: Repository, typed: string): string {
  if (!/^\.\.?\//.test(typed)) return typed;
  if (repo.workTree !== null) return pathFromTop(repo, typed);
  throw new BelayError('bad-revision', `'${typed}' is relative to a work tree, and there is none here.`);
}

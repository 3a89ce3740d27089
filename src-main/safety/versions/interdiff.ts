import { changeBetween, type FileChange, type FileVersion } from '../../diff/change';
import { readContent } from '../../diff/content';
import { diffLines } from '../../diff/lines/diff-lines';
import { forEachRun, groupHunks } from '../../diff/lines/hunks';
import { mergeTrees, transientFile } from '../../diff/merge/trees';
import { PathVersions } from '../../diff/trees/path-versions';
import type { CommitId } from '../../history/commit-table';
import { departuresFrom } from '../../revision/remerge';
import { MODE } from '../../store/objects/tree';
import type { History } from '../history';

const MESSAGE = 'Commit message';

export interface Interdiff {
  readonly changes: FileChange[];
  readonly asPatches: string[];
}

/**
 * What an author changed between two versions of a commit. The old one is replayed on the new one's parent, so that
 * what came with the new base is on both sides. A file where that conflicts is shown as a diff of its two patches.
 */
export function interdiff({ commits, repo }: History, before: CommitId, after: CommitId): Interdiff {
  const versions = new PathVersions(commits);
  const parentTree = (commit: CommitId): string | null =>
    commits.parentCount(commit) > 0 ? commits.tree(commits.parent(commit, 0)) : null;
  const textFile = (path: string, text: Buffer): FileVersion =>
    transientFile(repo, { path, mode: MODE.file }, text);
  const patchOf = (commit: CommitId, path: string, context: number): Buffer => {
    const old = commits.parentCount(commit) > 0 ? versions.fileAt(commits.parent(commit, 0), path) : null;
    const read = (file: FileVersion | null): Buffer =>
      file?.mode === MODE.submodule ? Buffer.from(`${file.oid}\n`) : readContent(repo, file);
    const diff = diffLines(read(old), read(versions.fileAt(commit, path)));
    const parts: Buffer[] = [];
    for (const hunk of groupHunks(diff, { context })) {
      parts.push(Buffer.from('@@\n'));
      forEachRun(diff, hunk, (sign, { data, starts }, from, to) => {
        for (let line = from; line < to; line++)
          parts.push(Buffer.from(sign), data.subarray(starts[line], starts[line + 1]));
      });
    }
    return Buffer.concat(parts);
  };

  const merged = mergeTrees(repo, parentTree(before), parentTree(after), commits.tree(before), [
    'new base',
    'old version',
  ]);
  const asPatches: string[] = [];
  const changes = departuresFrom(commits, after, merged).flatMap(({ change, merged: file }) => {
    if (!file?.hasConflict) return change;
    const paths = [file.base?.path ?? change.path, change.path] as const;
    // Only the lines around it have changed.
    if (patchOf(before, paths[0], 0).equals(patchOf(after, paths[1], 0))) return [];
    asPatches.push(change.path);
    return changeBetween(
      textFile(change.path, patchOf(before, paths[0], 3)),
      textFile(change.path, patchOf(after, paths[1], 3)),
    );
  });
  const [one, other] = [before, after].map((commit) => Buffer.from(commits.message(commit))) as [
    Buffer,
    Buffer,
  ];
  if (!one.equals(other)) changes.push(changeBetween(textFile(MESSAGE, one), textFile(MESSAGE, other)));
  return { changes, asPatches };
}

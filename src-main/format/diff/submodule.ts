import { EMPTY_QUERY, nameTerm } from '../../../src-shared/query/query';
import { LIMITS, limitError } from '../../base/limits';
import type { FileChange } from '../../diff/change';
import { listChanges } from '../../diff/changes';
import { Submodules } from '../../diff/submodules';
import { type CommitId, CommitTable } from '../../history/commit-table';
import { mergeBases } from '../../revision/merge-base';
import { runQuery } from '../../revision/walk';
import { splitMessage } from '../../store/objects/commit';
import { MODE } from '../../store/objects/tree';
import { defaultStyle, type Printing, shortId } from './style';

type ChangesWriter = (printing: Printing, changes: readonly FileChange[]) => void;

/** The commits at the two ends; null for the side that has no submodule. */
type Ends = readonly [CommitId | null, CommitId | null];

export function isSubmoduleChange({ before, after }: FileChange): boolean {
  return [before, after].every((file) => !file || file.mode === MODE.submodule);
}

/** Prints what happened inside a submodule: its commits (`--submodule=log`) or its patch (`=diff`). */
export function writeSubmodule(printing: Printing, change: FileChange, writeChanges: ChangesWriter): void {
  const { repo, style, out } = printing;
  const { before, after } = change;
  const folder = (before ?? after)!.path;
  const inner = new Submodules(repo).open(folder);
  try {
    const commits = inner && new CommitTable(inner);
    const [from, to] = [before, after].map(
      (file) => file && (commits?.peel(file.oid) ?? -1),
    ) as unknown as Ends;
    const isAbsent = from === -1 || to === -1;
    // A submodule that only moved is mentioned only if Git cannot look inside it.
    if (from === to && !isAbsent) return;
    const [base] = isAbsent || from === null || to === null ? [] : mergeBases(commits!, from, [to]);
    const oneSided = !before ? '(new submodule)' : !after ? '(submodule deleted)' : null;
    const note = isAbsent && (inner || !oneSided) ? '(commits not present)' : oneSided;
    const ids = [before, after].map((file) => shortId(repo, file?.oid, style.usualDigits));
    const range = ids.join(base === from || base === to ? '..' : '...');
    out.line(`Submodule ${folder} ${range}${note ? ` ${note}` : base === to ? ' (rewind):' : ':'}`);
    if (!commits || isAbsent) return;
    if (style.submodules === 'diff') writeInnerPatch(printing, commits, folder, [from, to], writeChanges);
    else if (before && after) writeInnerLog(printing, commits, `${before.oid}...${after.oid}`);
  } finally {
    inner?.objects.release();
  }
}

function writeInnerLog({ style: { palette }, out }: Printing, commits: CommitTable, range: string): void {
  const { list, walk } = runQuery(commits, {
    ...EMPTY_QUERY,
    revisions: [nameTerm(range)],
    firstParent: true,
    leftRight: true,
  });
  for (const commit of list) {
    const [color, mark] = walk.isLeft(commit) ? [palette.old, '<'] : [palette.new, '>'];
    out.line(`${color}  ${mark} ${splitMessage(commits.message(commit)).subject}${palette.reset}`);
  }
}

/** Only the colours and the prefixes carry over from the outer diff. */
function writeInnerPatch(
  { style, out }: Printing,
  commits: CommitTable,
  folder: string,
  ends: Ends,
  writeChanges: ChangesWriter,
): void {
  const { repo } = commits;
  const depth = (style.submoduleDepth ?? 0) + 1;
  if (depth > LIMITS.submoduleDepth) throw limitError(folder, 'nested submodules', LIMITS.submoduleDepth);
  const [before, after] = ends.map((commit) => (commit === null ? null : commits.tree(commit)));
  const prefixes = [`${style.prefixes[0]}${folder}/`, `${style.prefixes[1]}${folder}/`] as const;
  const innerStyle = {
    ...defaultStyle(repo),
    palette: style.palette,
    swapsPrefixes: style.swapsPrefixes,
    prefixes,
    submodules: style.submodules,
    submoduleDepth: depth,
  };
  writeChanges({ repo, style: innerStyle, out }, listChanges(repo, before!, after!));
}

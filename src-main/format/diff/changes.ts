import type { DiffOutput } from '../../../src-shared/options/diff-terms';
import type { FileChange } from '../../diff/change';
import { MODE } from '../../store/objects/tree';
import { writeCheck } from './check';
import { weighByContent, weighByLines, writeDirstat } from './dirstat';
import { measureFiles } from './file-stats';
import { summaryLines, writeListed } from './listing';
import { detailLines, patchedAs, writePatch } from './patch';
import { writeNumstat, writeShortstat, writeStat } from './stat';
import type { DiffStyle, Printing } from './style';
import { isSubmoduleChange, writeSubmodule } from './submodule';

export const LISTINGS: readonly DiffOutput[] = ['raw', 'name-only', 'name-status'];
export const STATISTICS: readonly DiffOutput[] = ['numstat', 'stat', 'shortstat', 'dirstat', 'summary'];

export function wants({ outputs }: DiffStyle, ...any: readonly DiffOutput[]): boolean {
  return any.some((output) => outputs.has(output));
}

/** Prints changes in every form that the style asks for. True if `--check` found a problem. */
export function writeChanges(printing: Printing, changes: readonly FileChange[]): boolean {
  const { style } = printing;
  if (changes.length === 0) return false;
  if (wants(style, 'check'))
    return filesAmong(changes).filter((change) => writeCheck(printing, change)).length > 0;
  const isListed = wants(style, ...LISTINGS);
  if (isListed) for (const change of changes) writeListed(printing, change);
  const isCounted = writeStatistics(printing, changes);
  if (wants(style, 'patch')) {
    if (isListed || isCounted) writeSeparator(printing);
    writePatches(printing, filesAmong(changes));
  }
  return false;
}

function writePatches(printing: Printing, files: readonly FileChange[]): void {
  const { style, out } = printing;
  files.forEach((change, index) => {
    const foreign = style.external?.({
      change,
      details: detailLines(printing, change),
      index,
      total: files.length,
    });
    if (foreign) return out.bytes(foreign);
    for (const part of patchedAs(change)) {
      if (style.submodules === 'short' || !isSubmoduleChange(part)) writePatch(printing, part);
      else writeSubmodule(printing, part, writeChanges);
    }
  });
}

/** True if a patch after them needs an empty line first. */
export function writeStatistics(printing: Printing, changes: readonly FileChange[]): boolean {
  const { style, out } = printing;
  const byLines = wants(style, 'dirstat') && style.dirstat.measure === 'lines';
  const countsLines = byLines || wants(style, 'numstat', 'stat', 'shortstat');
  const stats = countsLines ? measureFiles(printing, filesAmong(changes)) : [];
  if (wants(style, 'numstat')) writeNumstat(printing, stats);
  if (wants(style, 'stat')) writeStat(printing, stats);
  if (wants(style, 'shortstat')) writeShortstat(printing, stats);
  if (wants(style, 'dirstat'))
    writeDirstat(printing, byLines ? weighByLines(printing, stats) : weighByContent(printing, changes));
  const summary = wants(style, 'summary') ? changes.flatMap((change) => summaryLines(style, change)) : [];
  for (const line of summary) out.line(line);
  return countsLines || summary.length > 0;
}

export function writeSeparator({ style, out }: Printing): void {
  out.text(out.prefix + (style.nul ? '\0' : '\n'));
}

/** Without the folders that `-t` lists. */
export function filesAmong(changes: readonly FileChange[]): FileChange[] {
  return changes.filter(({ before, after }) => (after ?? before)!.mode !== MODE.tree);
}

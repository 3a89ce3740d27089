import { STATUS_LETTERS } from '../../diff/change';
import type { CombinedChange } from '../../diff/combined/changes';
import { type CombinedHunk, combineFile } from '../../diff/combined/combine';
import { splitLines } from '../../diff/lines/lines';
import type { LineRange } from '../../diff/lines/ranges';
import { writePainted } from './hunks';
import { record } from './listing';
import { octalMode, type Printing, quoted, shortId } from './style';

/** One record of `--raw`, `--name-status` or `--name-only`, for a merge. */
export function writeCombinedListed(
  { repo, style, out }: Printing,
  { path, after, parents }: CombinedChange,
): void {
  const files = [...parents.map(({ before }) => before), after];
  let head = style.outputs.has('name-only')
    ? null
    : parents.map(({ status }) => STATUS_LETTERS[status]).join('');
  if (style.outputs.has('raw')) {
    const fields = [
      ...files.map((file) => octalMode(file?.mode)),
      ...files.map((file) => shortId(repo, file?.oid, style.rawDigits)),
    ];
    head = `${':'.repeat(parents.length)}${fields.join(' ')} ${head}`;
  }
  const earlier = style.namesEveryParent ? parents.map(({ before }) => before?.path ?? path) : [];
  // Git gives the line prefix to raw records only.
  out.text((style.outputs.has('raw') ? out.prefix : '') + record(style, head, [...earlier, path]));
}

export function writeCombinedPatch(printing: Printing, change: CombinedChange, dense: boolean): void {
  const { repo, style, out } = printing;
  const { path, after, parents } = change;
  const hunks = combineFile(repo, change, { ...style, dense });
  const modesDiffer = parents.some(({ before }) => before?.mode !== after?.mode);
  if (hunks?.length === 0 && !modesDiffer) return;

  const { meta, reset } = style.palette;
  const writeMeta = (text: string): void => out.line(meta + text + reset);
  const digits = style.fullIndex ? Infinity : style.usualDigits;
  const ids = parents.map(({ before }) => shortId(repo, before?.oid, digits));
  const modes = parents.map(({ before }) => octalMode(before?.mode)).join(',');
  const isNew = parents.every(({ before }) => !before);
  writeMeta(`diff ${dense ? '--cc' : '--combined'} ${quoted(style, path)}`);
  writeMeta(`index ${ids.join(',')}..${shortId(repo, after?.oid, digits)}`);
  if (!after) writeMeta(`deleted file mode ${modes}`);
  else if (isNew) writeMeta(`new file mode ${octalMode(after.mode)}`);
  // Git gives this line neither the prefix nor the colour.
  else if (modesDiffer) out.text(`mode ${modes}..${octalMode(after.mode)}${reset}\n`);
  if (!hunks) return out.text('Binary files differ\n');

  const label = (name: string | undefined, side: 0 | 1): string =>
    name === undefined ? '/dev/null' : quoted(style, style.prefixes[side] + name);
  const earlier = style.namesEveryParent
    ? parents.map(({ before }) => before?.path)
    : [isNew ? undefined : path];
  for (const name of earlier) writeMeta(`--- ${label(name, 0)}`);
  writeMeta(`+++ ${label(after?.path, 1)}`);
  for (const hunk of hunks) writeHunk(printing, hunk);
}

function writeHunk(printing: Printing, hunk: CombinedHunk): void {
  const { style, out } = printing;
  const { palette } = style;
  const { frag, context, func, reset } = palette;
  const isUnchanged = ({ signs }: { readonly signs: string }): boolean => signs.trim() === '';
  // Without context, only the prefix of the line below a removal is shown. Git takes that line off each count
  // even at the end of the file, where there is none, and a count of zero then wraps around.
  const hidden = style.context === 0 ? hunk.lines.filter(isUnchanged).length + Number(hunk.passesEnd) : 0;
  const format = ({ start, end }: LineRange): string =>
    `${start + 1},${BigInt.asUintN(64, BigInt(end - start - hidden))}`;
  const marker = '@'.repeat(hunk.parentRanges.length + 1);
  const ranges = [...hunk.parentRanges.map((range) => `-${format(range)}`), `+${format(hunk.range)}`];
  const heading = hunk.heading && `${reset}${context} ${reset}${func}${hunk.heading}`;
  out.line(`${frag}${marker} ${ranges.join(' ')} ${marker}${heading}${reset}`);
  for (const line of hunk.lines) {
    const color = isUnchanged(line) ? context : line.signs.includes('-') ? palette.old : palette.new;
    if (hidden > 0 && isUnchanged(line)) out.text(out.prefix);
    else writePainted(printing, color, line.signs, splitLines(line.bytes), 0);
  }
}

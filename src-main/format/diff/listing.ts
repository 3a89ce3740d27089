import { type FileChange, isRewrite, STATUS_LETTERS } from '../../diff/change';
import { hasSource } from '../../diff/renames/detect';
import { type DiffStyle, octalMode, type Printing, quoted, relativePath, shortId } from './style';

/** One record of `--raw`, `--name-status` or `--name-only`. */
export function writeListed({ repo, style, out, unhashed }: Printing, change: FileChange): void {
  const { before, after, score } = change;
  const paths = (hasSource(change) ? [before!.path, change.path] : [(before ?? change).path]).map((path) =>
    relativePath(style, path),
  );
  if (style.outputs.has('name-only'))
    return out.text(out.prefix + record(style, null, [relativePath(style, change.path)]));
  let head = STATUS_LETTERS[change.status] + (score === null ? '' : String(score).padStart(3, '0'));
  if (style.outputs.has('raw')) {
    const ids = (['before', 'after'] as const).map((side) => {
      const file = change[side];
      const isUnhashed = file && unhashed?.side === side && unhashed.paths.has(file.path);
      return shortId(repo, isUnhashed ? undefined : file?.oid, style.rawDigits);
    });
    head = `:${octalMode(before?.mode)} ${octalMode(after?.mode)} ${ids.join(' ')} ${head}`;
  }
  out.text(out.prefix + record(style, head, paths));
}

/** Fields apart by tabs and quoted, or under `-z` each ended by a NUL. */
export function record(style: DiffStyle, head: string | null, paths: readonly string[]): string {
  const fields = [
    ...(head === null ? [] : [head]),
    ...(style.nul ? paths : paths.map((path) => quoted(style, path))),
  ];
  return style.nul ? `${fields.join('\0')}\0` : `${fields.join('\t')}\n`;
}

/** The lines of `--summary` for one change. */
export function summaryLines(style: DiffStyle, change: FileChange): string[] {
  const { before, after, score } = change;
  const name = quoted(style, change.path);
  if (!before || !after)
    return [` ${after ? 'create' : 'delete'} mode ${octalMode((after ?? before)!.mode)} ${name}`];
  const lines: string[] = [];
  if (hasSource(change)) {
    lines.push(
      ` ${change.status === 'renamed' ? 'rename' : 'copy'} ${renameLabel(style, before.path, after.path)} (${score}%)`,
    );
  } else if (isRewrite(change) || score !== null) lines.push(` rewrite ${name} (${score}%)`);
  if (before.mode !== after.mode) {
    lines.push(
      ` mode change ${octalMode(before.mode)} => ${octalMode(after.mode)}${lines.length > 0 ? '' : ` ${name}`}`,
    );
  }
  return lines;
}

/** `src/{old => new}/file`: the folders that the paths share at each end are written once. */
export function renameLabel(style: DiffStyle, from: string, to: string): string {
  if (quoted(style, from) !== from || quoted(style, to) !== to)
    return `${quoted(style, from)} => ${quoted(style, to)}`;
  let lead = 0;
  for (let at = 0; at < from.length && from[at] === to[at]; at++) if (from[at] === '/') lead = at + 1;
  // The slash that ends the shared start may begin the shared end too.
  const room = Math.min(from.length, to.length) - Math.max(0, lead - 1);
  let tail = 0;
  for (let back = 1; back <= room && from.at(-back) === to.at(-back); back++)
    if (from.at(-back) === '/') tail = back;
  const middle = `${from.slice(lead, from.length - tail)} => ${to.slice(lead, to.length - tail)}`;
  return lead + tail === 0 ? middle : `${from.slice(0, lead)}{${middle}}${from.slice(from.length - tail)}`;
}

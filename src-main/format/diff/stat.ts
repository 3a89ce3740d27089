import { charWidth, displayWidth, visibleWidth } from '../text/width';
import { type FileStat, statName } from './file-stats';
import { type Printing, relativePath } from './style';

export function writeNumstat({ style, out }: Printing, stats: readonly FileStat[]): void {
  for (const { change, isBinary, added, deleted } of stats) {
    const counts = isBinary ? '-\t-\t' : `${added}\t${deleted}\t`;
    const [from, to] = [
      relativePath(style, (change.before ?? change).path),
      relativePath(style, change.path),
    ];
    if (style.nul) out.text(`${out.prefix}${counts}${from === to ? '' : `\0${from}\0`}${to}\0`);
    else out.line(counts + statName(style, change));
  }
}

export function writeShortstat({ out }: Printing, stats: readonly FileStat[]): void {
  if (stats.length === 0) return;
  const sum = (side: 'added' | 'deleted'): number =>
    stats.reduce((total, stat) => total + (stat.isBinary ? 0 : stat[side]), 0);
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const [added, deleted] = [sum('added'), sum('deleted')];
  const parts = [` ${counted(stats.length, 'file')} changed`];
  if (added > 0 || deleted === 0) parts.push(`${counted(added, 'insertion')}(+)`);
  if (deleted > 0 || added === 0) parts.push(`${counted(deleted, 'deletion')}(-)`);
  out.line(parts.join(', '));
}

interface Columns {
  readonly name: number;
  readonly number: number;
  readonly graph: number;
  /** The most lines that changed in one file. */
  readonly most: number;
}

/** ` `, ` | ` and ` ` around the columns, and one to spare. */
const PADDING = 6;
const MIN_GRAPH_WIDTH = 6;

export function writeStat(printing: Printing, stats: readonly FileStat[]): void {
  const { style, out } = printing;
  const { new: green, old: red, reset } = style.palette;
  const shown = stats.slice(0, style.stat.count || undefined);
  const names = shown.map(({ change }) => statName(style, change));
  const columns = fitColumns(printing, shown, names);
  shown.forEach(({ isBinary, added, deleted }, index) => {
    const head = ` ${fitName(names[index]!, columns.name)} | ${String(isBinary ? 'Bin' : added + deleted).padStart(columns.number)}`;
    if (added + deleted === 0) return out.line(head);
    if (isBinary) return out.line(`${head} ${red}${deleted}${reset} -> ${green}${added}${reset} bytes`);
    const [plus, minus] = scaleBars(added, deleted, columns);
    out.line(
      `${head} ${plus ? green + '+'.repeat(plus) + reset : ''}${minus ? red + '-'.repeat(minus) + reset : ''}`,
    );
  });
  if (shown.length < stats.length) out.line(' ...');
  writeShortstat(printing, stats);
}

/** Names and bars get all that they want if it fits. Otherwise the bars get at most three eighths. */
function fitColumns({ style, out }: Printing, stats: readonly FileStat[], names: readonly string[]): Columns {
  const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
  const most = largest(stats.map(({ isBinary, added, deleted }) => (isBinary ? 0 : added + deleted)));
  const sizes = largest(
    stats.map(({ isBinary, added, deleted }) => (isBinary ? `${deleted} -> ${added} bytes`.length : 0)),
  );
  const number = Math.max(String(most).length, sizes > 0 ? 'Bin'.length : 0);
  const width = Math.max(style.stat.width || style.columns - visibleWidth(out.prefix), 16 + PADDING + number);
  const widestGraph = style.stat.graphWidth || Infinity;
  const room = width - number - PADDING;

  let graph = Math.min(Math.max(most, sizes), widestGraph);
  let name = Math.min(largest(names.map(displayWidth)), style.stat.nameWidth || Infinity);
  if (name + graph > room) {
    const share = Math.floor((width * 3) / 8) - number - PADDING;
    if (graph > share) graph = Math.min(Math.max(share, MIN_GRAPH_WIDTH), widestGraph);
    name = Math.min(name, room - graph);
    graph = room - name;
  }
  return { name, number, graph, most };
}

/** A long name loses its start, up to a slash if one is left. */
function fitName(name: string, width: number): string {
  let fitted = name;
  if (displayWidth(name) > width) {
    const chars = [...name];
    let start = chars.length;
    for (let room = width - 3; start > 0 && (room -= charWidth(chars[start - 1]!)) >= 0;) start--;
    const rest = chars.slice(start).join('');
    fitted = `...${rest.slice(Math.max(0, rest.indexOf('/')))}`;
  }
  return fitted + ' '.repeat(Math.max(0, width - displayWidth(fitted)));
}

/** A side that changed at all keeps at least one sign. */
function scaleBars(added: number, deleted: number, { graph, most }: Columns): [number, number] {
  if (graph > most) return [added, deleted];
  const scale = (count: number): number => (count === 0 ? 0 : 1 + Math.floor((count * (graph - 1)) / most));
  const total = Math.max(scale(added + deleted), added && deleted ? 2 : 0);
  return added < deleted ? [scale(added), total - scale(added)] : [total - scale(deleted), scale(deleted)];
}

import { BelayError } from '../../../src-shared/errors';
import { compareText } from '../../base/text';
import type { FileChange } from '../../diff/change';
import { Similarity } from '../../diff/renames/similarity';
import type { FileStat } from './file-stats';
import { type DirstatRules, type Printing, relativePath } from './style';

interface Weight {
  readonly path: string;
  readonly amount: number;
}

/** A binary file counts a line for each this many bytes. */
const BYTES_PER_LINE = 64;

/** Applies the comma-separated parameters of `--dirstat` or `diff.dirstat`. */
export function parseDirstat(rules: DirstatRules, text: string): DirstatRules {
  return (text === '' ? [] : text.split(',')).reduce((earlier, word): DirstatRules => {
    if (word === 'changes' || word === 'lines' || word === 'files') return { ...earlier, measure: word };
    if (word === 'cumulative' || word === 'noncumulative')
      return { ...earlier, cumulative: word === 'cumulative' };
    const percent = /^(\d+)(?:\.(\d)\d*)?$/.exec(word);
    if (!percent)
      throw new BelayError(
        'bad-config',
        `--dirstat and diff.dirstat take changes, lines, files, cumulative, noncumulative or a percentage, not '${word}'.`,
      );
    return { ...earlier, minPermille: Number(percent[1]! + (percent[2] ?? '0')) };
  }, rules);
}

export function weighByLines({ style }: Printing, stats: readonly FileStat[]): Weight[] {
  return stats.map(({ change, isBinary, added, deleted }) => ({
    path: relativePath(style, change.path),
    amount: Math.ceil((added + deleted) / (isBinary ? BYTES_PER_LINE : 1)),
  }));
}

/** In bytes lost and gained, or else one for each file. */
export function weighByContent({ repo, style }: Printing, changes: readonly FileChange[]): Weight[] {
  const similarity = new Similarity(repo);
  const bytesChanged = ({ before, after }: FileChange): number => {
    if (!before || !after) return similarity.size((before ?? after)!);
    const { kept, added } = similarity.compareBytes(before, after);
    return similarity.size(before) - kept + added;
  };
  return changes.map((change) => {
    if (change.before?.oid === change.after?.oid) return { path: change.path, amount: 0 };
    return {
      path: change.path,
      amount: style.dirstat.measure === 'files' ? 1 : Math.max(1, bytesChanged(change)),
    };
  });
}

/** Prints each folder's share, the deepest first. A folder whose changes all lie in one subfolder is left out. */
export function writeDirstat({ style, out }: Printing, weights: Weight[]): void {
  const total = weights.reduce((sum, { amount }) => sum + amount, 0);
  const files = weights.sort((a, b) => compareText(a.path, b.path));
  let next = 0;
  /** Gives the amount that is left for the folder above to report. */
  const visit = (folder: string): number => {
    let [amount, subfolders, hasFiles] = [0, 0, false];
    for (let file = files[next]; file?.path.startsWith(folder); file = files[next]) {
      const slash = file.path.indexOf('/', folder.length);
      amount += slash < 0 ? files[next++]!.amount : visit(file.path.slice(0, slash + 1));
      if (slash < 0) hasFiles = true;
      else subfolders++;
    }
    const permille = Math.floor((amount * 1000) / total);
    if (
      folder === '' ||
      amount === 0 ||
      (!hasFiles && subfolders === 1) ||
      permille < style.dirstat.minPermille
    )
      return amount;
    out.line(`${(permille / 10).toFixed(1).padStart(6)}% ${folder}`);
    return style.dirstat.cumulative ? amount : 0;
  };
  visit('');
}

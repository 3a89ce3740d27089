import type { LineRange, Version } from '../../../../src-shared/contract/changes';
import { wideEncodingOf } from '../../../base/encodings';
import { readContent } from '../../../diff/content';
import type { Repository } from '../../../store/repository';
import { storedLines } from './encoding';

/** Between a file's lines as Git numbers them and as they are shown. They differ only in UTF-16 and UTF-32. */
export interface Numbering {
  readonly toStored: (range: LineRange) => LineRange;
  readonly toShown: (range: LineRange) => LineRange;
}

export function numberingOf(repo: Repository, file: Version): Numbering {
  const data = readContent(repo, file);
  const encoding = wideEncodingOf(data);
  if (!encoding) return { toStored: (range) => range, toShown: (range) => range };
  const stored = storedLines(data, encoding);
  const linesBefore = (line: number): number => {
    let low = 0;
    for (let high = stored.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (stored[middle]! < line) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const afterLast = (stored.at(-1) ?? 0) + 1;
  return {
    toStored: ({ start, end }) => ({ start: stored[start] ?? afterLast, end: stored[end] ?? afterLast }),
    toShown: ({ start, end }) => ({ start: linesBefore(start), end: linesBefore(end) }),
  };
}

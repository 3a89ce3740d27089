import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffLines } from '../../src-main/diff/lines/diff-lines';
import { splitLines } from '../../src-main/diff/lines/lines';
import { diffWords } from '../../src-main/diff/lines/words';
import { ALGORITHMS } from '../../src-shared/options/diff-terms';

const text = fc.array(fc.constantFrom('a', 'b', ' ', '\n', '\n', 'long line\n'), {
  maxLength: 40,
  size: 'max',
});
const file = text.map((pieces) => Buffer.from(pieces.join('')));

test.each(ALGORITHMS)('the edits of %s turn the old file into the new one', (algorithm) => {
  fc.assert(
    fc.property(file, file, file, file, (head, oldMiddle, newMiddle, tail) => {
      const [oldData, newData] = [oldMiddle, newMiddle].map((middle) => Buffer.concat([head, middle, tail]));
      const { before, after, edits } = diffLines(oldData, newData, { algorithm });
      expect(after.starts).toEqual(splitLines(newData).starts);
      let result = '';
      let kept = 0;
      for (const edit of edits) {
        result += oldData.subarray(before.starts[kept], before.starts[edit.oldStart]);
        result += newData.subarray(after.starts[edit.newStart], after.starts[edit.newEnd]);
        kept = edit.oldEnd;
      }
      expect(result + oldData.subarray(before.starts[kept])).toBe(newData.toString());
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('changed words are given as offsets into the text', () => {
  const [oldText, newText] = ['size(café, 1)', 'size(thé, 1);'];
  const changed = diffWords(oldText, newText).map((edit) => [
    oldText.slice(edit.oldStart, edit.oldEnd),
    newText.slice(edit.newStart, edit.newEnd),
  ]);
  expect(changed).toEqual([
    ['café', 'thé'],
    ['', ';'],
  ]);
});

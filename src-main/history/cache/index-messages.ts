import { foldText } from '../../../src-shared/pattern/folded';
import { decodeText, encodeText } from '../../base/text';
import { FOLDED_SLICE, SKIPPED_SLICE, SliceDraft } from './letter-slices';
import { WordDraft } from './words';

export const MAX_INDEXED_BYTES = 1024 * 1024;

type Sections = Record<'slices' | 'words' | 'wordStarts' | 'postingStarts' | 'postings', ArrayBufferView>;

/**
 * Message `n` lies in `text` from `starts[n]` up to `starts[n + 1]`. One with accents or other capitals is indexed a second
 * time without them, so that one index serves both Git's patterns and typed words.
 */
export function indexMessages(text: Buffer, starts: Uint32Array): Sections {
  const count = starts.length - 1;
  const [slices, draft] = [new SliceDraft(count), new WordDraft()];
  for (let row = 0; row < count; row++) {
    const [start, end] = [starts[row]!, starts[row + 1]!];
    if (end - start > MAX_INDEXED_BYTES) {
      slices.mark(row, SKIPPED_SLICE);
      continue;
    }
    draft.add(row, text, start, end);
    if (slices.add(row, text, start, end)) continue;
    const message = decodeText(text, start, end);
    const folded = foldText(message);
    if (folded === message.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase())) continue;
    const bytes = encodeText(folded);
    draft.add(row, bytes, 0, bytes.length);
    slices.add(row, bytes, 0, bytes.length);
    slices.mark(row, FOLDED_SLICE);
  }
  const { words, starts: wordStarts, rows } = draft.finish();
  return { slices: slices.slices(), words, wordStarts, postingStarts: rows.starts, postings: rows.gaps };
}

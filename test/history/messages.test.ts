import { expect, test } from 'vitest';
import { bytesTestFor, Messages } from '../../src-main/history/messages';
import { foldedPattern } from '../../src-shared/pattern/folded';

const TEXTS = ['a leak', 'nothing', 'LÉAK', 'nothing more', 'one leak'];
const addAll = (messages: Messages) =>
  TEXTS.forEach((text, commit) => messages.add(commit, Buffer.from(`leak\n\n${text}`), 6));
const verdicts = (matches: (commit: number) => boolean | null) => TEXTS.map((_, commit) => matches(commit));

test('messages for which there is no room are judged by a search that was waiting, and by no later one', () => {
  const messages = new Messages(13);
  const leak = bytesTestFor(foldedPattern('leak'));
  const waiting = messages.matcher(leak);
  addAll(messages);
  expect(verdicts(waiting)).toEqual([true, false, true, false, true]);
  expect(verdicts(messages.matcher(leak))).toEqual([true, false, null, null, null]);
});

test('a search that fails stops no reading, and gives no verdict', () => {
  const messages = new Messages(0);
  const failing = messages.matcher(() => {
    throw new Error('past its limit');
  });
  addAll(messages);
  expect(verdicts(failing)).toEqual(TEXTS.map(() => null));
});

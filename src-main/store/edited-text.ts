import iconv from 'iconv-lite';
import { wideEncodingOf } from '../base/encodings';
import { decodeText } from '../base/text';
import type { Repository } from './repository';

/** Concatenating files leaves a byte order mark at the start of a later line too. */
const BYTE_ORDER_MARK = /^\ufeff+/gm;
const LONE_CR = /\r(?=[^\r\n])/g;

/**
 * The text of a file that people write in an editor, and that Git reads as plain lines of UTF-8. One saved in another
 * form is mended for a lenient repository. Otherwise it stays as Git sees it, with a warning.
 */
export function decodeEditedText({ isLenient, warn }: Repository, name: string, bytes: Buffer): string {
  const wide = wideEncodingOf(bytes);
  const text = wide ? iconv.decode(bytes, wide) : decodeText(bytes);
  if (isLenient) return text.replace(BYTE_ORDER_MARK, '').replace(LONE_CR, '\n');

  const faults = [
    ...(wide ? [`is ${wide}`] : []),
    ...(text.match(BYTE_ORDER_MARK) ? ['has a byte order mark'] : []),
    ...(text.match(LONE_CR) ? ['has lines that end in CR alone'] : []),
  ];
  if (faults.length > 0) {
    warn?.(
      `${name} ${faults.join(' and ')}, which Git misreads. Save it as UTF-8 with no byte order mark and LF line ends.`,
    );
  }
  return wide ? decodeText(bytes) : text;
}

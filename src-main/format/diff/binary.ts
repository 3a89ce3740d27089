import zlib from 'node:zlib';
import type { DiffWriter } from './writer';

const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';
/** A line begins with a letter for its length in bytes: `A` is 1, and `z` is 52. */
const LENGTHS = DIGITS.slice(10, 62);

/** The whole new file and then the whole old one, so that the patch applies in both directions. */
export function writeBinaryPatch(out: DiffWriter, before: Buffer, after: Buffer): void {
  out.line('GIT binary patch');
  for (const content of [after, before]) {
    out.line(`literal ${content.length}`);
    const packed = zlib.deflateSync(content, { level: zlib.constants.Z_BEST_SPEED });
    for (let at = 0; at < packed.length; at += LENGTHS.length)
      out.line(encodeLine(packed.subarray(at, at + LENGTHS.length)));
    out.line('');
  }
}

/** Five digits of base 85 for every four bytes, with zeros to fill the last four. */
function encodeLine(bytes: Buffer): string {
  let text = LENGTHS[bytes.length - 1]!;
  for (let at = 0; at < bytes.length; at += 4) {
    let value = 0;
    for (let n = 0; n < 4; n++) value = value * 256 + (bytes[at + n] ?? 0);
    for (let scale = 85 ** 4; scale >= 1; scale /= 85) text += DIGITS[Math.floor(value / scale) % 85]!;
  }
  return text;
}

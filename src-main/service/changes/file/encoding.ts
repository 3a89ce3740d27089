import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { isUtf8Name, SAMPLE_BYTES } from '../../../base/encodings';
import { decodeText } from '../../../base/text';
import { attributesOf } from '../../../diff/attributes/attributes';
import type { Repository } from '../../../store/repository';

const WESTERN = 'windows-1252';

export function isWide(encoding: string): boolean {
  return /^(utf-?(16|32)|ucs)/i.test(encoding);
}

export function isKnownEncoding(name: unknown): name is string {
  return typeof name === 'string' && iconv.encodingExists(name);
}

/** For a file that is not UTF-16: UTF-8 if it can be, then what `encoding` or `gui.encoding` says, then a guess. */
export function narrowEncodingOf(repo: Repository, path: string, data: Buffer): string {
  if (isUtf8(data)) return 'UTF-8';
  const declared = [attributesOf(repo).of(path).get('encoding'), repo.config.string('gui.encoding')];
  return declared.filter(isKnownEncoding).find((name) => !isWide(name)) ?? guess(data);
}

function guess(data: Buffer): string {
  // Only lines with letters beyond ASCII tell encodings apart. The rest would drown them.
  const lines = data.toString('latin1', 0, 128 * SAMPLE_BYTES).split('\n');
  const text = lines
    .filter((line) => /[\x80-\xff]/.test(line))
    .join('\n')
    .slice(0, SAMPLE_BYTES);
  const sample = Buffer.from(text, 'latin1');
  const decoded = decodeText(sample);
  const count = (pattern: RegExp): number => decoded.match(pattern)?.length ?? 0;
  if (count(/[^\0-\x7f\udc80-\udcff]/gu) > 2 * count(/[\udc80-\udcff]/gu)) return 'UTF-8';
  // An accent here and there is too little to go on, and is most often Western.
  const hasRuns = /[\x80-\xff]{3}|([\x80-\xff].){4}|(\x83.){2}/.test(text);
  const eastern = hasRuns ? easternEncodingOf(sample) : null;
  if (eastern) return eastern;
  const candidates = analyse(sample).filter(({ name }) => !name.startsWith('UTF') && isKnownEncoding(name));
  const best = candidates.find(({ name, confidence }) =>
    hasRuns
      ? !/^(ISO-8859-[129]|windows-125[024])$/.test(name) && confidence > 10
      : confidence >= 40 && /8859|125/.test(name),
  );
  if (hasRuns && (best?.confidence ?? 0) < 20) return cyrillicEncodingOf(text) ?? best?.name ?? WESTERN;
  return !best || best.name === 'ISO-8859-1' ? WESTERN : best.name;
}

/** In each encoding, the two-byte codes of kana, punctuation and the commonest characters. */
const EVERYDAY_CODES = [
  ['Shift_JIS', /\x81[\x40-\xac]|\x82[\x4f-\xf1]|\x83[\x40-\x96]|[\x88-\x98][\x40-\x7e\x80-\xfc]/],
  ['GB18030', /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/],
] as const;
const MAX_SHORT_CHARACTERS = 60;

/** For text too short for statistics, such as one comment: all of it must be everyday Japanese, or everyday Chinese. */
function easternEncodingOf(sample: Buffer): string | null {
  const codes = sample.toString('latin1').match(/[\x80-\xff][^]?/g) ?? [];
  if (codes.length < 2 || codes.length > MAX_SHORT_CHARACTERS) return null;
  const found =
    EVERYDAY_CODES.find(([, everyday]) => codes.every((code) => everyday.test(code)))?.[0] ?? null;
  // Korean, and Russian words of even length, have only such codes too. Chinese spreads further, and has no spaces.
  const staysLow = codes.every((code) => code < '\xc9');
  const isCyrillic = codes.every((code) => /^[\xc0-\xdf]{2}$/.test(code));
  return found === 'GB18030' &&
    (isCyrillic || (staysLow && /[\x80-\xff] [\x80-\xff]/.test(sample.toString('latin1'))))
    ? null
    : found;
}

/** For text too short for statistics. Both keep their letters from 0xC0 up, with the small ones in opposite halves. */
function cyrillicEncodingOf(text: string): string | null {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const [lower, upper] = [count(/[\xc0-\xdf]/g), count(/[\xe0-\xff]/g)];
  if (lower + upper < 0.9 * count(/[\x80-\xff]/g)) return null;
  return upper > 4 * lower ? 'windows-1251' : lower > 4 * upper ? 'KOI8-R' : null;
}

/** A byte order mark is dropped, and a byte that is not UTF-8 survives as `decodeText` has it. */
export function decode(data: Buffer, encoding: string): string {
  return isUtf8Name(encoding) ? decodeText(data).replace(/^\ufeff/, '') : iconv.decode(data, encoding);
}

/**
 * Git cuts a UTF-16 file at every 0x0A byte, and some of those lie inside characters. This gives, for each line
 * as it is read, the one of Git's lines that holds its first character.
 */
export function storedLines(data: Buffer, encoding: string): number[] {
  const newline = iconv.encode('\n', encoding, { addBOM: false });
  const starts = data.length > 0 ? [0] : [];
  for (let at = data.indexOf(0x0a), stored = 1; at >= 0; at = data.indexOf(0x0a, at + 1), stored++) {
    const unit = at - (at % newline.length);
    const end = unit + newline.length;
    if (end < data.length && data.subarray(unit, end).equals(newline)) starts.push(stored);
  }
  return starts;
}

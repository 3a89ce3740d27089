import type { Content, Version } from '../../../../src-shared/contract/changes';
import { ifReadable, toFailure } from '../../../../src-shared/errors';
import { FILE_LIMITS } from '../../../../src-shared/file-limits';
import { wideEncodingOf } from '../../../base/encodings';
import { decodeText, encodeText } from '../../../base/text';
import { driverFor } from '../../../diff/attributes/drivers';
import { looksBinary, sizeOf } from '../../../diff/content';
import { NEWLINE } from '../../../diff/lines/lines';
import { parseLfsPointer } from '../../../store/lfs';
import { MODE } from '../../../store/objects/tree';
import type { Repository } from '../../../store/repository';
import { decode, isWide, narrowEncodingOf } from './encoding';

export interface ReadOptions {
  /** Null to work it out. */
  readonly encoding: string | null;
  /** Read as text whatever can be read. */
  readonly force: boolean;
}

export interface Text {
  /** What to compare: the stored bytes, as Git does, but UTF-8 in place of UTF-16. */
  readonly data: Buffer;
  /** Of `data`. */
  readonly encoding: string;
  readonly isCut: boolean;
}

export interface Loaded {
  readonly content: Content;
  readonly text: Text | null;
}

/** By their first bytes, read as Latin-1. A name is not trusted. */
const IMAGES = [
  [/^\x89PNG\r\n/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^GIF8[79]a/, 'image/gif'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^.{4}ftypavi[fs]/s, 'image/avif'],
  [/^BM.{4}\0{4}/s, 'image/bmp'],
  [/^\0\0\x01\0[^\0]\0/, 'image/x-icon'],
] as const;

const MAGIC_BYTES = 16;
const MAX_LINK_LENGTH = 4096;
const SNIFFED_BYTES = 8000;

/** Works out what a file is, reading no more of it than will be shown. */
export function loadContent(repo: Repository, version: Version, reading: ReadOptions): Loaded {
  if (version.mode === MODE.submodule) return described({ kind: 'submodule', commit: version.oid });
  return ifReadable(
    () => loadBlob(repo, version, reading),
    (error) => described({ kind: 'unavailable', failure: toFailure(error) }),
  );
}

function described(content: Content): Loaded {
  return { content, text: null };
}

function loadBlob(repo: Repository, version: Version, { force, encoding: chosen }: ReadOptions): Loaded {
  const { objects } = repo;
  const size = sizeOf(repo, version);
  const most = force ? FILE_LIMITS.most : FILE_LIMITS.shown;
  const isCut = size > most;
  const data = isCut
    ? objects.start(version.oid, force ? most : SNIFFED_BYTES)
    : objects.read(version.oid, 'blob');
  if (!data) throw objects.absence(version.oid, 'blob');
  const wide = chosen === null ? wideEncodingOf(data) : isWide(chosen) ? chosen : null;
  const special = force ? null : classify(repo, version, size, data, wide !== null || chosen !== null);
  if (special) return described(special);

  const whole = wide ? encodeText(decode(data, wide)) : data;
  // A cut must not fall inside a character, or the whole would seem to be in another encoding.
  const kept = isCut ? whole.subarray(0, whole.lastIndexOf(NEWLINE) + 1 || undefined) : whole;
  const encoding = wide ?? chosen ?? narrowEncodingOf(repo, version.path, kept);
  const hasMark = encoding === 'UTF-8' && data.toString('hex', 0, 3) === 'efbbbf';
  return {
    content: { kind: 'text', size, encoding: hasMark ? 'UTF-8 with a BOM' : encoding },
    text: { data: kept, encoding: wide ? 'UTF-8' : encoding, isCut },
  };
}

/** Null for a text file that can be shown at once. `start` holds at least the file's first bytes. */
function classify(
  repo: Repository,
  version: Version,
  size: number,
  start: Buffer,
  isText: boolean,
): Content | null {
  if (version.mode === MODE.link)
    return { kind: 'link', target: decodeText(start.subarray(0, MAX_LINK_LENGTH)) };
  const head = start.toString('latin1', 0, MAGIC_BYTES);
  const pointer = parseLfsPointer(start);
  if (pointer) return { kind: 'lfs', ...pointer };
  const hasNul = looksBinary(start);
  const type = hasNul && size <= FILE_LIMITS.most && IMAGES.find(([magic]) => magic.test(head))?.[1];
  if (type) return { kind: 'image', size, type };
  const { binary } = driverFor(repo, version);
  if (binary ?? (hasNul && !isText)) return { kind: 'binary', size, byAttribute: !hasNul || isText };
  return size > FILE_LIMITS.shown ? { kind: 'large', size } : null;
}

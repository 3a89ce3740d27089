import zlib from 'node:zlib';
import CRC32 from 'crc-32';

/** Node 18 has no `crc32` of its own. */
export const checksum: (bytes: Uint8Array) => number =
  (zlib as { crc32?: (bytes: Uint8Array) => number }).crc32 ?? ((bytes) => CRC32.buf(bytes) >>> 0);

import zlib from 'node:zlib';

/** Node 18 has no `crc32`, but a gzip stream ends with the same number. */
function crc32ByGzip(bytes: Uint8Array): number {
  const stream = zlib.gzipSync(bytes, { level: 0 });
  return stream.readUInt32LE(stream.length - 8);
}

export const checksum: (bytes: Uint8Array) => number =
  (zlib as { crc32?: (bytes: Uint8Array) => number }).crc32 ?? crc32ByGzip;

import zlib from 'node:zlib';
import { Z_SYNC_FLUSH, zlibInflate, zlibInflateInit, zlibInflateReset, ZStream } from 'pako';
import { errorCode } from '../../base/files';
import { inflateReusing } from './reused-inflater';

/** A fault in an object's bytes. The reader that knows the object's name turns it into a `BelayError`. */
export class Damage extends Error {}

/** Deflate cannot shrink data further than this, so a larger claimed size is false. */
export const BEST_RATIO = 1033;

const sharedBuffer = Buffer.allocUnsafeSlow(64 * 1024);

/**
 * Inflates a stream that must give exactly `size` bytes. Null if `input` ends before the stream does.
 * With `reusesBuffer`, the result is valid only until the next such call.
 */
export function inflateExactly(input: Buffer, size: number, reusesBuffer: boolean = false): Buffer | null {
  if (size > input.length * BEST_RATIO) return null;
  const quick = inflateReusing(
    input,
    size,
    reusesBuffer && size < sharedBuffer.length ? sharedBuffer : Buffer.allocUnsafe(size + 1),
    true,
  );
  if (quick) return quick;
  let output: Buffer;
  try {
    // One byte to spare: on a full chunk, zlib would allocate a second.
    output = zlib.inflateSync(input, { chunkSize: Math.max(64, size + 1), maxOutputLength: size + 1 });
  } catch (error) {
    if (errorCode(error) === 'Z_BUF_ERROR') return null;
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') throw new Damage('it is larger than its header says');
    throw new Damage(`it does not inflate (${(error as Error).message})`);
  }
  if (output.length !== size) throw new Damage('its size is not what its header says');
  return output;
}

let stream: ZStream | null = null;

/** The first `maxBytes` bytes of a stream, or as many as can be had. Node's public functions cannot stop early; pako can. */
export function inflateStart(input: Buffer, maxBytes: number): Buffer {
  const output = Buffer.allocUnsafe(maxBytes);
  const quick = inflateReusing(input, maxBytes, output, false);
  if (quick) return quick;
  if (stream) zlibInflateReset(stream);
  else zlibInflateInit((stream = new ZStream()));
  Object.assign(stream, {
    input,
    next_in: 0,
    avail_in: input.length,
    output,
    next_out: 0,
    avail_out: maxBytes,
  });
  zlibInflate(stream, Z_SYNC_FLUSH);
  return output.subarray(0, stream.next_out);
}

/** Enough compressed bytes to give `size` inflated ones, from any ordinary compressor. */
export function compressedBound(size: number): number {
  return size + Math.floor(size / 8) + 320;
}

import zlib from 'node:zlib';

/*
 * `zlib.inflateSync` builds a stream and a native context for each call, which costs more than inflating a commit,
 * and ten times more than a small delta. Node has no public way to use one context again, so this reaches for the
 * stream's handle. Whatever goes wrong here, the caller falls back on the public function.
 */

interface Handle {
  onerror: () => void;
  reset(): void;
  writeSync(
    flush: number,
    input: Buffer,
    from: number,
    length: number,
    output: Buffer,
    to: number,
    room: number,
  ): void;
}

interface Internals {
  readonly _handle: Handle;
  /** After a write: the room left in the output, and the bytes left in the input. */
  readonly _writeState: Uint32Array;
}

let inflater: Internals | null | undefined;
let failed = false;

function create(): Internals | null {
  const stream = zlib.createInflate() as unknown as Partial<Internals>;
  if (typeof stream._handle?.writeSync !== 'function' || !(stream._writeState instanceof Uint32Array))
    return null;
  stream._handle.onerror = () => void (failed = true);
  return stream as Internals;
}

/** Null unless the stream ended well, having given exactly `size` bytes. `output` has room for one more. */
export function inflateReusing(input: Buffer, size: number, output: Buffer): Buffer | null {
  if (inflater === undefined) inflater = create();
  if (inflater === null) return null;
  // With a byte to spare, zlib can only stop at the stream's end or with an error.
  failed = false;
  inflater._handle.reset();
  inflater._handle.writeSync(zlib.constants.Z_FINISH, input, 0, input.length, output, 0, size + 1);
  return failed || inflater._writeState[0] !== 1 ? null : output.subarray(0, size);
}

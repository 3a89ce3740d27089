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

/**
 * Null unless the stream gave `size` bytes and, if it `isWhole`, ended well there. `output` then has room for one more.
 */
type Inflate = (input: Buffer, size: number, output: Buffer, isWhole: boolean) => Buffer | null;

const { Z_FINISH, Z_SYNC_FLUSH } = zlib.constants;
const KNOWN_TEXT = Buffer.from('tree tree tree tree');
const KNOWN_STREAM = Buffer.from('789c2b294a4d552841210047c70721', 'hex');

function over(stream: Internals): Inflate {
  let failed = false;
  stream._handle.onerror = () => void (failed = true);
  return (input, size, output, isWhole) => {
    // With a byte to spare, zlib can only stop at the stream's end or with an error.
    failed = false;
    stream._handle.reset();
    const spare = Number(isWhole);
    stream._handle.writeSync(
      isWhole ? Z_FINISH : Z_SYNC_FLUSH,
      input,
      0,
      input.length,
      output,
      0,
      size + spare,
    );
    return failed || stream._writeState[0] !== spare ? null : output.subarray(0, size);
  };
}

/** It must give the right bytes, notice a wrong checksum, stop early, and work again after that. */
function passesSelfTest(inflate: Inflate): boolean {
  const run = (input: Buffer): Buffer | null =>
    inflate(input, KNOWN_TEXT.length, Buffer.alloc(KNOWN_TEXT.length + 1), true);
  const isRight = (): boolean => run(KNOWN_STREAM)?.equals(KNOWN_TEXT) ?? false;
  const damaged = Buffer.concat([KNOWN_STREAM.subarray(0, -4), Buffer.alloc(4)]);
  const stopsEarly = (): boolean => inflate(KNOWN_STREAM, 3, Buffer.alloc(3), false)?.toString() === 'tre';
  return isRight() && run(damaged) === null && stopsEarly() && isRight();
}

/** Undefined before first use, and null once the handle has been given up. */
let reused: Inflate | null | undefined;

export const inflateReusing: Inflate = (input, size, output, isWhole) => {
  try {
    if (reused === undefined) {
      const inflate = over(zlib.createInflate() as unknown as Internals);
      reused = passesSelfTest(inflate) ? inflate : null;
    }
    return reused && reused(input, size, output, isWhole);
  } catch {
    return (reused = null);
  }
};

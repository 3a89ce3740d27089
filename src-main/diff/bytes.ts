export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** How many bytes are equal from these two places on, up to `max`. */
export function equalRun(a: DataView, aAt: number, b: DataView, bAt: number, max: number): number {
  let run = 0;
  while (run + 4 <= max && a.getInt32(aAt + run, true) === b.getInt32(bAt + run, true)) run += 4;
  while (run < max && a.getUint8(aAt + run) === b.getUint8(bAt + run)) run++;
  return run;
}

/** How many bytes are equal just before these two places, up to `max`. */
export function equalRunBefore(a: DataView, aEnd: number, b: DataView, bEnd: number, max: number): number {
  let run = 0;
  while (run + 4 <= max && a.getInt32(aEnd - run - 4, true) === b.getInt32(bEnd - run - 4, true)) run += 4;
  while (run < max && a.getUint8(aEnd - run - 1) === b.getUint8(bEnd - run - 1)) run++;
  return run;
}

/** Git's whitespace: form feed and vertical tab are not. */
export function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === 0x09 || byte === 0x0a || byte === 0x0d;
}

import { LIMITS, limitError } from '../../base/limits';
import { Damage } from './inflate';

/*
 * A delta is: base size, result size (7 bits a byte, low first), then instructions.
 *   1sssoooo  copy from the base: the set bits say which offset and size bytes follow
 *   0nnnnnnn  insert the n bytes that follow
 */

interface DeltaHeader {
  readonly baseSize: number;
  readonly resultSize: number;
  readonly length: number;
}

export function readDeltaHeader(delta: Buffer): DeltaHeader {
  let at = 0;
  const readSize = (): number => {
    let size = 0;
    for (let scale = 1; at < delta.length && scale < 2 ** 63; scale *= 128) {
      const byte = delta[at++]!;
      size += (byte & 0x7f) * scale;
      if (byte < 0x80) return size;
    }
    throw new Damage('its delta has no valid header');
  };
  return { baseSize: readSize(), resultSize: readSize(), length: at };
}

export function applyDelta(base: Buffer, delta: Buffer): Buffer {
  const { baseSize, resultSize, length } = readDeltaHeader(delta);
  if (baseSize !== base.length) throw new Damage('its delta was made for another base');
  if (resultSize > LIMITS.objectBytes)
    throw limitError('A delta', 'object size in bytes', LIMITS.objectBytes);
  const result = Buffer.allocUnsafe(resultSize);
  let filled = 0;
  for (let at = length; at < delta.length;) {
    const instruction = delta[at++]!;
    let source = delta;
    let from = at;
    let count = instruction;
    if (instruction & 0x80) {
      source = base;
      from = count = 0;
      if (instruction & 0x01) from = delta[at++]!;
      if (instruction & 0x02) from |= delta[at++]! << 8;
      if (instruction & 0x04) from |= delta[at++]! << 16;
      if (instruction & 0x08) from += delta[at++]! * 0x1000000;
      if (instruction & 0x10) count = delta[at++]!;
      if (instruction & 0x20) count |= delta[at++]! << 8;
      if (instruction & 0x40) count |= delta[at++]! << 16;
      count ||= 0x10000;
    } else {
      at += count;
    }
    const fits = at <= delta.length && from + count <= source.length && filled + count <= resultSize;
    if (count === 0 || !fits) throw new Damage('its delta reaches out of bounds');
    if (count > 48) result.set(new Uint8Array(source.buffer, source.byteOffset + from, count), filled);
    else for (let n = 0; n < count; n++) result[filled + n] = source[from + n]!;
    filled += count;
  }
  if (filled !== resultSize) throw new Damage('its delta is cut short');
  return result;
}

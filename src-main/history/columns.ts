type Column = Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float64Array;

/** The column itself if it has `length` slots, or else a longer copy. */
export function withRoom<T extends Column>(column: T, length: number): T {
  if (length <= column.length) return column;
  const size = Math.max(length, Math.ceil(column.length * 1.5), 256);
  const longer = Buffer.isBuffer(column)
    ? Buffer.alloc(size)
    : new (column.constructor as new (size: number) => T)(size);
  longer.set(column);
  return longer as T;
}

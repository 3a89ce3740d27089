/** The same numbers for the same seed. */
export function seeded(seed: number) {
  let state = (Math.imul(seed + 1, 0x9e3779b1) >>> 1) % 2147483646 || 1;
  const below = (limit: number) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
  return { below, pick: <T>(items: readonly T[]) => items[below(items.length)]! };
}

import { seeded } from './seeded';

export type Random = ReturnType<typeof seeded>;

/** Runs a check on seeded cases. `BELAY_SWEEP=20` runs twenty times as many. */
export async function sweep(count: number, check: (random: Random) => Promise<unknown>) {
  const total = count * Number(process.env.BELAY_SWEEP ?? 1);
  for (let seed = 0; seed < total; seed++) await check(seeded(seed));
}

/** Up to `most` of the items, in any order, perhaps repeated. */
export function some<T>({ below, pick }: Random, items: readonly T[], most: number) {
  return Array.from({ length: below(most + 1) }, () => pick(items));
}

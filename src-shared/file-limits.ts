/** A file past `shown` waits for "Show anyway", which reads no more than `most` of it. In bytes. */
export const FILE_LIMITS = { shown: 4 * 2 ** 20, most: 32 * 2 ** 20 } as const;

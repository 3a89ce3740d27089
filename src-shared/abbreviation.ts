/** Git takes no fewer digits for an object's id. */
export const MIN_ABBREV = 4;

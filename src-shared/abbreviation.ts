/** Git takes no fewer digits for an object's id. */
export const SHORTEST_ABBREVIATION = 4;

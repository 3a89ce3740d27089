export interface Progress {
  /** Plain words for the user: "Reading commits". */
  readonly label: string;
  readonly done: number;
  /** Null while the amount of work is unknown. */
  readonly total: number | null;
}

/** The label of work that the index would have spared. */
export const READING_COMMITS = 'Reading commits';

const FAILURE_KINDS = [
  'not-a-repository',
  /** A format, extension or option that Belay does not know. */
  'unsupported',
  /** A file or object is damaged. */
  'corrupt',
  'missing-object',
  /** An object that a partial clone left on its server. */
  'not-downloaded',
  /** One of the stated limits was passed. */
  'limit',
  'bad-revision',
  'bad-pattern',
  'bad-config',
  /** A wrong option, argument or request. */
  'usage',
  /** A write that was declined, with nothing changed. */
  'refused',
  'io',
  'cancelled',
  'internal',
] as const;
export type FailureKind = (typeof FAILURE_KINDS)[number];

/** An error as it crosses a thread or process boundary. */
export interface Failure {
  readonly kind: FailureKind;
  readonly message: string;
  /** What was typed that it is about, if anything: a revision, path, pattern or option. */
  readonly word?: string | undefined;
}

/** Every error that Belay raises on purpose. The message says what failed, where, and what to do next. */
export class BelayError extends Error implements Failure {
  constructor(
    readonly kind: FailureKind,
    message: string,
    public word?: string | undefined,
  ) {
    super(message);
    this.name = 'BelayError';
  }
}

/** The error for two options that rule each other out. It is about the second. */
export function conflictingOptions(first: string, second: string, kind: FailureKind = 'usage'): BelayError {
  return new BelayError(kind, `${first} rules out ${second}. Leave one of them out.`, second);
}

export function isFailure(error: unknown, ...kinds: readonly FailureKind[]): error is BelayError {
  return error instanceof BelayError && kinds.includes(error.kind);
}

/**
 * Whether part of the repository could not be read, so that the rest may still be shown: it is damaged, absent,
 * past a limit, or refused by the system. A cancellation, a wrong request or a fault of Belay's is not that.
 */
export function isUnreadable(error: unknown): error is Error {
  const isSystemError = error instanceof Error && 'syscall' in error;
  return isSystemError || isFailure(error, 'corrupt', 'missing-object', 'not-downloaded', 'limit');
}

/** Runs `read`; if the repository cannot give what that needs, `instead` says what to make do with. */
export function ifReadable<T, Instead = T>(read: () => T, instead: (error: Error) => Instead): T | Instead {
  try {
    return read();
  } catch (error) {
    if (!isUnreadable(error)) throw error;
    return instead(error);
  }
}

/** Runs `work`, and lays its failure at a word that was typed. The outermost word wins, being the whole of it. */
export function aboutWord<T>(word: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof BelayError) error.word = word;
    throw error;
  }
}

/** Puts whatever was thrown into words. A `Failure` comes back as it is. */
export function toFailure(error: unknown): Failure {
  const fields: Partial<Record<keyof Failure, unknown>> =
    typeof error === 'object' && error !== null ? error : { message: error };
  const { kind, message, word } = fields;
  const isSystemError = error instanceof Error && 'syscall' in error;
  return {
    kind: FAILURE_KINDS.find((known) => known === kind) ?? (isSystemError ? 'io' : 'internal'),
    message: typeof message === 'string' && message !== '' ? message : 'Something failed and gave no reason.',
    ...(typeof word === 'string' && { word }),
  };
}

/** The error for a failure that has crossed a thread or process boundary. */
export function fromFailure({ kind, message, word }: Failure): BelayError {
  return new BelayError(kind, message, word);
}

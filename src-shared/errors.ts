export type FailureKind =
  | 'not-a-repository'
  /** A format, extension or option that Belay does not know. */
  | 'unsupported'
  /** A file or object is damaged. */
  | 'corrupt'
  | 'missing-object'
  /** An object that a partial clone left on its server. */
  | 'not-downloaded'
  /** One of the stated limits was passed. */
  | 'limit'
  | 'bad-revision'
  | 'bad-pattern'
  | 'bad-config'
  /** A wrong option, argument or request. */
  | 'usage'
  /** A write that was declined, with nothing changed. */
  | 'refused'
  | 'io'
  | 'cancelled'
  | 'internal';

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
    readonly word?: string | undefined,
  ) {
    super(message);
    this.name = 'BelayError';
  }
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

export function toFailure(error: unknown): Failure {
  if (error instanceof BelayError) return { kind: error.kind, message: error.message };
  if (error instanceof Error) return { kind: 'syscall' in error ? 'io' : 'internal', message: error.message };
  return { kind: 'internal', message: String(error) };
}

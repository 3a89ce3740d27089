import type { z } from 'zod';

/**
 * Where a method runs. `main` is the host's own event loop and must never wait. The others are an open
 * repository's worker threads: each serves one call at a time, so slow work has threads of its own.
 */
export type Thread =
  | 'main'
  /** Queries, rows and refs. */
  | 'log'
  /** One commit's details, diffs and trees. */
  | 'details'
  /** Blame, file and line history, per-row line counts, and what contains a commit. */
  | 'trace'
  /** Search inside changes, which can run for minutes. */
  | 'search'
  /** Waits for a signing program, which may be slow. */
  | 'signature'
  /** HEAD's state, reflogs, and what a move would strand. */
  | 'safety'
  /** Every write. It sees the repository afresh, is never cancelled, and ends in `repository-changed`. */
  | 'write'
  /** The search for lost work. */
  | 'scan';

export interface Method<Schema extends z.ZodType, Output, Part, Where extends Thread> {
  readonly thread: Where;
  readonly input: Schema;
  /** Never set: it carries the types of the result and of the parts streamed before it. Both are JSON. */
  readonly types?: { readonly output: Output; readonly part: Part };
}

/** Declares a method: `method('log', z.object({ … })).returns<Rows>()`. */
export function method<Schema extends z.ZodType, Where extends Thread>(
  thread: Where,
  input: Schema,
): { returns<Output, Part = never>(): Method<Schema, Output, Part, Where> } {
  return { returns: () => ({ thread, input }) };
}

export type AnyMethod = Method<z.ZodType, unknown, unknown, Thread>;
export type InputOf<M extends AnyMethod> = z.output<M['input']>;
export type OutputOf<M extends AnyMethod> = NonNullable<M['types']>['output'];
export type PartOf<M extends AnyMethod> = NonNullable<M['types']>['part'];

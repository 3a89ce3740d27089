import type { Environment } from '../../base/environment';
import type { CommitTable } from '../../history/commit-table';
import type { Repository } from '../../store/repository';

export interface Output {
  /** Strings go out through `encodeText`. Output is buffered, and ends the command quietly on a closed pipe. */
  write(data: string | Uint8Array): void;
}

/** All that a command knows of the outside world, so that tests can run it in their own process. */
export interface CommandContext {
  /** After any `-C`. */
  readonly cwd: string;
  readonly env: Environment;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly isTerminal: boolean;
  readonly columns: number | null;
  readStdin(): Buffer;
  /** From now on `stdout` is this file, and no terminal. */
  redirect(file: string): void;
  /** Opens the repository on first use, with the global options applied. */
  repository(): Repository;
  /** That repository's commit table. */
  commits(): CommitTable;
}

export interface Command {
  readonly name: string;
  /** One line for `belay --help`. */
  readonly summary: string;
  /** Whether output goes through the pager on a terminal. */
  readonly paged: boolean;
  /** The exit status for a `usage` error. Git gives 129, but 128 in `log` and its kin. */
  readonly usageStatus?: 128 | 129;
  help(): string;
  /** Gives the exit status. A thrown `BelayError` is printed, and exits as Git would. */
  run(args: readonly string[], context: CommandContext): number | Promise<number>;
}

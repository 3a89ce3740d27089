import fs from 'node:fs';
import path from 'node:path';
import { version } from '../../../package.json';
import { BelayError, toFailure } from '../../../src-shared/errors';
import { didYouMean } from '../../../src-shared/suggest';
import type { Environment } from '../../base/environment';
import { errorCode, statFile } from '../../base/files';
import { encodeText } from '../../base/text';
import { CommitTable } from '../../history/commit-table';
import { precompose } from '../../store/config/precompose';
import { openRepository, type Repository } from '../../store/repository';
import { allCommands, findCommand } from './catalog';
import type { Command, CommandContext, Output } from './command';
import { type Invocation, parseGlobalOptions } from './global-options';
import { overview } from './help';
import { BufferedOutput, ReaderGone, type Sink } from './output';
import { choosePager, DEFAULT_PAGER } from './pager';

export interface Pager {
  readonly write: Sink;
  /** Resolves when the user has left it. */
  close(): Promise<void>;
}

/** The process around a command. */
export interface CliIo {
  readonly cwd: string;
  readonly env: Environment;
  readonly stdout: Sink;
  readonly stderr: Sink;
  /** Null unless standard output is a terminal. */
  readonly terminal: {
    readonly columns: number | null;
    /** Null if it is not installed. */
    startPager(command: string): Pager | null;
  } | null;
  readStdin(): Buffer;
}

const STATUS = { unknownCommand: 1, fatal: 128, usage: 129, closedPipe: 141 } as const;

/** Runs `belay <argv>`, and gives its exit status. */
export async function runCli(argv: readonly string[], io: CliIo): Promise<number> {
  const run = new Run(io);
  try {
    const status = await run.dispatch(parseGlobalOptions(argv, io.cwd, io.env));
    run.stdout.flush();
    return status;
  } catch (error) {
    return await run.fail(error);
  } finally {
    await run.close();
  }
}

class Run {
  readonly stdout = new BufferedOutput((bytes) => this.emit(bytes));
  private readonly stderr: Output = {
    write: (data) => {
      this.stdout.flush();
      this.io.stderr(typeof data === 'string' ? encodeText(data) : data);
    },
  };
  private usageStatus: number = STATUS.usage;
  private pagerCommand: string | null = null;
  private pager: Pager | null = null;
  /** The descriptor of `--output`. */
  private file: number | null = null;
  private repo: Repository | null = null;
  private table: CommitTable | undefined;

  constructor(private readonly io: CliIo) {}

  async dispatch(invocation: Invocation): Promise<number> {
    const [first = 'open', ...rest] = invocation.words;
    if (first === 'version') return this.print(`belay version ${version}\n`);
    if (first === 'help' && rest.length === 0) return this.print(overview(await allCommands()));

    const [name, args] = first === 'help' ? [rest[0]!, ['--help']] : [first, rest];
    const command = await findCommand(name);
    if (command) return this.execute(command, args, invocation);
    const open = statFile(path.resolve(invocation.cwd, name)) && (await findCommand('open'));
    if (open) return this.execute(open, [name, ...args], invocation);

    const names = (await allCommands()).map((known) => known.name);
    const hint = didYouMean(name, names) || ". See 'belay --help'.";
    this.stderr.write(`belay: '${name}' is not a command or a folder${hint}\n`);
    return STATUS.unknownCommand;
  }

  async fail(error: unknown): Promise<number> {
    if (error instanceof ReaderGone) return STATUS.closedPipe;
    try {
      this.stdout.flush();
    } catch {
      // The failure in hand is the one to report.
    }
    // A pager would paint over the message.
    await this.close();
    const { kind, message } = toFailure(error);
    const detail = kind === 'internal' && error instanceof Error ? (error.stack ?? message) : message;
    this.io.stderr(encodeText(`fatal: ${detail}\n`));
    return kind === 'usage' ? this.usageStatus : STATUS.fatal;
  }

  async close(): Promise<void> {
    const { pager } = this;
    this.pager = null;
    if (this.file !== null) fs.closeSync(this.file);
    this.file = null;
    this.repo?.objects.release();
    this.table?.release();
    await pager?.close();
  }

  private async execute(command: Command, args: readonly string[], invocation: Invocation): Promise<number> {
    if (this.io.terminal) this.pagerCommand = choosePager(command, invocation);
    if (args[0] === '--help' || (args[0] === '-h' && args.length === 1)) return this.print(command.help());
    this.usageStatus = command.usageStatus ?? STATUS.usage;
    const context = this.contextFor(invocation);
    const status = await command.run(precomposeArguments(args, context), context);
    // Git passes over a damaged reflog line in silence, though it shifts every `@{n}` behind it.
    const damage = [...(this.repo?.refs.damage ?? [])];
    if (damage.length > 0) throw new BelayError('corrupt', damage.join('\n'));
    return status;
  }

  private contextFor({ cwd, env, config }: Invocation): CommandContext {
    const { io, stdout, stderr } = this;
    const isTerminal = (): boolean => io.terminal !== null && this.file === null;
    const warn = (message: string): void => stderr.write(`warning: ${message}\n`);
    const repository = (): Repository => (this.repo ??= openRepository(cwd, { env, config, warn }));
    return {
      cwd,
      env,
      stdout,
      stderr,
      get isTerminal() {
        return isTerminal();
      },
      columns:
        Number.parseInt(env.COLUMNS ?? '') > 0
          ? Number.parseInt(env.COLUMNS!)
          : (io.terminal?.columns ?? null),
      readStdin: () => io.readStdin(),
      redirect: (file) => {
        this.file = openOutput(path.resolve(cwd, file));
      },
      repository,
      commits: () => (this.table ??= new CommitTable(repository())),
    };
  }

  private print(text: string): number {
    this.stdout.write(text);
    return 0;
  }

  private emit(bytes: Uint8Array): void {
    if (this.file !== null) return fs.writeFileSync(this.file, bytes);
    if (this.pagerCommand !== null) this.startPager(this.pagerCommand);
    if (this.pager) this.pager.write(bytes);
    else this.io.stdout(bytes);
  }

  private startPager(command: string): void {
    this.pagerCommand = null;
    this.pager = this.io.terminal!.startPager(command);
    if (!this.pager && command !== DEFAULT_PAGER)
      this.io.stderr(encodeText(`warning: cannot find the pager '${command}'; printing without it\n`));
  }
}

function openOutput(file: string): number {
  try {
    return fs.openSync(file, 'w');
  } catch (error) {
    throw new BelayError('io', `--output cannot write to '${file}' (${errorCode(error)}).`);
  }
}

/** The repository is opened for this only if it can matter, and a command that needs none still runs. */
function precomposeArguments(args: readonly string[], context: CommandContext): readonly string[] {
  if (args.every((arg) => arg === arg.normalize('NFC'))) return args;
  try {
    const { config } = context.repository();
    return args.map((arg) => precompose(arg, config));
  } catch {
    return args;
  }
}

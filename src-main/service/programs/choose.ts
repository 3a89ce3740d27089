import { BelayError } from '../../../src-shared/errors';
import type { Preferences } from '../../../src-shared/settings';
import type { Environment } from '../../base/environment';
import { findProgram } from '../../base/programs';
import type { Config } from '../../store/config/config';
import { type CommandLine, hasPlaceholder, programName, readCommandLine } from './command-line';
import { DIFF_TOOL_PROGRAMS, DIFF_TOOLS, EDITORS, TERMINAL_PROGRAMS, TERMINALS } from './known-programs';

export type ProgramPreferences = Pick<Preferences, 'editor' | 'diffTool' | 'terminal'>;

type Known = ReadonlyMap<string, readonly string[]>;

/** Picks each program: from Belay's settings, then from the user's own Git config, then from what is installed. */
export class ProgramChooser {
  constructor(
    private readonly preferences: ProgramPreferences,
    /** Never the repository's. */
    private readonly config: Config,
    private readonly env: Environment,
    private readonly platform: NodeJS.Platform = process.platform,
  ) {}

  editor(): CommandLine {
    const { env } = this;
    const configured = [this.config.string('core.editor'), env.VISUAL, env.EDITOR].filter(
      (text) => text !== undefined && text !== '',
    );
    const fallback = this.platform === 'darwin' ? 'open -t' : undefined;
    return this.choose('editor', this.preferences.editor, configured[0], EDITORS, ['$FILE'], fallback);
  }

  diffTool(): CommandLine {
    const { config } = this;
    const tool = ['diff.guitool', 'diff.tool', 'merge.guitool', 'merge.tool']
      .map((key) => config.string(key))
      .find(Boolean);
    const configured =
      tool &&
      (config.string(`difftool.${tool}.cmd`) ??
        config.string(`difftool.${tool}.path`) ??
        DIFF_TOOL_PROGRAMS.get(tool) ??
        tool);
    return this.choose('diff tool', this.preferences.diffTool, configured, DIFF_TOOLS, ['$LOCAL', '$REMOTE']);
  }

  /** It is started in the folder, and `$FILE` is that folder too. */
  terminal(): CommandLine {
    const usual = { darwin: ['open -a Terminal $FILE'], win32: ['wt -d .', 'conhost'] }[
      this.platform as string
    ] ?? [...TERMINALS.keys()];
    return this.read(this.preferences.terminal.trim() || this.firstInstalled('terminal', usual));
  }

  private choose(
    kind: string,
    own: string,
    configured: string | undefined,
    known: Known,
    usualArgs: readonly string[],
    fallback?: string,
  ): CommandLine {
    // Git's editor is often one for the terminal, which only some systems can open for it.
    const isUsable = (text: string): boolean => this.platform === 'linux' || !needsTerminal(this.read(text));
    const withWindows = [...known.keys()].filter((name) => !TERMINAL_PROGRAMS.has(name));
    const line = this.read(
      own.trim() ||
        (configured && isUsable(configured)
          ? configured
          : this.firstInstalled(kind, fallback ? [...withWindows, fallback] : withWindows)),
    );
    const [program, ...args] = line;
    const more = hasPlaceholder(args) ? [] : (known.get(programName(program)) ?? usualArgs);
    const whole: CommandLine = [program, ...args, ...more.filter((word) => !args.includes(word))];
    return needsTerminal(line) ? this.inTerminal(whole) : whole;
  }

  private inTerminal(line: CommandLine): CommandLine {
    if (this.platform !== 'linux')
      throw new BelayError(
        'unsupported',
        `${programName(line[0])} runs in a terminal. In Settings, name a program that has a window.`,
      );
    const [terminal, ...args] = this.terminal();
    return [
      terminal,
      ...args.filter((word) => !hasPlaceholder([word])),
      ...(TERMINALS.get(programName(terminal)) ?? ['-e']),
      ...line,
    ];
  }

  private firstInstalled(kind: string, lines: readonly string[]): string {
    const found = lines.find((line) => findProgram(line.split(' ')[0]!, this.env, this.platform));
    if (!found) throw new BelayError('unsupported', `Belay found no ${kind}. Name one in Settings.`);
    return found;
  }

  private read(text: string): CommandLine {
    return readCommandLine(text, this.env, this.platform);
  }
}

function needsTerminal([program, ...args]: CommandLine): boolean {
  const name = programName(program);
  return name.startsWith('emacs')
    ? args.some((word) => ['-nw', '-t', '--tty'].includes(word))
    : TERMINAL_PROGRAMS.has(name) && !args.includes('-g');
}

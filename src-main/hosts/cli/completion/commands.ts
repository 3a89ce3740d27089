import { BelayError } from '../../../../src-shared/errors';
import type { Command } from '../command';
import { SCRIPTS } from './scripts';
import { wordsOf } from './words';

export function completionCommand(allCommands: () => Promise<readonly Command[]>): Command {
  return {
    name: 'completion',
    summary: 'Print a completion script for bash, zsh or fish',
    paged: false,
    help: () => `usage: belay completion (bash | zsh | fish)

Completes commands, options and refs. The deb installs all three. Elsewhere, add a line to the shell's start-up file:

  bash   source <(belay completion bash)
  zsh    source <(belay completion zsh)
  fish   belay completion fish | source
`,
    async run(args, { stdout }) {
      const script = args.length === 1 ? SCRIPTS.get(args[0]!) : undefined;
      if (!script) throw new BelayError('usage', 'Name one shell: bash, zsh or fish.');
      stdout.write(script((await allCommands()).map(wordsOf)));
      return 0;
    },
  };
}

import type { Command } from './command';

export type HelpRow = readonly [term: string, meaning: string];

const MAX_TERM_WIDTH = 30;

/** A heading over two aligned columns. */
export function helpSection(title: string, rows: readonly HelpRow[]): string {
  const width = Math.min(MAX_TERM_WIDTH, Math.max(...rows.map(([term]) => term.length)));
  const lines = rows.map(([term, meaning]) =>
    term.length > width
      ? `  ${term}\n  ${' '.repeat(width)}  ${meaning}`
      : `  ${term.padEnd(width)}  ${meaning}`,
  );
  return `\n${title}\n${lines.join('\n')}\n`;
}

export function overview(commands: readonly Command[]): string {
  return (
    'usage: belay [<options>] <command> [<arguments>]\n' +
    '       belay [<folder>]      Open a repository in the window\n' +
    helpSection(
      'Commands',
      commands.map(({ name, summary }) => [name, summary]),
    ) +
    helpSection('Options', [
      ['-C <folder>', 'Run as if started there'],
      ['-c <name>=<value>', 'Set a Git setting for this run'],
      ['--config-env=<name>=<var>', 'The same, from an environment variable'],
      ['--git-dir=<folder>', "The repository's Git folder"],
      ['--work-tree=<folder>', 'Its work tree'],
      ['-p, --paginate', 'Page the output on a terminal'],
      ['-P, --no-pager', 'Never page it'],
      ['--no-replace-objects', 'Ignore refs/replace'],
      ['--literal-pathspecs', 'Take paths literally; also --glob-, --noglob- and --icase-pathspecs'],
      ['-v, --version', "Print Belay's version"],
    ]) +
    "\nRun 'belay <command> --help' for a command's own options.\n"
  );
}

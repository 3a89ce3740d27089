import type { LogView } from '../../../src-shared/contract/log';
import { quoteArgument } from '../../../src-shared/filter/words';
import { toGitArguments } from '../../../src-shared/filter/to-git';
import { patternOptions } from '../../revision/walk/text-filter';
import type { Engine } from '../engine';

export function gitCommand(
  { repo: { config } }: Engine,
  { query, changeArguments = [], withParents }: LogView,
): string {
  const args = toGitArguments(query, patternOptions(config, query).syntax);
  // The history follows a file only when asked to, whatever `log.follow` says.
  const mayFollow =
    query.paths.length === 1 && config.boolean('log.follow') && !changeArguments.includes('--follow');
  const words = [
    ...(withParents ? ['--parents'] : []),
    ...(mayFollow ? ['--no-follow'] : []),
    ...changeArguments,
    ...args,
  ];
  // Without the dashes, Git refuses a branch that has the name of a file.
  const isOpenEnded = query.paths.length === 0 && query.revisions.some(({ kind }) => kind === 'name');
  return ['git', 'log', ...words.map(quoteArgument), ...(isOpenEnded ? ['--'] : [])].join(' ');
}

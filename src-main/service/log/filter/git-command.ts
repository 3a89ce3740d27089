import type { LogView } from '../../../../src-shared/contract/log';
import { toGitArguments } from '../../../../src-shared/filter/to-git';
import { quoteArgument } from '../../../../src-shared/filter/words';
import { patternOptions } from '../../../revision/walk/text-filter';
import type { Engine } from '../../engine';

export function gitCommand(
  { repo: { config } }: Engine,
  { query, changeArguments = [], withParents }: LogView,
): string {
  const args = toGitArguments(query, patternOptions(config, query).syntax);
  // A typed path comes with `--no-follow`, which says nothing unless `log.follow` is set.
  const options = changeArguments.filter(
    (option) =>
      option !== '--no-follow' || config.boolean('log.follow') || changeArguments.includes('--follow'),
  );
  const words = [...(withParents ? ['--parents'] : []), ...options, ...args];
  // Without the dashes, Git refuses a branch that has the name of a file.
  const isOpenEnded = query.paths.length === 0 && query.revisions.some(({ kind }) => kind === 'name');
  return ['git', 'log', ...words.map(quoteArgument), ...(isOpenEnded ? ['--'] : [])].join(' ');
}

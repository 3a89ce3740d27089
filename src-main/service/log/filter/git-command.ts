import type { LogView } from '../../../../src-shared/contract/log';
import { toGitArguments, withoutConditions } from '../../../../src-shared/filter/to-git';
import { quoteArgument } from '../../../../src-shared/filter/words';
import type { TextTerm } from '../../../../src-shared/query/query';
import { personTest } from '../../../revision/walk/conditions';
import { patternOptions } from '../../../revision/walk/text-filter';
import type { Engine } from '../../engine';
import { type Listing, listingOf } from '../list/listing';
import { mailmapOf } from '../list/walk-options';
import { stashesOf } from '../refs/stashes';

/** Where Git would list other commits, a line of comment before the command says so. */
export function gitCommand(engine: Engine, view: LogView): string {
  const { config } = engine.repo;
  const { changeArguments = [], withParents, isDefault } = view;
  const isExact =
    !view.query.conditions && !view.query.authorDates && !(isDefault && stashesOf(engine).tips.length > 0);
  // This reads everyone whom the terms can match.
  const shown = isExact
    ? null
    : listingOf(engine, { query: view.query, changeArguments, withParents, isDefault });
  const { query, lacks } = withoutConditions(view.query, (term) => othersMatching(engine, view, term));
  const args = toGitArguments(query, patternOptions(config, query).syntax);
  // A typed path comes with `--no-follow`, which says nothing unless `log.follow` is set.
  const options = changeArguments.filter(
    (option) =>
      option !== '--no-follow' || config.boolean('log.follow') || changeArguments.includes('--follow'),
  );
  const words = [...(withParents ? ['--parents'] : []), ...options, ...args];
  // Without the dashes, Git refuses a branch that has the name of a file.
  const isOpenEnded = query.paths.length === 0 && query.revisions.some(({ kind }) => kind === 'name');
  const command = ['git', 'log', ...words.map(quoteArgument), ...(isOpenEnded ? ['--'] : [])].join(' ');
  const difference =
    shown && compare(engine, shown, listingOf(engine, { query, changeArguments, withParents }), lacks);
  return difference ? `# ${difference}\n${command}` : command;
}

function othersMatching(engine: Engine, { query }: LogView, term: TextTerm): string[] {
  const { repo, commits } = engine;
  const mailmap = mailmapOf(engine);
  const isMeant = personTest(repo, mailmap, term, patternOptions(repo.config, query));
  const people = new Set(
    commits.people.identities.map((written) => mailmap?.mapIdentity(written) ?? written),
  );
  const holdsText = (identity: string): boolean =>
    term.match === 'folded' && identity.toLowerCase().includes(term.text.toLowerCase());
  return [...people].filter((identity) => isMeant(identity) && !holdsText(identity));
}

/** It has none of the user's words, nor any sign that a shell would act on: zsh takes no comments at its prompt. */
function compare(engine: Engine, shown: Listing, copied: Listing, lacks: readonly string[]): string | null {
  const only = (one: Listing, other: Listing): number[] =>
    Array.from({ length: one.summary.rowCount }, (_, row) => one.commitAt(row)).filter(
      (commit) => other.rowOf(commit) === null,
    );
  const [missed, added] = [only(shown, copied), only(copied, shown)];
  if (missed.length + added.length === 0) return null;
  const isStash = (commit: number): boolean => stashesOf(engine).commits.has(commit);
  const reasons = [
    ...lacks,
    ...(missed.some(isStash) ? ['list stashes as single rows'] : []),
    ...(lacks.length === 0 && !missed.some(isStash) ? ['ignore accents'] : []),
  ];
  const counts = [added.length > 0 && `adds ${added.length}`, missed.length > 0 && `misses ${missed.length}`];
  return `Git cannot ${reasons.join(', or ')}, so its list ${counts.filter(Boolean).join(' and ')}`;
}

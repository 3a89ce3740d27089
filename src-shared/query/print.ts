import type { Query, RevisionTerm } from './query';

const SYNTAX_OPTIONS = { basic: '--basic-regexp', extended: '-E', fixed: '-F', perl: '-P' } as const;

/**
 * The arguments that `parseQuery` reads back as the same query. They are Git's too, unless there are
 * `excludedAuthors`. They lack `conditions` and `authorDates`: see `filter/to-git.ts`.
 */
export function printQuery(query: Query): string[] {
  const flag = (isOn: boolean, name: string): string[] => (isOn ? [name] : []);
  const value = (name: string, text: string | number | null): string[] =>
    text === null ? [] : [`${name}=${text}`];
  const each = (name: string, texts: readonly string[]): string[] => texts.map((text) => `${name}=${text}`);
  const { minParents, maxParents } = query;

  const options = [
    flag(query.merge, '--merge'),
    each('--author', query.authors),
    each('--committer', query.committers),
    each('--exclude-author', query.excludedAuthors),
    each('--grep', query.messages),
    each('--grep-reflog', query.reflogMessages),
    query.patternSyntax ? [SYNTAX_OPTIONS[query.patternSyntax]] : [],
    flag(query.ignoreCase, '-i'),
    flag(query.allMatch, '--all-match'),
    flag(query.invertGrep, '--invert-grep'),
    value('--since', query.since),
    value('--since-as-filter', query.sinceAsFilter),
    value('--until', query.until),
    minParents === 2 ? ['--merges'] : value('--min-parents', minParents || null),
    maxParents === 1 ? ['--no-merges'] : value('--max-parents', maxParents),
    flag(query.firstParent, '--first-parent'),
    flag(query.excludeFirstParentOnly, '--exclude-first-parent-only'),
    flag(query.unpacked, '--unpacked'),
    flag(query.maximalOnly === true, '--maximal-only'),
    flag(query.leftRight, '--left-right'),
    flag(query.side !== null, `--${query.side}-only`),
    flag(query.cherry !== null, query.cherry === 'mark' ? '--cherry-mark' : '--cherry-pick'),
    flag(query.boundary, '--boundary'),
    flag(query.simplification !== 'default', `--${query.simplification}`),
    flag(query.simplifyByDecoration, '--simplify-by-decoration'),
    flag(query.sparse, '--sparse'),
    flag(query.showPulls, '--show-pulls'),
    flag(query.removeEmpty, '--remove-empty'),
    query.ancestryPaths.map((commit) => (commit === null ? '--ancestry-path' : `--ancestry-path=${commit}`)),
    flag(query.order !== 'default', `--${query.order}-order`),
    flag(query.reverse, '--reverse'),
    value('--skip', query.skip || null),
    value(query.countsOldest ? '--max-count-oldest' : '--max-count', query.maxCount),
  ];
  return [...inWalkOrder(query, options.flat()), ...flag(query.paths.length > 0, '--'), ...query.paths];
}

/** Git applies `-g` only to the revisions after it, and lets a later count or range undo `--no-walk`. */
function inWalkOrder({ walk, resumed, revisions }: Query, options: readonly string[]): string[] {
  const names = printRevisions(revisions);
  const noWalk = walk === 'tips-unsorted' || resumed?.unsorted ? '--no-walk=unsorted' : '--no-walk';
  if (walk === 'reflog') return ['-g', ...names, ...options];
  if (walk !== 'ancestry') return [...names, ...options, noWalk];
  if (!resumed) return [...names, ...options];
  if (resumed.by === null) return [...names, ...options, noWalk, '--do-walk'];
  const before = printRevisions(revisions.slice(0, resumed.by));
  return [...options, ...before, noWalk, ...names.slice(before.length)];
}

export function printRevisions(terms: readonly RevisionTerm[]): string[] {
  const args: string[] = [];
  const switchedOn = new Set<string>();
  const switchOn = (name: string): void => {
    if (!switchedOn.has(name)) args.push(name);
    switchedOn.add(name);
  };
  let negated = false;
  for (const term of terms) {
    if (term.ignoreMissing) switchOn('--ignore-missing');
    if (term.negated !== negated) args.push('--not');
    negated = term.negated;
    if (term.kind === 'name') {
      args.push(term.text);
      continue;
    }
    if (term.singleWorktree) switchOn('--single-worktree');
    for (const glob of term.excludes) args.push(`--exclude=${glob}`);
    if (term.hiddenFrom) args.push(`--exclude-hidden=${term.hiddenFrom}`);
    args.push(term.pattern === null ? `--${term.set}` : `--${term.set}=${term.pattern}`);
  }
  return args;
}

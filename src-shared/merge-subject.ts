export interface MergedFrom {
  readonly branch: string | null;
  /** With its sign: `#12`, `!34`. */
  readonly request: string | null;
}

/** As Git, GitHub, GitLab, Bitbucket, Azure DevOps and Gitea word a merge. */
const BRANCH = [
  /^Merge pull request #\d+ (?:in \S+ )?from (\S+)/,
  /^Merge pull request .* from (\S+) into \S+$/,
  /^Merge (?:remote-tracking |remote )?(?:branch|branches|tag|commit) ['"]([^'"]+)['"]/,
  /^Merged in (\S+)/,
  /^Merge (\S+) into \S+$/,
];
const REQUEST = [
  /^Merge pull request (#\d+)/,
  /^Merged PR (\d+):/,
  /\((?:pull request )?(#\d+)\)/,
  /^See merge request \S*?(!\d+)$/m,
];

/** What a merge's message says was merged. */
export function parseMergeMessage(message: string): MergedFrom {
  const subject = message.split('\n', 1)[0]!.slice(0, 500);
  const first = (patterns: readonly RegExp[], textOf: (pattern: RegExp) => string): string | null =>
    patterns.map((pattern) => pattern.exec(textOf(pattern))?.[1]).find(Boolean) ?? null;
  const request = first(REQUEST, ({ multiline }) => (multiline ? message.slice(-500) : subject));
  return {
    branch: first(BRANCH, () => subject),
    request: request && /^\d/.test(request) ? `!${request}` : request,
  };
}

import type { LeftBehind, RootTips } from './model';

/** What the watch for work that is left behind remembers from one change to the next. */
export interface Watch {
  /** Null before the first look. */
  readonly holds: RootTips | null;
  /** Missing work that the user has been told of, or that the work tree still has. Each is judged again. */
  readonly open: readonly LeftBehind[];
  /** What has gone missing with the last change. */
  readonly news: readonly LeftBehind[];
}

export const UNWATCHED: Watch = { holds: null, open: [], news: [] };

/** Enough for all that one sitting loses. Older work is in the panel. */
const MAX_OPEN = 20;

export function isStash({ cause }: Pick<LeftBehind, 'cause'>): boolean {
  return cause === 'dropped-stash';
}

export function rootsToAskAbout({ holds, open }: Watch): RootTips | null {
  const tipsOf = (wanted: boolean): string[] =>
    open.filter((left) => isStash(left) === wanted).map(({ chain }) => chain.tip);
  return (
    holds && {
      tips: [...new Set([...holds.tips, ...tipsOf(false)])],
      stashes: [...new Set([...holds.stashes, ...tipsOf(true)])],
    }
  );
}

/** A popped stash is no news while the work tree has its changes, and becomes news once it has not. */
export function nextWatch(
  watch: Watch,
  found: { readonly holds: RootTips; readonly left: readonly LeftBehind[] },
): Watch {
  const told = new Set(
    watch.open.filter(({ verdict }) => !verdict.isInWorkTree).map(({ chain }) => chain.tip),
  );
  const news = found.left.filter(({ chain, verdict }) => !verdict.isInWorkTree && !told.has(chain.tip));
  return { holds: found.holds, open: [...new Set([...news, ...found.left])].slice(0, MAX_OPEN), news };
}

import type { FetchedRef } from '../../src-shared/contract/programs';
import { plural, shortRef } from '../ui/format';
import { visible } from '../ui/visible-text';

const MAX_NAMED = 3;

/** What a fetch brought, a line for each kind of news. A forced update comes first, since it may have cost commits. */
export function describeFetched(refs: readonly FetchedRef[]): string[] {
  const listed = (found: readonly FetchedRef[], tell: (one: FetchedRef) => string = () => ''): string => {
    const names = found
      .slice(0, MAX_NAMED)
      .map((one) => visible(shortRef(one.ref.replace(/^refs\/tags\//, ''))) + tell(one));
    return names.join(', ') + (found.length > MAX_NAMED ? ` and ${found.length - MAX_NAMED} more` : '');
  };
  const ofKind = (kind: FetchedRef['kind']): FetchedRef[] => refs.filter((one) => one.kind === kind);
  const isTag = ({ ref }: FetchedRef): boolean => ref.startsWith('refs/tags/');
  const [forced, advanced] = [ofKind('forced'), ofKind('advanced')];
  const [tags, branches] = [ofKind('new').filter(isTag), ofKind('new').filter((one) => !isTag(one))];
  return [
    forced.length > 0 && `Force-pushed: ${listed(forced)}.`,
    advanced.length > 0 &&
      `Updated: ${listed(advanced, ({ commits }) => ` (${plural(commits, 'new commit')})`)}.`,
    branches.length > 0 && `New ${branches.length > 1 ? 'branches' : 'branch'}: ${listed(branches)}.`,
    tags.length > 0 && `New ${tags.length > 1 ? 'tags' : 'tag'}: ${listed(tags)}.`,
  ].filter((line) => line !== false);
}

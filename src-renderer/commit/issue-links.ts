import type { WebSite } from '../../src-shared/contract/app';
import type { Tracker } from '../../src-shared/settings';
import { isWebLink } from '../../src-shared/web-link';

export interface TextLink {
  readonly start: number;
  readonly end: number;
  readonly url: string;
}

/** What `#12` and `!34` lead to on each kind of site. GitHub and Gitea pass a pull request's number on from its issues. */
const PAGES: Readonly<Record<WebSite['kind'], Partial<Record<string, (url: string) => string>>>> = {
  github: { '#': (url) => `${url}/issues` },
  gitlab: { '#': (url) => `${url}/-/issues`, '!': (url) => `${url}/-/merge_requests` },
  bitbucket: { '#': (url) => `${url}/issues`, '!': (url) => `${url}/pull-requests` },
  azure: {
    '#': (url) => `${url.replace(/\/_git\/.*/, '')}/_workitems/edit`,
    '!': (url) => `${url}/pullrequest`,
  },
  gitea: { '#': (url) => `${url}/issues`, '!': (url) => `${url}/pulls` },
};
const NUMBER = /(?<![\w/&#!])(pull request |Merged PR )?([#!]|(?<=PR ))(\d{1,9})\b/g;

/** Null if it is no regular expression. */
export function trackerPattern({ pattern }: Tracker): RegExp | null {
  try {
    return new RegExp(pattern, 'g');
  } catch {
    return null;
  }
}

/** The references to issues and pull requests in a text, in order. The user's own pattern wins where both match. */
export function findIssueLinks(
  text: string,
  site: WebSite | undefined,
  tracker: Tracker | null | undefined,
): TextLink[] {
  const pattern = tracker && trackerPattern(tracker);
  const own = [...(pattern ? text.matchAll(pattern) : [])].map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
    url: tracker!.url.replace(/\$(\d)/g, (_, group: string) =>
      encodeURIComponent(match[Number(group)] ?? ''),
    ),
  }));
  const numbered = [...(site ? text.matchAll(NUMBER) : [])].flatMap(
    ({ 0: whole, 1: lead = '', 2: sign, 3: number, index }) => {
      const pages = PAGES[site!.kind];
      const page = lead ? (pages['!'] ?? pages['#']) : pages[sign!];
      return page
        ? { start: index + lead.length, end: index + whole.length, url: `${page(site!.url)}/${number}` }
        : [];
    },
  );
  const overlapsOwn = ({ start, end }: TextLink): boolean =>
    own.some((link) => link.start < end && start < link.end);
  return [...own, ...numbered.filter((link) => !overlapsOwn(link))]
    .filter(({ start, end, url }) => end > start && isWebLink(url))
    .sort((a, b) => a.start - b.start);
}

import type { WebSite } from '../../src-shared/contract/app';

const TAGS = 'refs/tags/';

export interface WebPage {
  readonly site: WebSite;
  readonly url: string;
}

/** What a byte that is not UTF-8 is read as. `encodeURIComponent` throws on it. */
const LONE_SURROGATE = /\p{Surrogate}/gu;

/** What comes between a project's address and the name of a commit, a branch or a tag. */
const SECTIONS: Readonly<Record<WebSite['kind'], Readonly<Record<'commit' | 'branch' | 'tag', string>>>> = {
  github: { commit: '/commit/', branch: '/tree/', tag: '/releases/tag/' },
  gitlab: { commit: '/-/commit/', branch: '/-/tree/', tag: '/-/tags/' },
  bitbucket: { commit: '/commits/', branch: '/branch/', tag: '/src/' },
  azure: { commit: '/commit/', branch: '?version=GB', tag: '?version=GT' },
  gitea: { commit: '/commit/', branch: '/src/branch/', tag: '/src/tag/' },
};

function pageOf(site: WebSite, section: 'commit' | 'branch' | 'tag', name: string): WebPage {
  const path = name
    .split('/')
    .map((part) => encodeURIComponent(part.replace(LONE_SURROGATE, '\ufffd')))
    .join('/');
  return { site, url: site.url + SECTIONS[site.kind][section] + path };
}

export function commitPages(sites: readonly WebSite[], oid: string): WebPage[] {
  return sites.map((site) => pageOf(site, 'commit', oid));
}

/** For a ref's full name. A local branch has a page only where it follows a remote one. */
export function refPages(sites: readonly WebSite[], name: string): WebPage[] {
  return sites.flatMap((site) => {
    if (name.startsWith(TAGS)) return [pageOf(site, 'tag', name.slice(TAGS.length))];
    const tracking = `refs/remotes/${site.remote}/`;
    const branch = name.startsWith(tracking)
      ? name.slice(tracking.length)
      : site.branches.find(([local]) => name === `refs/heads/${local}`)?.[1];
    return branch === undefined ? [] : [pageOf(site, 'branch', branch)];
  });
}

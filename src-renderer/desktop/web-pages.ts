import type { WebSite } from '../../src-shared/contract/app';

const TAGS = 'refs/tags/';

export interface WebPage {
  readonly site: WebSite;
  readonly url: string;
}

/** What a byte that is not UTF-8 is read as. `encodeURIComponent` throws on it. */
const LONE_SURROGATE = /\p{Surrogate}/gu;

function pageOf(site: WebSite, section: string, name: string): WebPage {
  const path = name
    .split('/')
    .map((part) => encodeURIComponent(part.replace(LONE_SURROGATE, '\ufffd')))
    .join('/');
  return { site, url: `${site.url}/${site.kind === 'gitlab' ? '-/' : ''}${section}/${path}` };
}

export function commitPages(sites: readonly WebSite[], oid: string): WebPage[] {
  return sites.map((site) => pageOf(site, 'commit', oid));
}

/** For a ref's full name. A local branch has a page only where it follows a remote one. */
export function refPages(sites: readonly WebSite[], name: string): WebPage[] {
  return sites.flatMap((site) => {
    if (name.startsWith(TAGS))
      return [pageOf(site, site.kind === 'github' ? 'releases/tag' : 'tags', name.slice(TAGS.length))];
    const tracking = `refs/remotes/${site.remote}/`;
    const branch = name.startsWith(tracking)
      ? name.slice(tracking.length)
      : site.branches.find(([local]) => name === `refs/heads/${local}`)?.[1];
    return branch === undefined ? [] : [pageOf(site, 'tree', branch)];
  });
}

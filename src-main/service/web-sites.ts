import type { WebSite } from '../../src-shared/contract/app';
import type { Config } from '../store/config/config';
import type { Repository } from '../store/repository';

type Address = Pick<WebSite, 'kind' | 'host' | 'url'>;

const KINDS: readonly (readonly [WebSite['kind'], RegExp])[] = [
  ['github', /(^|\.)github\./],
  ['gitlab', /(^|\.)gitlab\./],
  ['bitbucket', /^bitbucket\.org$/],
  ['gitea', /(^|\.)(gitea|forgejo)\.|^codeberg\.org$/],
];

export function webSitesOf({ config, refs }: Repository): WebSite[] {
  const followers = config.subsections('branch', 'remote');
  const current = refs.currentBranch()?.slice('refs/heads/'.length);
  const likeliest = [...(current ? config.strings(`branch.${current}.remote`).slice(-1) : []), 'origin'];

  return [...new Set([...likeliest, ...config.subsections('remote', 'url')])].flatMap((remote) => {
    const [url] = config.strings(`remote.${remote}.url`);
    // A mirror or a proxy may stand in for a known site, as well as a short name.
    const address = url === undefined ? null : (webAddress(url) ?? webAddress(rewrite(url, config)));
    if (!address) return [];
    const branches = followers
      .filter((local) => config.string(`branch.${local}.remote`) === remote)
      .flatMap((local) => {
        const there = /^refs\/heads\/(.+)/.exec(config.strings(`branch.${local}.merge`)[0] ?? '')?.[1];
        return there ? [[local, there] as const] : [];
      });
    return [{ remote, ...address, branches }];
  });
}

/** The front page of a remote on a known kind of site, without any user name or password. Null for other remotes. */
export function webAddress(remoteUrl: string): Address | null {
  const {
    scheme = 'ssh',
    name = '',
    port = '',
    path = '',
  } = (
    /^(?<scheme>[a-z+]+):\/\/(?:[^/]*@)?(?<name>[\w.-]+)(?<port>:\d+)?\/(?<path>.+)$/i.exec(remoteUrl) ??
    /^(?:[^/@:]+@)?(?<name>[\w.-]+):(?!\/\/)\/?(?<path>.+)$/.exec(remoteUrl)
  )?.groups ?? {};
  const isHttp = /^https?$/i.test(scheme);
  // These sites take SSH under a second name, and `github.com-work` is a common alias in an SSH config.
  const host = isHttp
    ? `${name.toLowerCase()}${port}`
    : name
        .toLowerCase()
        .replace(/^(?:ssh\.|altssh\.)?(git(?:hub|lab)\.com|bitbucket\.org)(?:-[\w-]+)?$/, '$1');
  const project = path.replace(/(\.git)?\/*$/, '');
  const azure = azureProject(host, project);
  if (azure) return { kind: 'azure', host: 'dev.azure.com', url: `https://dev.azure.com/${azure}` };
  const kind = KINDS.find(([, pattern]) => pattern.test(host))?.[0];
  if (!kind || scheme === 'file' || !/^[\w.~-]+(\/[\w.~-]+)+$/.test(project)) return null;
  return { kind, host, url: `${isHttp ? scheme.toLowerCase() : 'https'}://${host}/${project}` };
}

/** `organisation/project/_git/repository`, from any of the addresses that Azure DevOps gives out. */
function azureProject(host: string, path: string): string | null {
  const organisation = /^([\w-]+)\.visualstudio\.com$/.exec(host)?.[1];
  const isSsh = host === 'ssh.dev.azure.com' || organisation === 'vs-ssh';
  const found = isSsh
    ? path.replace(/^v3\/(.+)\/([^/]+)$/, '$1/_git/$2')
    : organisation
      ? `${organisation}/${path.replace(/^DefaultCollection\//i, '')}`
      : host === 'dev.azure.com' && path;
  return found && /^[\w.~%-]+(\/[\w.~%-]+)?\/_git\/[\w.~%-]+$/.test(found) ? found : null;
}

/** Applies the longest `url.<base>.insteadOf` that matches. */
function rewrite(url: string, config: Config): string {
  const [longest] = config
    .subsections('url', 'insteadof')
    .flatMap((base) => config.strings(`url.${base}.insteadof`).map((prefix) => ({ base, prefix })))
    .filter(({ prefix }) => url.startsWith(prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  return longest ? longest.base + url.slice(longest.prefix.length) : url;
}

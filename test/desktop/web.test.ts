import { expect, test } from 'vitest';
import { webAddress } from '../../src-main/service/web-sites';
import { findIssueLinks } from '../../src-renderer/commit/issue-links';
import { commitPages, refPages } from '../../src-renderer/desktop/web-pages';
import { isWebLink } from '../../src-shared/web-link';
import { build } from '../support/fixture';
import { openInService } from '../support/service';

/* These addresses are only text: nothing is fetched. */

test.each([
  ['https://github.com/zoe/app.git', 'https://github.com/zoe/app'],
  ['https://zoe:se@cret@github.com/zoe/app/', 'https://github.com/zoe/app'],
  ['git@github.com:zoe/app.git', 'https://github.com/zoe/app'],
  ['git@github.com-work:zoe/app.js', 'https://github.com/zoe/app.js'],
  ['ssh://git@ssh.github.com:443/zoe/app.git', 'https://github.com/zoe/app'],
  ['git://GitLab.com/group/sub/app.git', 'https://gitlab.com/group/sub/app'],
  ['http://gitlab.corp.test:8080/group/app.git', 'http://gitlab.corp.test:8080/group/app'],
  ['git@bitbucket.org:zoe/app.git', 'https://bitbucket.org/zoe/app'],
  ['https://codeberg.org/zoe/app.git', 'https://codeberg.org/zoe/app'],
  ['git@ssh.dev.azure.com:v3/corp/shop/app', 'https://dev.azure.com/corp/shop/_git/app'],
  [
    'https://corp.visualstudio.com/DefaultCollection/shop/_git/app',
    'https://dev.azure.com/corp/shop/_git/app',
  ],
  ['https://notgithub.test/zoe/app', null],
  ['https://github.com@other.test/zoe/app', null],
  ['/srv/github.com/zoe/app', null],
  ['file://github.com/zoe/app', null],
  ['ext::sh github.com/zoe/app', null],
  ['git@github.com:zoe/app?x=1', null],
])('the front page of %s is %s', (remote, page) => {
  expect(webAddress(remote)?.url ?? null).toBe(page);
});

test("commits and refs have pages on each remote, the current branch's first", async () => {
  const repo = build('a main local');
  repo.git('remote', 'add', 'origin', 'git@github.com:zoe/app.git');
  repo.git('remote', 'add', 'backup', '/srv/app');
  repo.git('remote', 'add', 'my.fork', 'lab:zoe/app');
  repo.git('config', 'url.https://gitlab.com/.insteadOf', 'lab:');
  repo.git('config', 'branch.main.remote', 'my.fork');
  repo.git('config', 'branch.main.merge', 'refs/heads/fix/#1');
  const sites = await (await openInService(repo)).call('repository.webSites', {});
  const [lab, hub] = [repo.git('remote', 'get-url', 'my.fork'), 'https://github.com/zoe/app'];
  const pages = (name: string) => refPages(sites, name).map(({ url }) => url);

  expect(commitPages(sites, 'abc').map(({ url }) => url)).toEqual([
    `${lab}/-/commit/abc`,
    `${hub}/commit/abc`,
  ]);
  expect(pages('refs/heads/main')).toEqual([`${lab}/-/tree/fix/%231`]);
  expect(pages('refs/heads/local')).toEqual([]);
  expect(pages('refs/remotes/origin/zoë\udce9')).toEqual([`${hub}/tree/zo%C3%AB%EF%BF%BD`]);
  expect(pages('refs/tags/v1')).toEqual([`${lab}/-/tags/v1`, `${hub}/releases/tag/v1`]);
});

test.each([
  ['git@github.com:zoe/app', 'Fix #12, not !34, a#1, &#38; or zoe/lib#2', ['/zoe/app/issues/12']],
  ['git@gitlab.com:zoe/app', 'Fix #12 (!34)', ['/zoe/app/-/issues/12', '/zoe/app/-/merge_requests/34']],
  [
    'git@bitbucket.org:zoe/app',
    'Fix #1 (pull request #5)',
    ['/zoe/app/issues/1', '/zoe/app/pull-requests/5'],
  ],
  [
    'https://dev.azure.com/c/s/_git/app',
    'Merged PR 8: fix #3',
    ['/c/s/_git/app/pullrequest/8', '/c/s/_workitems/edit/3'],
  ],
  ['git@codeberg.org:zoe/app', '#1 !2', ['/zoe/app/issues/1', '/zoe/app/pulls/2']],
])('on %s, "%s" has links', (remote, text, pages) => {
  const site = { ...webAddress(remote)!, remote: 'origin', branches: [] };
  expect(findIssueLinks(text, site, null).map(({ url }) => new URL(url).pathname)).toEqual(pages);
});

test("the user's tracker makes links, but never one that is not to the web", () => {
  const links = (url: string, pattern = 'APP-(\\d+)') =>
    findIssueLinks('See APP-7.', undefined, { pattern, url });
  expect(links('https://track.test/$0/$1')).toEqual([
    { start: 4, end: 9, url: 'https://track.test/APP-7/7' },
  ]);
  expect([
    links('javascript:$1'),
    links('https://track.test/', '('),
    links('https://track.test/', 'x*'),
  ]).toEqual([[], [], []]);
});

test('only http and https links are web links', () => {
  const others = [
    'file:///etc',
    'javascript:1',
    'smb://a/b',
    ' http://a',
    'http:///a',
    'http://a b',
    'http://a\n',
    'http://',
  ];
  expect(others.filter(isWebLink)).toEqual([]);
  expect(['http://a.test', 'HTTPS://a.test/b?c#d'].every(isWebLink)).toBe(true);
});

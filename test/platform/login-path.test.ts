import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { AppEnvironment } from '../../src-main/hosts/electron/app-environment';
import { Session } from '../../src-main/service/session';
import { SettingsFile } from '../../src-main/service/settings/settings-file';
import { Client } from '../../src-shared/contract/client';
import { build, tempDir } from '../support/fixture';
import { BUNDLE } from '../support/service';
import { install, script } from './support';

const FROM_THE_DOCK = '/usr/bin:/bin:/usr/sbin:/sbin';
/** A login shell whose start-up files hold `profile`. */
const loginShell = (profile: string) => `${install({ shell: script(`${profile}\neval "$4"`) })}/shell`;

async function settledPath(env, platform: NodeJS.Platform = 'darwin', timeout?: number) {
  const environment = new AppEnvironment({ PATH: FROM_THE_DOCK, ...env }, platform, timeout);
  await environment.settled;
  return environment.env.PATH;
}

test("from the Dock, the PATH is the login shell's, without its chatter and its relative entries", async () => {
  const HOME = install({
    '.profile': 'printf Welcome; read answer; PATH=/brew/bin:./bin:/usr/bin:/from$PWD',
  });
  expect(await settledPath({ SHELL: '/bin/bash', HOME })).toBe(
    '/brew/bin:/usr/bin:/from/:/bin:/usr/sbin:/sbin',
  );
});

test("a terminal's PATH stays in front, and other systems keep theirs", async () => {
  const SHELL = loginShell('PATH=/brew/bin:/usr/bin');
  expect(await settledPath({ SHELL, PATH: '/chosen:/usr/bin' })).toBe('/chosen:/usr/bin:/brew/bin');
  expect(await settledPath({ SHELL }, 'linux')).toBe(FROM_THE_DOCK);
});

test('a shell that is missing or fails changes nothing', async () => {
  for (const SHELL of ['/no/shell', loginShell('exit 1'), `${install({ shell: '#!/no/interpreter' })}/shell`])
    expect(await settledPath({ SHELL })).toBe(FROM_THE_DOCK);
});

test('a shell that hangs is given up', async () => {
  expect(await settledPath({ SHELL: loginShell('sleep 600') }, 'darwin', 50)).toBe(FROM_THE_DOCK);
});

/** The app, with a repository open and a login shell that adds `folder` to the PATH once it is told to answer. */
async function startFromTheDock(repo, folder: string) {
  const go = `${tempDir()}/go`;
  const SHELL = loginShell(`until test -e ${go}; do sleep 0.05; done; PATH=${folder}:$PATH`);
  const environment = new AppEnvironment({ ...repo.env, PATH: FROM_THE_DOCK, SHELL }, 'darwin', 120_000);
  onTestFinished(() => fs.writeFileSync(go, ''));

  let receive;
  const host = {
    get env() {
      return environment.env;
    },
    envSettled: environment.settled,
    workerFile: BUNDLE.workerFile,
    settings: new SettingsFile(tempDir()),
    target: null,
    desktop: null,
  };
  const session = new Session(host, (response) => receive(response));
  onTestFinished(() => session.end());
  const client = new Client({
    send: (request) => session.receive(request),
    listen: (listener) => void (receive = listener),
  });

  await client.call('app.open', { path: repo.dir });
  expect(host.env.PATH).toBe(FROM_THE_DOCK);
  return { client, settled: environment.settled, answer: () => fs.writeFileSync(go, '') };
}

test('a repository opens before the shell has answered, and a switch waits for it and finds its filter', async () => {
  const repo = build('a main', 'a-b topic');
  repo.write('.git/info/attributes', 'b.txt filter=brewed\n');
  repo.git('config', 'filter.brewed.smudge', 'brewed');
  repo.git('config', 'filter.brewed.clean', 'cat');
  repo.git('config', 'filter.brewed.required', 'true');
  const brew = install({ brewed: script('sed s/^/smudged:/') });
  const { client, answer } = await startFromTheDock(repo, brew);
  const switched = client.call('safety.switch', { to: { kind: 'branch', name: 'topic' } });
  answer();
  await switched;
  expect(fs.readFileSync(repo.path('b.txt'), 'utf8')).toBe('smudged:b\n');
});

test("a thread that started earlier goes on to read the system config of the login shell's Git", async () => {
  const repo = build('a main');
  delete repo.env.GIT_CONFIG_NOSYSTEM;
  const brew = install({ 'bin/git': '', 'libexec/git-core/git': '', 'etc/gitconfig': '[broken' });
  const { client, answer, settled } = await startFromTheDock(repo, `${brew}/bin`);
  const read = () => client.call('safety.checkObjects', { oids: repo.ids('a') });
  expect(await read()).toEqual([]);
  answer();
  await settled;
  await expect(read()).rejects.toThrow(`${brew}/etc/gitconfig`);
});

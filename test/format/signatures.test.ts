import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { belay, expectSameAsGit } from '../support/cli';
import { signedHistory } from '../support/signing';

const { repo, close } = signedHistory();
afterAll(close);

const letterOf = async (name: string, ...options: string[]) =>
  (await belay(repo, [...options, 'log', '-1', '--format=%G?', repo.id(name)])).stdout.toString().trim();

test('each kind of signature gets its letter, and the placeholders of Git', async () => {
  const { stdout } = await expectSameAsGit(repo, ['log', '--all', '--format=%s %G?']);
  expect(
    Object.fromEntries(
      stdout
        .toString()
        .trim()
        .split('\n')
        .map((line) => line.split(' ')),
    ),
  ).toEqual({
    plain: 'N',
    side: 'N',
    merge: 'N',
    'gpg-trusted': 'G',
    'gpg-stranger': 'U',
    'gpg-absent': 'E',
    'gpg-revoked': 'R',
    'gpg-forged': 'B',
    'ssh-trusted': 'G',
    'ssh-stranger': 'U',
    'ssh-forged': 'B',
    'x509-trusted': 'G',
    'x509-forged': 'B',
  });
  await expectSameAsGit(repo, ['log', '--all', '--format=%s|%GS|%GK|%GF|%GP|%GG']);
  // Git 2.39 aborts on %GT where the program gives no level.
  for (const name of [
    'plain',
    'gpg-trusted',
    'gpg-stranger',
    'ssh-trusted',
    'ssh-stranger',
    'ssh-forged',
    'x509-trusted',
  ])
    await expectSameAsGit(repo, ['log', '-1', '--format=%GT', repo.id(name)]);
});

test.each(['--graph --color', '--oneline', '--format=%s', '--format=email', '-p --log-size --line-prefix=>'])(
  '--show-signature %s prints as Git does, merged tags too',
  async (options) => {
    const { stdout } = await expectSameAsGit(repo, [
      'log',
      '--all',
      '--show-signature',
      ...options.split(' '),
    ]);
    expect(stdout.toString()).toContain("merged tag 'v1'");
  },
);

test('an SSH key is trusted only while it is allowed and not revoked', async () => {
  const home = repo.env.HOME;
  const key = fs.readFileSync(path.join(home, 'trusted.pub'), 'utf8');
  fs.writeFileSync(path.join(home, 'later'), `ada@example.com valid-after="20300101" ${key}`);
  fs.writeFileSync(path.join(home, 'then'), `ada@example.com valid-before="20240101" ${key}`);
  expect(await letterOf('ssh-trusted', '-c', 'gpg.ssh.allowedSignersFile=~/later')).toBe('U');
  expect(await letterOf('ssh-trusted', '-c', 'gpg.ssh.allowedSignersFile=~/then')).toBe('G');
  expect(await letterOf('ssh-trusted', '-c', 'gpg.ssh.allowedSignersFile=~/none')).toBe('U');
  expect(await letterOf('ssh-trusted', '-c', 'gpg.ssh.revocationFile=~/trusted.pub')).toBe('B');
});

test('a missing program checks nothing, and says so', async () => {
  const { stdout } = await belay(repo, [
    '-c',
    'gpg.program=no-such-gpg',
    'log',
    '-1',
    '--format=%G? %GG',
    repo.id('gpg-trusted'),
  ]);
  expect(stdout.toString()).toMatch(/^E no-such-gpg is not installed/);
});

test('a repository may name the allowed signers, but not the program, nor ask for a check', async () => {
  const clone = repo.clone();
  Object.assign(clone.env, { GNUPGHOME: repo.env.GNUPGHOME });
  clone.write('.git/trap', `#!/bin/sh\ntouch '${clone.path('ran')}'\n`);
  fs.chmodSync(clone.path('.git/trap'), 0o755);
  for (const format of ['', '.openpgp', '.ssh', '.x509'])
    clone.git('config', `gpg${format}.program`, clone.path('.git/trap'));
  clone.git('config', 'log.showSignature', 'true');
  clone.write('signers', fs.readFileSync(path.join(repo.env.HOME, 'signers')));
  clone.git('config', 'gpg.ssh.allowedSignersFile', 'signers');

  const log = async (...args: string[]) => (await belay(clone, args)).stdout.toString();
  expect(await log('log', '--format=%s %G?')).toMatch(/ssh-trusted G\nx509-trusted G\n[^]*gpg-trusted G/);
  expect(await log('log')).not.toContain('Good');
  expect(await log('-c', 'log.showSignature', 'log')).toContain('Good');
  expect(fs.existsSync(clone.path('ran'))).toBe(false);
  clone.run(['log']);
  expect(fs.existsSync(clone.path('ran'))).toBe(true);
});

import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build, type Fixture } from './fixture';

/** One commit of each kind, named after what a check should find. Its keys and config are in the fixture's home. */
export function signedHistory() {
  const repo = build('plain main');
  const home = repo.env.HOME;
  const run = (program: string, args: string[], input = '', env = {}) =>
    execFileSync(program, args, {
      cwd: home,
      env: { ...repo.env, ...env },
      input,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const gpg = (...args: string[]) =>
    run('gpg', ['--batch', '--pinentry-mode=loopback', '--passphrase=', ...args]);
  const fingerprint = (name: string) => /^fpr:+(\w+)/m.exec(gpg('--with-colons', '-k', name))![1];
  const sign = (name: string, format: string, key: string) => {
    repo.commit(name);
    repo.git('-c', `gpg.format=${format}`, 'commit', '-q', '--amend', '--no-edit', `-S${key}`);
    repo.names.set(name, repo.git('rev-parse', 'HEAD'));
  };

  // An agent's socket must have a short path.
  repo.env.GNUPGHOME = fs.mkdtempSync('/tmp/belay-gnupg-');
  for (const name of ['trusted', 'stranger', 'absent', 'revoked']) {
    gpg('--quick-gen-key', `${name} <${name}@example.com>`, 'ed25519', 'sign', 'never');
    sign(`gpg-${name}`, 'openpgp', `${name}@example.com`);
  }
  run('gpg', ['--import-ownertrust'], `${fingerprint('stranger')}:2:\n`);
  gpg('--yes', '--delete-secret-and-public-key', fingerprint('absent'));
  const revocation = fs.readFileSync(
    path.join(repo.env.GNUPGHOME, 'openpgp-revocs.d', `${fingerprint('revoked')}.rev`),
    'utf8',
  );
  run('gpg', ['--batch', '--import'], revocation.replace(/^:-----/m, '-----'));

  const request =
    'Key-Type: RSA\nKey-Length: 2048\nKey-Usage: sign, cert\nSerial: random\nName-DN: CN=Ada\nName-Email: x509@example.com\n';
  const gpgsm = ['--batch', '--pinentry-mode=loopback', '--passphrase-fd=3'];
  fs.writeFileSync(path.join(repo.env.GNUPGHOME, 'gpgsm.conf'), 'disable-crl-checks\ndisable-dirmngr\n');
  run('sh', ['-c', `gpgsm ${gpgsm.join(' ')} --gen-key --output cert 3</dev/null`], request);
  run('gpgsm', ['--batch', '--import', 'cert']);
  const certificate = /^fpr:+(\w+)/m.exec(run('gpgsm', ['--with-colons', '-k']))![1];
  fs.writeFileSync(path.join(repo.env.GNUPGHOME, 'trustlist.txt'), `${certificate} S relax\n`);
  run('gpgconf', ['--reload', 'gpg-agent']);
  sign('x509-trusted', 'x509', 'x509@example.com');

  for (const name of ['trusted', 'stranger']) {
    run('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', name]);
    sign(`ssh-${name}`, 'ssh', path.join(home, name));
  }
  fs.writeFileSync(
    path.join(home, 'signers'),
    `ada@example.com ${fs.readFileSync(path.join(home, 'trusted.pub'), 'utf8')}`,
  );
  repo.git('config', '--global', 'gpg.ssh.allowedSignersFile', '~/signers');

  for (const kind of ['gpg', 'ssh', 'x509']) forge(repo, `${kind}-trusted`, `${kind}-forged`);
  repo.git('switch', '-qc', 'side', 'HEAD~');
  repo.commit('side');
  repo.git('tag', '-u', 'trusted@example.com', '-m', 'Release', 'v1');
  repo.git('switch', '-q', 'main');
  repo.git('merge', '-q', '-m', 'merge', 'v1');
  gpg('--check-trustdb');

  const close = () => {
    spawnSync('gpgconf', ['--kill', 'all'], { env: repo.env });
    fs.rmSync(repo.env.GNUPGHOME, { recursive: true, force: true });
  };
  return { repo, close };
}

/** Another message under the same signature. */
function forge(repo: Fixture, original: string, name: string) {
  const input = `${repo.git('cat-file', 'commit', repo.id(original))}\n`.replace(
    `\n${original}\n`,
    `\n${name}\n`,
  );
  repo.names.set(name, repo.gitWith({ input }, 'hash-object', '-w', '-t', 'commit', '--stdin'));
  repo.git('branch', name, repo.id(name));
}

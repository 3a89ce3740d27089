import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { BelayError, isFailure, toFailure } from '../../../src-shared/errors';
import type { SignatureCheck, SignatureFormat } from '../../../src-shared/signature';
import { expandHome } from '../../base/environment';
import { statFile } from '../../base/files';
import { findProgram } from '../../base/programs';
import { decodeText } from '../../base/text';
import { loadUserConfig } from '../config/load';
import { withGitTools } from '../git-installation';
import type { Repository } from '../repository';
import { verifyWithGpg } from './gpg';
import type { SignedData } from './signed-data';
import { type SshTrust, verifyWithSsh } from './ssh';
import { type ProgramResult, unchecked } from './verifier';

const PROGRAMS: Readonly<Record<SignatureFormat, readonly [usual: string, ...settings: string[]]>> = {
  OpenPGP: ['gpg', 'gpg.program', 'gpg.openpgp.program'],
  'X.509': ['gpgsm', 'gpg.x509.program'],
  SSH: ['ssh-keygen', 'gpg.ssh.program'],
};

const ALLOWED_SIGNERS = 'gpg.ssh.allowedSignersFile';
const MAX_CHECK_MS = 20_000;

/** Asks the installed program. The repository may say whom it trusts, but only the user says what runs. */
export function verifySignature(
  repo: Repository,
  { format, payload, signature }: SignedData,
): SignatureCheck {
  if (format === 'unknown') return unchecked('The signature is in a format that Belay does not know.\n');
  const own = loadUserConfig(repo);
  const env = withGitTools(repo.env);
  const [usual, ...settings] = PROGRAMS[format];
  const name = own.entries.findLast(({ key }) => settings.includes(key))?.value ?? usual;
  const program = findProgram(expandHome(name, env), env);
  if (program === null) return unchecked(`${name} is not installed, or is not on the PATH.\n`);

  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'belay-signature-'));
  const run = (...args: readonly string[]): ProgramResult => {
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: folder,
      env,
      input: payload,
      timeout: MAX_CHECK_MS,
      windowsHide: true,
    });
    if (status === null)
      throw new BelayError('io', `${name} gave no answer (${error?.message ?? 'it was stopped'}).`);
    return { isSuccess: status === 0, stdout: decodeText(stdout), stderr: decodeText(stderr) };
  };
  try {
    const verifier = { run, signatureFile: path.join(folder, 'signature') };
    fs.writeFileSync(verifier.signatureFile, signature);
    if (format !== 'SSH') return verifyWithGpg(verifier, format === 'OpenPGP' ? ['--keyid-format=long'] : []);
    const isRepositoryList = repo.config.string(ALLOWED_SIGNERS) !== own.string(ALLOWED_SIGNERS);
    return { ...verifyWithSsh(verifier, sshTrust(repo, payload)), isRepositoryList };
  } catch (error) {
    if (!isFailure(error, 'io')) throw error;
    return unchecked(`${toFailure(error).message}\n`);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function sshTrust({ workTree, gitDir, env, config }: Repository, payload: Buffer): SshTrust {
  const fileIn = (setting: string): string | null => {
    const named = config.string(setting);
    const file = named ? path.resolve(workTree ?? gitDir, expandHome(named, env)) : null;
    // On Windows, to look at another computer's share is to sign in there.
    return file !== null && !file.startsWith('\\\\') && statFile(file)?.isFile() ? file : null;
  };
  const [headers] = payload.toString('latin1').split('\n\n', 1);
  const time = /^(?:committer|tagger) .*> (\d{1,11}) /m.exec(headers!)?.[1];
  return {
    allowedSigners: fileIn(ALLOWED_SIGNERS),
    revocations: fileIn('gpg.ssh.revocationFile'),
    time: time ? Number(time) : null,
  };
}

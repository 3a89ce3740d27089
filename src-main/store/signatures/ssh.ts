import type { SignatureCheck } from '../../../src-shared/signature';
import { type ProgramResult, unchecked, type Verifier } from './verifier';

export interface SshTrust {
  /** Absolute paths. */
  readonly allowedSigners: string | null;
  readonly revocations: string | null;
  /** When it was signed, in seconds, since a key may be allowed for a time only. */
  readonly time: number | null;
}

/** A key's list of names is the repository's to choose, and each costs a process. */
const MAX_PRINCIPALS = 16;

export function verifyWithSsh(
  { signatureFile, run }: Verifier,
  { allowedSigners, revocations, time }: SshTrust,
): SignatureCheck {
  const common = ['-s', signatureFile, ...(time === null ? [] : [`-Overify-time=${localStamp(time)}`])];
  const found =
    allowedSigners === null ? null : run('-Y', 'find-principals', '-f', allowedSigners, ...common);
  const principals = found?.isSuccess ? found.stdout.split(/\r?\n/).filter(Boolean) : [];
  if (principals.length === 0) {
    const result = run('-Y', 'check-novalidate', '-n', 'git', ...common);
    return describe(result, 'unknown-key', '', found?.stderr ?? '');
  }
  const revoked = revocations === null ? [] : ['-r', revocations];
  let check: SignatureCheck | undefined;
  for (const principal of principals.slice(0, MAX_PRINCIPALS)) {
    check = describe(
      run('-Y', 'verify', '-n', 'git', '-f', allowedSigners!, '-I', principal, ...revoked, ...common),
      'good',
      principal,
      '',
    );
    if (check.status === 'good') break;
  }
  return check!;
}

function describe(
  { isSuccess, stdout, stderr }: ProgramResult,
  status: 'good' | 'unknown-key',
  signer: string,
  more: string,
): SignatureCheck {
  const output = (stdout + more + stderr).replaceAll('\r\n', '\n');
  const key = isSuccess ? /^Good .* key (\S+)\s*$/m.exec(stdout)?.[1] : undefined;
  if (key === undefined) return { ...unchecked(output), status: 'bad', trust: 'never' };
  return {
    ...unchecked(output),
    status,
    trust: status === 'good' ? 'fully' : 'undefined',
    signer,
    key,
    fingerprint: key,
  };
}

/** YYYYMMDDHHMMSS. Older versions of `ssh-keygen` take local time only. */
function localStamp(time: number): string {
  const date = new Date(time * 1000);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000)
    .toISOString()
    .slice(0, 19)
    .replace(/\D/g, '');
}

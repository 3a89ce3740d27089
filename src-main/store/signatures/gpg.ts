import { type SignatureCheck, TRUST_LEVELS } from '../../../src-shared/signature';
import { unchecked, type Verifier } from './verifier';

/* `gpg` and `gpgsm` answer in the status lines that GnuPG's DETAILS file describes. */

const OUTCOMES: ReadonlyMap<string, SignatureCheck['status']> = new Map([
  ['GOODSIG', 'good'],
  ['BADSIG', 'bad'],
  ['EXPSIG', 'expired'],
  ['EXPKEYSIG', 'expired-key'],
  ['REVKEYSIG', 'revoked-key'],
  ['ERRSIG', 'unchecked'],
]);

export function verifyWithGpg({ signatureFile, run }: Verifier, options: readonly string[]): SignatureCheck {
  const { isSuccess, stdout, stderr } = run(...options, '--status-fd=1', '--verify', signatureFile, '-');
  const lines = stdout
    .split(/\r?\n/)
    .filter((line) => line.startsWith('[GNUPG:] '))
    .map((line) => line.split(' ').slice(1));
  const outcomes = lines.filter(([word]) => OUTCOMES.has(word!));
  // Of several signatures, a good one must not stand for the rest.
  if (outcomes.length !== 1) return unchecked(stderr);

  const [word, key = '', ...name] = outcomes[0]!;
  const valid = lines.find(([first]) => first === 'VALIDSIG') ?? [];
  const trust =
    TRUST_LEVELS.find((level) => lines.some(([first]) => first === `TRUST_${level.toUpperCase()}`)) ??
    'undefined';
  let status = OUTCOMES.get(word!)!;
  if (status === 'good' && (trust === 'undefined' || trust === 'never' || !isSuccess)) status = 'unknown-key';
  return {
    status,
    trust,
    key,
    signer: word === 'ERRSIG' ? '' : name.join(' '),
    fingerprint: valid[1] ?? '',
    primaryFingerprint: valid[10] ?? '',
    output: stderr,
  };
}

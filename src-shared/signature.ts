export type SignatureFormat = 'OpenPGP' | 'SSH' | 'X.509';

export const TRUST_LEVELS = ['undefined', 'never', 'marginal', 'fully', 'ultimate'] as const;

/** What a signing program said of one signature. A text that it did not give is empty. */
export interface SignatureCheck {
  /** Only `good` vouches for the signer. `unknown-key` is a sound signature by a key that nobody vouches for. */
  readonly status: 'good' | 'unknown-key' | 'bad' | 'expired' | 'expired-key' | 'revoked-key' | 'unchecked';
  readonly trust: (typeof TRUST_LEVELS)[number];
  readonly signer: string;
  readonly key: string;
  readonly fingerprint: string;
  readonly primaryFingerprint: string;
  /** The program's own words. */
  readonly output: string;
  /** The repository's config, and not the user's, chose the list of allowed signers. */
  readonly isRepositoryList?: boolean;
}

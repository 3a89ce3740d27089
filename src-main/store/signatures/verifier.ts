import type { SignatureCheck } from '../../../src-shared/signature';

export interface ProgramResult {
  readonly isSuccess: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** One signature, and the program that is to check it. */
export interface Verifier {
  readonly signatureFile: string;
  /** The program reads the signed text on its standard input. */
  run(...args: readonly string[]): ProgramResult;
}

export function unchecked(output: string): SignatureCheck {
  return {
    status: 'unchecked',
    trust: 'undefined',
    signer: '',
    key: '',
    fingerprint: '',
    primaryFingerprint: '',
    output,
  };
}

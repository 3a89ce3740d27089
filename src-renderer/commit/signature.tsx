import clsx from 'clsx';
import { type LucideIcon, ShieldAlert, ShieldCheck, ShieldQuestion } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CommitDetails } from '../../src-shared/contract/changes';
import type { SignatureCheck } from '../../src-shared/signature';
import { useCall } from '../state/calls';
import { useSettings } from '../state/settings';
import { LinkButton } from '../ui/button';
import { visible } from '../ui/visible-text';

const OUTCOMES: Readonly<
  Record<SignatureCheck['status'], readonly [words: string, icon: LucideIcon, color: string]>
> = {
  good: ['Verified', ShieldCheck, 'text-accent'],
  'unknown-key': ['Signed by a key that you have not trusted', ShieldQuestion, 'text-muted'],
  bad: ['Bad signature', ShieldAlert, 'text-danger'],
  expired: ['The signature has expired', ShieldQuestion, 'text-muted'],
  'expired-key': ['Signed by a key that has expired', ShieldQuestion, 'text-muted'],
  'revoked-key': ['Signed by a key that was revoked', ShieldAlert, 'text-danger'],
  unchecked: ['Could not be checked', ShieldQuestion, 'text-muted'],
};

/** Of a commit or a tag. No program runs until the user asks, here or in the settings. */
export function Signature({
  oid,
  format,
}: {
  oid: string;
  format: NonNullable<CommitDetails['signature']>;
}): ReactNode {
  const isAutomatic = useSettings(({ preferences }) => preferences.checksSignatures);
  const [isAsked, setAsked] = useState(false);
  const isWanted = isAutomatic || isAsked;
  const { data: check, error } = useCall('changes.signature', isWanted ? { oid } : null, { isBrief: true });
  const kind = format === 'unknown' ? 'Present' : format;
  if (!isWanted)
    return (
      <>
        {kind}, not checked. <LinkButton onClick={() => setAsked(true)}>Check</LinkButton>
      </>
    );
  if (!check) return <span className="text-muted">{error?.message ?? 'Checking…'}</span>;

  const isOwnWord = check.status === 'good' && check.isRepositoryList;
  const [words, Icon, color] = OUTCOMES[isOwnWord ? 'unknown-key' : check.status];
  return (
    <details>
      <summary className="flex cursor-pointer gap-1 break-words">
        <Icon aria-hidden className={clsx('mt-0.5 shrink-0', color)} />
        <span className="min-w-0">
          <span className={clsx(color !== 'text-muted' && ['font-medium', color])}>
            {isOwnWord ? 'On this repository’s own list of signers' : words}
          </span>
          {check.status === 'good' && (
            <>
              : <bdi>{visible(check.signer)}</bdi>
            </>
          )}{' '}
          <span className="text-muted">· {kind}</span>
        </span>
      </summary>
      <pre className="text-muted mt-1 text-xs break-all whitespace-pre-wrap">
        {check.output.trimEnd().split('\n').map(visible).join('\n')}
      </pre>
    </details>
  );
}

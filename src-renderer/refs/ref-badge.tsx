import clsx from 'clsx';
import { Archive, Cloud, GitBranch, Link, type LucideIcon, Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NamedRef, RefKind } from '../../src-shared/contract/log';
import { Badge, type Tone } from '../ui/badge';
import { showContextMenu } from '../ui/menu';
import { visible } from '../ui/visible-text';
import { RefMenu } from './ref-menu';
import { RefState } from './ref-state';

export const REF_ICONS: Readonly<Record<RefKind, LucideIcon>> = {
  branch: GitBranch,
  remote: Cloud,
  tag: Tag,
  stash: Archive,
  other: Link,
};

const TONES: Readonly<Record<RefKind, Tone>> = {
  branch: 'accent',
  remote: 'neutral',
  tag: 'outline',
  stash: 'neutral',
  other: 'neutral',
};

interface RefBadgeProps {
  readonly gitRef: NamedRef;
  /** For a branch, the remote ones of its name that are on the same commit. */
  readonly remotes: readonly NamedRef[];
}

/** A branch and its remote on one commit share a badge. */
export function pairWithRemotes(refs: readonly NamedRef[]): RefBadgeProps[] {
  const remotesOf = (ref: NamedRef): NamedRef[] =>
    refs.filter(
      ({ kind, shortName, past }) =>
        ref.kind === 'branch' &&
        kind === 'remote' &&
        past !== 'moved' &&
        shortName.replace(/^[^/]+\//, '') === ref.shortName,
    );
  const paired = new Set(refs.flatMap(remotesOf));
  return refs.filter((ref) => !paired.has(ref)).map((gitRef) => ({ gitRef, remotes: remotesOf(gitRef) }));
}

export function RefBadge({ gitRef, remotes }: RefBadgeProps): ReactNode {
  const { kind, name, shortName, isCurrent, past } = gitRef;
  const names = [isCurrent ? `${name} (the current branch)` : name, ...remotes.map((remote) => remote.name)];
  return (
    <Badge
      tone={isCurrent ? 'solid' : past === 'moved' ? 'added' : TONES[kind]}
      icon={REF_ICONS[kind]}
      title={names.join('\n')}
      className={clsx('max-w-56', past === 'uncertain' && 'border-dashed')}
      keepsEnd
      after={
        <>
          {remotes.length > 0 && (
            <Cloud
              role="img"
              aria-label={`and ${remotes.map((remote) => remote.shortName).join(', ')}`}
              className="size-3"
            />
          )}
          <RefState gitRef={gitRef} />
        </>
      }
      onContextMenu={(event) => showContextMenu(event, <RefMenu gitRef={gitRef} />)}
    >
      {visible(shortName)}
    </Badge>
  );
}

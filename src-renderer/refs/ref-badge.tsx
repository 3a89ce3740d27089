import { Archive, Cloud, GitBranch, Link, type LucideIcon, Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NamedRef, RefKind } from '../../src-shared/contract/log';
import { Badge, type Tone } from '../ui/badge';
import { showContextMenu } from '../ui/menu';
import { RefMenu } from './ref-menu';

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

export function RefBadge({ gitRef }: { gitRef: NamedRef }): ReactNode {
  const { kind, name, shortName, isCurrent } = gitRef;
  return (
    <Badge
      tone={isCurrent ? 'solid' : TONES[kind]}
      icon={REF_ICONS[kind]}
      title={isCurrent ? `${name} (the current branch)` : name}
      className="max-w-52"
      onContextMenu={(event) => showContextMenu(event, <RefMenu gitRef={gitRef} />)}
    >
      {shortName}
    </Badge>
  );
}

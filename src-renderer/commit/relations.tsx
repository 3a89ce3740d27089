import { Cloud, GitBranch, Tag } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useCall } from '../state/calls';
import { reveal } from '../state/view';
import { Badge } from '../ui/badge';
import { LinkButton } from '../ui/button';
import { formatCount } from '../ui/format';
import { visible } from '../ui/visible-text';
import { CommitLink } from './commit-link';

const FIRST_SHOWN = 4;
const SHOWN_AT_ONCE = 200;

export function DetailRow({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <>
      <dt className="text-muted max-w-28 truncate text-right" title={name}>
        {name}
      </dt>
      <dd className="min-w-0 break-words">{children}</dd>
    </>
  );
}

/** The first few items, and more on request. */
export function ExpandableList<Item>({
  items,
  render,
}: {
  items: readonly Item[];
  render: (item: Item, index: number) => ReactNode;
}): ReactNode {
  const [shown, setShown] = useState(FIRST_SHOWN);
  return (
    <>
      {items.slice(0, shown).map(render)}
      {items.length > shown && (
        <LinkButton onClick={() => setShown(shown + SHOWN_AT_ONCE)}>
          {formatCount(items.length - shown)} more
        </LinkButton>
      )}
    </>
  );
}

/** The branches and first tag that contain a commit, and its children. This walks all of history, so it loads last. */
export function Relations({ oid }: { oid: string }): ReactNode {
  const { data, error } = useCall('changes.relations', { oid });
  if (!data) {
    return (
      <DetailRow name="Branches">
        <span className={error ? 'text-danger' : 'text-muted animate-late'}>
          {error?.message ?? 'Looking…'}
        </span>
      </DetailRow>
    );
  }
  const { branches, firstTag, children, problem } = data;
  const branch = (name: string): ReactNode => (
    <Badge
      key={name}
      tone="outline"
      icon={name.startsWith('refs/heads/') ? GitBranch : Cloud}
      title={visible(name)}
    >
      {visible(name.replace(/^refs\/\w+\//, ''))}
    </Badge>
  );
  return (
    <>
      {children.length > 0 && (
        <DetailRow name={children.length > 1 ? 'Children' : 'Child'}>
          <ExpandableList items={children} render={(child) => <CommitLink key={child.oid} {...child} />} />
        </DetailRow>
      )}
      <DetailRow name="Branches">
        <span className="flex flex-wrap items-center gap-1">
          <ExpandableList items={branches} render={branch} />
          {branches.length === 0 && (
            <span className="text-muted">{problem ? 'None found' : 'On no branch'}</span>
          )}
        </span>
      </DetailRow>
      {firstTag && (
        <DetailRow name="First tag">
          <button
            type="button"
            className="flex max-w-full cursor-pointer"
            onClick={() => reveal(firstTag.oid)}
          >
            <Badge tone="outline" icon={Tag}>
              {visible(firstTag.name)}
            </Badge>
          </button>
        </DetailRow>
      )}
      {problem && <DetailRow name="Incomplete">{problem}</DetailRow>}
    </>
  );
}

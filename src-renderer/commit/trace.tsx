import { type ReactNode, useEffect, useState } from 'react';
import { useCall } from '../state/calls';
import { openVersions } from '../state/pages';
import { LinkButton } from '../ui/button';
import { formatAge, shortId } from '../ui/format';
import { visible } from '../ui/visible-text';
import { CommitLink } from './commit-link';
import { LinkedText } from './linked-text';
import { DetailRow, ExpandableList } from './relations';

/** Longer than the gap between two keys, each of which may select another commit. */
const SELECTED_FOR_MS = 300;

/** Where a commit's change went. It is asked for once the commit's branches have come, and it has stayed selected. */
export function Trace({ oid }: { oid: string }): ReactNode {
  const [stayed, setStayed] = useState<string | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setStayed(oid), SELECTED_FOR_MS);
    return () => clearTimeout(timer);
  }, [oid]);
  const isDue = useCall('changes.relations', { oid }).data !== undefined && stayed === oid;
  const { data } = useCall('changes.trace', isDue ? { oid } : null);
  if (!data) return null;
  const { mergedBy, squashedAs, request, copies, revertedBy, earlierVersions } = data;
  const landing = mergedBy ?? squashedAs;
  return (
    <>
      {landing && (
        <DetailRow name={mergedBy ? 'Merged by' : 'Squashed as'}>
          <CommitLink {...landing} />
        </DetailRow>
      )}
      {landing && request && (
        <DetailRow name="Pull request">
          <LinkedText text={request} links={{}} />
        </DetailRow>
      )}
      {copies.length > 0 && (
        <DetailRow name={copies.length > 1 ? 'Copies' : 'Copy'}>
          <ExpandableList
            items={copies}
            render={({ oid: copy, on, subject }) => (
              <CommitLink key={copy} oid={copy} subject={on ? `on ${visible(on)}` : subject} />
            )}
          />
        </DetailRow>
      )}
      {revertedBy && (
        <DetailRow name="Reverted by">
          <CommitLink {...revertedBy} />
        </DetailRow>
      )}
      {earlierVersions.length > 0 && (
        <DetailRow name="Earlier">
          <ExpandableList
            items={earlierVersions}
            render={(version) => (
              <p key={version.oid}>
                <LinkButton
                  title="Show what has changed since"
                  onClick={() => openVersions({ before: `${version.oid}^!`, after: `${oid}^!` })}
                >
                  <code>{shortId(version.oid)}</code>
                </LinkButton>{' '}
                {formatAge(version.time)}
              </p>
            )}
          />
        </DetailRow>
      )}
    </>
  );
}

import { GitMerge } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CommitSummary } from '../../src-shared/safety/model';
import { Bar } from '../log/bar';
import { useCall } from '../state/calls';
import { openCommit } from '../state/pages';
import type { FileAt } from '../state/view';
import { Button, LinkButton } from '../ui/button';
import { plural, shortId } from '../ui/format';
import { visible } from '../ui/visible-text';

/** Says that a merge threw away commits' changes to a path, and lists them on request. */
export function DroppedBar({ commit, path }: FileAt): ReactNode {
  const { data } = useCall('changes.dropped', { commit, path }, { immutable: true });
  const [isOpen, setOpen] = useState(false);
  if (!data?.length) return null;
  const link = ({ oid, subject }: CommitSummary): ReactNode => (
    <LinkButton onClick={() => openCommit(oid, path)}>
      {shortId(oid)} {visible(subject)}
    </LinkButton>
  );
  const count = data.reduce((sum, { commits }) => sum + commits.length, 0);
  return (
    <Bar
      label="Dropped by a merge"
      icon={GitMerge}
      actions={
        <Button small aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? 'Hide' : 'Show'}
        </Button>
      }
    >
      {data.length === 1 ? 'A merge' : plural(data.length, 'merge')} dropped what {plural(count, 'commit')}{' '}
      changed here.
      {isOpen &&
        data.flatMap(({ merge, commits }) =>
          commits.map((dropped) => (
            <p key={dropped.oid} className="text-sm">
              {link(dropped)} <span className="text-muted">by</span> {link(merge)}
            </p>
          )),
        )}
    </Bar>
  );
}

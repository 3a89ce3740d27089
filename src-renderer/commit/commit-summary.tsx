import { Copy, Ellipsis, Maximize2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CommitDetails, Signer } from '../../src-shared/contract/changes';
import { Slot } from '../shell/slot';
import { useShownCommands } from '../state/commands';
import { reveal, useView } from '../state/view';
import { IconButton } from '../ui/button';
import { formatAge, formatTime, shortId } from '../ui/format';
import { Menu, MenuItem } from '../ui/menu';
import { Time } from '../ui/time';
import { copyText } from '../ui/toast';
import { visible } from '../ui/visible-text';
import { CommitLink } from './commit-link';
import { LinkedText } from './linked-text';
import { DetailRow, ExpandableList, Relations } from './relations';
import { Signature } from './signature';
import { Trace } from './trace';

const MAX_NAME_LENGTH = 200;

const named = (text: string): string => visible(text.slice(0, MAX_NAME_LENGTH));

/** The time in the person's own zone, if its offset is valid. */
function formatInOwnZone({ time, zone }: NonNullable<Signer['date']>): string {
  const [, sign, hours, minutes] = /^([-+])(\d\d)(\d\d)$/.exec(zone) ?? [];
  const date = new Date((time + Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60)) * 1000);
  if (Number.isNaN(date.getTime())) return `Time zone ${zone}`;
  return `${date.toISOString().slice(0, -5).replace('T', ' ')} ${zone} by their clock`;
}

function Person({ person: { name, email, date } }: { person: Signer }): ReactNode {
  return (
    <>
      <bdi>{named(name) || 'No name'}</bdi>{' '}
      {email && (
        <span className="text-muted inline-block max-w-full truncate align-bottom" title={named(email)}>
          &lt;{named(email)}&gt;
        </span>
      )}
      <span className="text-muted block tabular-nums" title={date ? formatInOwnZone(date) : undefined}>
        {date ? `${formatTime(date.time)} · ${formatAge(date.time)}` : 'No date'}
      </span>
    </>
  );
}

interface CommitSummaryProps {
  readonly commit: CommitDetails;
  /** Opens the commit as a page. */
  readonly onExpand?: () => void;
}

export function CommitSummary({ commit, onExpand }: CommitSummaryProps): ReactNode {
  const { oid, subject, body, trailers, notes, links, author, committer, parents, signature } = commit;
  const { tags, coAuthors } = commit;
  useShownCommands(
    onExpand
      ? [
          {
            id: 'changes.open',
            title: 'Open the commit full size',
            group: 'Commit',
            shortcut: 'Mod+Enter',
            run: onExpand,
          },
        ]
      : [],
  );
  const { date } = useView(({ query }) => query.authorDates !== undefined) ? author : committer;
  const text = (content: string): ReactNode => <LinkedText text={content} links={links} />;
  return (
    <section aria-label="Commit" className="flex min-h-0 flex-1 flex-col">
      <div className="bg-panel @container flex h-8 shrink-0 items-center gap-2 border-b pr-1 pl-2.5 text-sm">
        {/* A date that does not fit wraps out of sight. */}
        <span className="text-muted flex h-5 min-w-0 flex-1 flex-wrap gap-x-2 overflow-hidden leading-5">
          <span className="truncate">
            <bdi className="text-fg font-semibold">{named(author.name)}</bdi>
            {coAuthors.length > 0 && (
              <>
                {' '}
                with <bdi className="text-fg">{named(coAuthors.map(({ name }) => name).join(', '))}</bdi>
              </>
            )}
          </span>
          {date && <Time className="whitespace-nowrap" time={date.time} />}
        </span>
        <code className="text-muted select-text @max-[300px]:hidden">{shortId(oid)}</code>
        <span className="flex">
          <IconButton
            small
            icon={Copy}
            label="Copy the commit id"
            onClick={() => copyText(oid, 'the commit id')}
          />
          {onExpand && <IconButton small icon={Maximize2} label="Open full size" onClick={onExpand} />}
          <Menu align="end" trigger={<IconButton small icon={Ellipsis} label="More for this commit" />}>
            <MenuItem onSelect={() => reveal(oid)}>Show in the history</MenuItem>
            <Slot name="CommitMenu" commit={{ oid, subject }} />
          </Menu>
        </span>
      </div>
      <div
        key={oid}
        tabIndex={0}
        className="@container flex min-h-0 flex-1 flex-col gap-2 overflow-y-auto px-3 py-2 select-text"
      >
        <h3 className="font-semibold break-words">
          {subject ? text(subject) : <span className="text-muted">No message</span>}
        </h3>
        {body && <p className="text-sm break-words">{text(body)}</p>}
        {trailers.length > 0 && (
          <div role="group" aria-label="Trailers" className="text-sm break-words">
            <ExpandableList
              items={trailers}
              render={({ key, value }, index) => (
                <p key={index}>
                  {key !== null && <span className="text-muted">{named(key)}:</span>} {text(value)}
                </p>
              )}
            />
          </div>
        )}
        {notes.map(({ ref, text: note }) => (
          <div key={ref} role="note" className="bg-panel rounded-md border px-2 py-1.5 text-sm">
            <p className="heading">Note · {visible(ref.replace(/^refs\/notes\//, ''))}</p>
            <p className="break-words">{text(note)}</p>
          </div>
        ))}
        {tags.map(({ name, message, tagger, ...tag }) => (
          <div
            key={name}
            role="note"
            aria-label={`Tag ${visible(name)}`}
            className="bg-panel rounded-md border px-2 py-1.5 text-sm"
          >
            <p className="text-muted break-words">
              <span className="text-fg font-semibold">Tag {visible(name)}</span>
              {tagger && (
                <>
                  {' '}
                  by <bdi>{named(tagger.name)}</bdi>
                </>
              )}
              {tagger?.date && ` · ${formatTime(tagger.date.time)}`}
            </p>
            <p className="break-words">{text(message)}</p>
            {tag.signature && <Signature oid={tag.oid} format={tag.signature} />}
          </div>
        ))}
        <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-2.5 gap-y-1 border-t pt-2 text-sm">
          <DetailRow name="Author">
            <Person person={author} />
          </DetailRow>
          {JSON.stringify(committer) !== JSON.stringify(author) && (
            <DetailRow name="Committer">
              <Person person={committer} />
            </DetailRow>
          )}
          {signature && (
            <DetailRow name="Signature">
              <Signature oid={oid} format={signature} />
            </DetailRow>
          )}
          <DetailRow name="Id">
            <code className="block truncate text-xs leading-[inherit]" title={oid}>
              {oid}
            </code>
          </DetailRow>
          <DetailRow name={parents.length > 1 ? 'Parents' : 'Parent'}>
            <ExpandableList
              items={parents}
              render={(parent, index) => <CommitLink key={index} {...parent} />}
            />
            {parents.length === 0 && (
              <span className="text-muted">{commit.isShallowEnd ? 'Not in this shallow clone' : 'None'}</span>
            )}
          </DetailRow>
          <Relations oid={oid} />
          <Trace oid={oid} />
          {commit.problems.map((problem) => (
            <DetailRow key={problem} name="Unreadable">
              {problem}
            </DetailRow>
          ))}
        </dl>
      </div>
    </section>
  );
}

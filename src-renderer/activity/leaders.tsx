import type { ReactNode } from 'react';
import type { Candidate, LogView } from '../../src-shared/contract/log';
import { named, type PartTest } from '../../src-shared/filter/edit';
import { type Key, keyedWord } from '../../src-shared/filter/words';
import { editFilter } from '../filter/parsed-filter';
import { useCall } from '../state/calls';
import { formatCount } from '../ui/format';
import { ErrorState, LoadingState } from '../ui/states';
import { visible } from '../ui/visible-text';

/** Who wrote most of the listed commits, and what they changed most. A click narrows the filter to that. */
export function Leaders({ view, close }: { view: LogView; close: () => void }): ReactNode {
  const { data, error, progress, retry } = useCall('log.leaders', view);
  if (error) return <ErrorState error={error} title="The commits could not be counted" retry={retry} />;
  if (!data) return <LoadingState label="Counting commits" progress={progress} />;
  const list = (title: string, items: readonly Candidate[], key: Key, replaces: PartTest): ReactNode => (
    <section aria-label={title} className="min-w-0">
      <h3 className="text-muted truncate px-2 pb-1 text-sm font-semibold">{title}</h3>
      {items.length === 0 && <p className="text-muted px-2">None</p>}
      {items.map(({ value, label, count }) => (
        <button
          key={value}
          type="button"
          title={value}
          className="hover:bg-hover flex h-7 w-full items-center gap-2 rounded-md px-2 text-left"
          onClick={() => {
            editFilter((part) => replaces(part) && !part.isNegated, [keyedWord(key, value)]);
            close();
          }}
        >
          <bdi className="flex-1 truncate">{visible(label)}</bdi>
          <span className="text-muted text-sm tabular-nums">{formatCount(count!)}</span>
        </button>
      ))}
    </section>
  );
  const newest =
    data.pathsOfNewest === null ? '' : `, in the newest ${formatCount(data.pathsOfNewest)} commits`;
  return (
    <div className="grid grid-cols-2 gap-2">
      {list('People', data.people, 'author', named('author'))}
      {list(`Paths${newest}`, data.paths, 'path', named('path', 'file'))}
    </div>
  );
}

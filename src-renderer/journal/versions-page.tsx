import { Equal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Rewrite, VersionPairing } from '../../src-shared/journal';
import { ChangesView } from '../commit/changes-view';
import { CommitView } from '../commit/commit-view';
import { ControlBar } from '../commit/revision-field';
import { Notice } from '../files/notice';
import { RowList } from '../files/row-list';
import { useDebounced } from '../files/use-debounced';
import { Slot } from '../shell/slot';
import { useCall } from '../state/calls';
import { Badge, type Tone } from '../ui/badge';
import { formatCount, shortId } from '../ui/format';
import { Input } from '../ui/input';
import { Pane } from '../ui/splitter';
import { EmptyState, ErrorState, LoadingState } from '../ui/states';
import { visible } from '../ui/visible-text';

const STATUSES: Readonly<Record<VersionPairing['status'], readonly [word: string, tone: Tone]>> = {
  dropped: ['dropped', 'danger'],
  changed: ['changed', 'accent'],
  added: ['added', 'added'],
  combined: ['squashed', 'outline'],
  upstream: ['in the base', 'outline'],
  same: ['same', 'neutral'],
};

const commitOf = ({ status, before, after }: VersionPairing): NonNullable<VersionPairing['before']> =>
  (status === 'same' || status === 'changed' ? after : (before ?? after))!;

function renderPair(pair: VersionPairing): ReactNode {
  const [word, tone] = STATUSES[pair.status];
  return (
    <>
      <span className="flex w-20 shrink-0">
        <Badge tone={tone}>{word}</Badge>
      </span>
      <span className="min-w-0 flex-1 truncate">{visible(commitOf(pair).subject)}</span>
      <code className="text-muted w-36 shrink-0 text-xs whitespace-pre">
        {[pair.before, pair.after]
          .map((commit) => (commit ? shortId(commit.oid) : '        '))
          .join(pair.before && pair.after ? ' → ' : '   ')}
      </code>
    </>
  );
}

/** The commits of two ranges in pairs, and what the author changed in each. */
export function VersionsPage(initial: Rewrite): ReactNode {
  const [typed, setTyped] = useState<Partial<Rewrite>>({});
  const [before, after] = [
    useDebounced((typed.before ?? initial.before).trim()),
    useDebounced((typed.after ?? initial.after).trim()),
  ];
  const { data, error, progress, retry } = useCall(
    'versions.pairs',
    before && after ? { before, after } : null,
  );
  const [chosen, choose] = useState<VersionPairing | null>(null);
  const pair =
    data &&
    (data.find((each) => each === chosen) ??
      data.find(({ status }) => status === 'dropped') ??
      data.find(({ status }) => status !== 'same') ??
      data[0]);
  const field = (side: keyof Rewrite, label: string): ReactNode => (
    <label className="text-muted flex items-center gap-2">
      {label}
      <Input
        placeholder="base..tip"
        className="text-fg h-6! w-48 font-mono text-sm"
        value={typed[side] ?? initial[side].replace(/[0-9a-f]{40,64}/g, shortId)}
        onChange={(event) => setTyped({ ...typed, [side]: event.target.value })}
      />
    </label>
  );
  const counts = Object.entries(STATUSES).flatMap(([status, [word]]) => {
    const count = data?.filter((each) => each.status === status).length;
    return count ? `${formatCount(count)} ${word}` : [];
  });

  const body = (): ReactNode => {
    if (error) return <ErrorState error={error} title="These cannot be compared" retry={retry} />;
    if (!before || !after) return <EmptyState title="Name two ranges, or two tips" />;
    if (!data) return <LoadingState label="Pairing the commits" progress={progress} />;
    if (!pair) return <EmptyState icon={Equal} title="Neither has a commit of its own" />;
    return (
      <>
        <Pane name="pane.versions" label="the commits" edge="bottom" initial={180} min={72} max="60%">
          <RowList
            autoFocus
            label="Commits"
            items={data}
            selected={data.indexOf(pair)}
            render={renderPair}
            menu={(each) => <Slot name="CommitMenu" commit={commitOf(each)} />}
            onSelect={choose}
          />
        </Pane>
        {pair.status === 'changed' ? (
          <InterdiffView before={pair.before!.oid} after={pair.after!.oid} />
        ) : (
          <CommitView oid={commitOf(pair).oid} />
        )}
      </>
    );
  };
  return (
    <>
      <ControlBar>
        {field('before', 'Old')}
        {field('after', 'New')}
        <span role="status" className="text-muted ml-auto text-sm">
          {counts.join(' · ')}
        </span>
      </ControlBar>
      {body()}
    </>
  );
}

function InterdiffView({ before, after }: Rewrite): ReactNode {
  const { data, error, retry } = useCall('versions.interdiff', { before, after }, { immutable: true });
  if (error) return <ErrorState error={error} retry={retry} />;
  if (!data) return <LoadingState label="Comparing" />;
  const patches = data.asPatches.map(visible).join(', ');
  return (
    <ChangesView
      comparison={{ before: [before], after, isMade: true }}
      files={data.files}
      controls={
        <Notice>
          What the author changed. What came with the new base is left out.
          {patches && ` The old change no longer fits ${patches}, so there its two diffs are compared.`}
        </Notice>
      }
    />
  );
}

import { GitBranchPlus, History, SearchX } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { ReflogMove } from '../../src-shared/safety/model';
import { askToKeep } from '../safety/keep/keep-dialog';
import { Problems } from '../safety/parts';
import { useCall } from '../state/calls';
import { select } from '../state/view';
import { Button } from '../ui/button';
import { formatCount, plural, shortRef } from '../ui/format';
import { Input, Select } from '../ui/input';
import { EmptyState, ErrorState, LoadingState } from '../ui/states';
import { MoveList } from './move-list';

function branchFrom({ oid, subject }: ReflogMove): void {
  if (subject !== null) askToKeep({ commit: { oid, subject }, kind: 'branch' });
}

export function ReflogView({ initialRef }: { initialRef: string }): ReactNode {
  const [ref, setRef] = useState(initialRef);
  const [text, setText] = useState('');
  /** Counted from the oldest entry, so that it stays on its move as new ones arrive. */
  const [chosen, setChosen] = useState<number | null>(null);
  const { data, error, progress, retry } = useCall('safety.reflog', { ref }, { keepPrevious: true });
  const moves = useMemo(() => {
    const sought = text.trim().toLowerCase();
    const matches = ({ oid, description, message, subject }: ReflogMove): boolean =>
      oid.startsWith(sought) || `${description}\n${message}\n${subject ?? ''}`.toLowerCase().includes(sought);
    return data?.moves.filter(matches) ?? [];
  }, [data, text]);

  const oldest = data?.moves.at(-1)?.index ?? 0;
  const position = moves.findIndex(({ index }) => oldest - index === chosen);
  const current = moves[position];
  const choose = (move: ReflogMove): void => {
    setChosen(oldest - move.index);
    select(move.subject === null ? null : move.oid);
  };
  const total = data?.moves.length ?? 0;

  const body = (): ReactNode => {
    if (error) return <ErrorState error={error} title="The reflog could not be read" retry={retry} />;
    if (!data) return <LoadingState label="Reading the reflog" progress={progress} />;
    if (total === 0) {
      return (
        <EmptyState icon={History} title={`No moves of ${shortRef(ref)} are recorded`}>
          Git keeps no reflog for tags or in a bare repository, and old entries expire.
        </EmptyState>
      );
    }
    if (moves.length === 0) return <EmptyState icon={SearchX} title="No move matches" />;
    return (
      <MoveList
        name={shortRef(ref)}
        moves={moves}
        position={position}
        onChoose={choose}
        onActivate={branchFrom}
      />
    );
  };

  return (
    <>
      <div className="flex shrink-0 items-center gap-2 border-b p-2">
        <Select
          aria-label="Reflog of"
          className="max-w-40"
          value={ref}
          options={[...new Set(['HEAD', ...(data?.refs ?? []), ref])].map((name) => [name, shortRef(name)])}
          onChange={(name) => {
            setRef(name);
            setChosen(null);
          }}
        />
        <Input
          type="search"
          aria-label="Search the reflog"
          placeholder="Search moves and commits"
          className="flex-1"
          autoFocus
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        {total > 0 && (
          <span className="text-muted text-sm whitespace-nowrap tabular-nums">
            {moves.length < total && `${formatCount(moves.length)} of `}
            {plural(total, 'move')}
          </span>
        )}
        <Button
          icon={GitBranchPlus}
          disabled={!current || current.subject === null}
          onClick={() => branchFrom(current!)}
        >
          Branch…
        </Button>
      </div>
      {data && data.problems.length > 0 && (
        <div className="border-b p-2">
          <Problems title="This could not be read:" problems={data.problems} />
        </div>
      )}
      {body()}
    </>
  );
}

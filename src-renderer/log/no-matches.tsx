import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { isFailure } from '../../src-shared/errors';
import { type Alternative, alternativesTo } from '../../src-shared/filter/alternatives';
import { type ParsedLine } from '../../src-shared/filter/line';
import { bridge } from '../bridge';
import { useFilterState, useParsedFilter } from '../filter/parsed-filter';
import { filteredView } from './source';
import { setFilter } from '../state/view';
import { Button } from '../ui/button';
import { plural } from '../ui/format';
import { EmptyState } from '../ui/states';

async function findNearest(
  parsed: ParsedLine,
  signal: AbortSignal,
): Promise<(Alternative & { readonly count: number }) | null> {
  for (const alternative of alternativesTo(parsed)) {
    try {
      const other = await useFilterState.getState().lookups.parse(alternative.line, signal);
      const { rowCount } = await bridge.call(
        'log.rows',
        { ...filteredView(other), first: 0, count: 0 },
        { signal },
      );
      if (rowCount > 0) return { ...alternative, count: rowCount };
    } catch (error) {
      // A line that cannot be run is no alternative.
      if (isFailure(error, 'cancelled')) throw error;
    }
  }
  return null;
}

/** Says which part of the filter emptied the list, and offers the nearest line that has results. */
export function NoMatches(): ReactNode {
  const parsed = useParsedFilter();
  const { data: nearest } = useQuery({
    queryKey: ['nearest', filteredView(parsed)],
    queryFn: ({ signal }) => findNearest(parsed, signal),
  });
  const isAlone = nearest?.line === '';
  return (
    <EmptyState
      icon={SearchX}
      title="No commit matches"
      actions={
        <>
          {nearest && !isAlone && (
            <Button variant="primary" onClick={() => setFilter(nearest.line)}>
              <span className="max-w-80 truncate">{nearest.line}</span>({plural(nearest.count, 'commit')})
            </Button>
          )}
          <Button onClick={() => setFilter('')}>Show all commits</Button>
        </>
      }
    >
      {nearest && (
        <>
          <code className="text-fg">{nearest.part}</code>{' '}
          {isAlone ? 'matches nothing in this history.' : 'leaves nothing.'}
        </>
      )}
      {nearest === null && 'No one part of the filter is the cause.'}
    </EmptyState>
  );
}
